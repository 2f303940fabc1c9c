// Fields on a grid, in lattice units. Node (i, j) is at index i + nx j.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "common/physics/fields.hpp"

namespace hlbm {

/// The variables that the next step depends on, in the order of a state's planes.
std::vector<Component> components_of(const Model& model);

/// The value of each of components_of(model) in the uniform mean flow.
std::vector<double> mean_state(const Model& model);

/// The macroscopic flow. In one dimension uy is zero; in an athermal scheme θ is uniform.
struct Primitives {
  int nx = 0;
  int ny = 0;
  std::vector<double> rho, ux, uy, theta;

  std::size_t cells() const { return rho.size(); }
  std::vector<double>& velocity(int axis) { return axis == 0 ? ux : uy; }
  const std::vector<double>& velocity(int axis) const { return axis == 0 ? ux : uy; }
};

Primitives uniform_flow(const Model& model, int nx, int ny);

/// Everything that a run needs to go on: one plane of nx × ny values for each of
/// components_of(model).
struct State {
  int nx = 0;
  int ny = 0;
  std::vector<double> values;
  std::vector<double> at_sides{};  ///< what the boundaries carry on; see solver/step/rim.hpp

  std::size_t cells() const { return static_cast<std::size_t>(nx) * static_cast<std::size_t>(ny); }
  std::size_t planes() const { return values.size() / cells(); }
  std::span<double> plane(std::size_t n) { return {values.data() + n * cells(), cells()}; }
  std::span<const double> plane(std::size_t n) const {
    return {values.data() + n * cells(), cells()};
  }
  bool operator==(const State&) const = default;
};

Primitives primitives_of(const Model& model, const State& state);

}  // namespace hlbm
