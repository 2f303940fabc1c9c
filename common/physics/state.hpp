// Fields on a grid, in lattice units. Node (i, j) is at index i + nx j.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "common/physics/component.hpp"
#include "common/physics/model.hpp"

namespace hlbm {

/// The variables that the next step depends on, in the order of Component.
std::vector<Component> components_of(const Model& model);

/// The value of each of components_of(model) in the uniform mean flow.
std::vector<double> mean_state(const Model& model);

/// The macroscopic flow. In one dimension uy is zero; in an athermal scheme θ is uniform.
struct Primitives {
  int nx = 0;
  int ny = 0;
  std::vector<double> rho, ux, uy, theta;

  std::size_t cells() const { return rho.size(); }
};

Primitives uniform_flow(const Model& model, int nx, int ny);

/// Everything that a run needs to go on: one plane of nx × ny values for each of
/// components_of(model).
struct State {
  int nx = 0;
  int ny = 0;
  std::vector<double> values;
  std::vector<double> at_sides{};  ///< what the boundaries carry on; see solver/boundary/rim.hpp

  std::size_t cells() const { return static_cast<std::size_t>(nx) * static_cast<std::size_t>(ny); }
  std::size_t planes() const { return values.size() / cells(); }
  std::span<double> plane(std::size_t n) { return {values.data() + n * cells(), cells()}; }
  std::span<const double> plane(std::size_t n) const {
    return {values.data() + n * cells(), cells()};
  }
  bool operator==(const State&) const = default;
};

/// The state from which a run of this flow starts: g = feq + g¹ − ψ/2, with the viscous stress
/// taken from the velocity gradients.
State starting_state(const Model& model, const Primitives& flow);

Primitives primitives_of(const Model& model, const State& state);

/// α at each node: the share that the fallback would have in a step from this flow.
std::vector<double> fallback_weights(const Model& model, const Primitives& flow);

}  // namespace hlbm
