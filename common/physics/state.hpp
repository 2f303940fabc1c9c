// Fields on a grid, in lattice units, in the order of extent.hpp.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "common/physics/extent.hpp"
#include "common/physics/fields.hpp"

namespace hlbm {

/// The variables that the next step depends on, in the order of a state's planes.
std::vector<Component> components_of(const Model& model);

/// The value of each of components_of(model) in the uniform mean flow.
std::vector<double> mean_state(const Model& model);

/// For each node, 0 in the gas and n + 1 inside the nth of Case::bodies. Null without bodies.
using BodyNumbers = std::shared_ptr<const std::vector<std::int16_t>>;

/// The macroscopic flow. In one dimension uy is zero, and below three uz is empty. In an athermal
/// scheme θ is uniform.
struct Primitives {
  int nx = 0;
  int ny = 0;
  std::vector<double> rho, ux, uy, theta;
  int nz = 1;
  std::vector<double> uz{};
  /// A solid node holds no gas. Near the surface it continues the flow, for the gradients there.
  BodyNumbers bodies{};

  bool is_solid(std::size_t n) const { return bodies && (*bodies)[n] != 0; }
  std::size_t gas_cells() const;
  Extent extent() const { return {nx, ny, nz}; }
  std::size_t cells() const { return rho.size(); }
  /// How many components of the velocity it holds.
  int axes() const { return uz.empty() ? 2 : 3; }
  std::vector<double>& velocity(int axis) { return axis == 0 ? ux : axis == 1 ? uy : uz; }
  const std::vector<double>& velocity(int axis) const {
    return axis == 0 ? ux : axis == 1 ? uy : uz;
  }
  /// At the node of this index, along all three axes.
  physics::Vector<double, 3> velocity_at(std::size_t n) const {
    return {{ux[n], uy[n], uz.empty() ? 0 : uz[n]}};
  }
};

Primitives uniform_flow(const Model& model, int nx, int ny, int nz = 1);
inline Primitives uniform_flow(const Model& model, const Extent& extent) {
  return uniform_flow(model, extent.nx, extent.ny, extent.nz);
}

/// Everything that a run needs to go on: for each of components_of(model), one "plane" with a
/// value for each node.
struct State {
  int nx = 0;
  int ny = 0;
  std::vector<double> values;
  std::vector<double> at_sides{};  ///< what the boundaries carry on; see solver/step/rim.hpp
  int nz = 1;

  static State of(const Extent& e, std::size_t planes) {
    return {e.nx, e.ny, std::vector<double>(planes * e.cells()), {}, e.nz};
  }
  Extent extent() const { return {nx, ny, nz}; }
  std::size_t cells() const { return extent().cells(); }
  std::size_t planes() const { return values.size() / cells(); }
  std::span<double> plane(std::size_t n) { return {values.data() + n * cells(), cells()}; }
  std::span<const double> plane(std::size_t n) const {
    return {values.data() + n * cells(), cells()};
  }
  bool operator==(const State&) const = default;
};

Primitives primitives_of(const Model& model, const State& state);

}  // namespace hlbm
