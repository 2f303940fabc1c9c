#include "common/physics/state.hpp"

#include <algorithm>

#include "common/physics/equilibrium.hpp"

namespace hlbm {
namespace {

/// One node of a State, for the physics that reads no neighbour.
template <class L>
struct StateNode : physics::CellOf<L, double> {
  const Model& model;
  const double* first;
  std::size_t cells;

  double get(Component c) const { return first[physics::plane_of<L>(model, c) * cells]; }
};

}  // namespace

std::vector<Component> components_of(const Model& model) {
  std::vector<Component> components;
  physics::Lattices::choose(model.lattice, [&]<class L>(L) {
    physics::for_each_component<L>(model, [&](Component c) { components.push_back(c); });
  });
  return components;
}

std::vector<double> mean_state(const Model& model) {
  std::vector<double> mean;
  physics::Lattices::choose(model.lattice, [&]<class L>(L) {
    const auto flow = physics::mean_flow<L>(model);
    const auto eq = physics::equilibrium(model, flow);
    physics::for_each_stored<L>(model, [&]<physics::Moment n>() { mean.push_back(eq[n]); });
    if (model.thermal()) mean.push_back(physics::energy_variable(model, flow));
  });
  return mean;
}

std::size_t Primitives::gas_cells() const {
  return bodies ? static_cast<std::size_t>(std::ranges::count(*bodies, 0)) : cells();
}

Primitives uniform_flow(const Model& model, int nx, int ny, int nz) {
  const std::size_t cells = Extent{nx, ny, nz}.cells();
  const auto plane = [cells](double value) { return std::vector<double>(cells, value); };
  Primitives flow{nx, ny, plane(1), plane(model.ux), plane(model.uy), plane(model.theta), nz};
  if (model.dimensions == 3) flow.uz = plane(model.uz);
  return flow;
}

Primitives primitives_of(const Model& model, const State& state) {
  Primitives flow = uniform_flow(model, state.extent());
  physics::Lattices::choose(model.lattice, [&]<class L>(L) {
    for (std::size_t n = 0; n < flow.cells(); ++n) {
      const auto point =
          flow_from_state(model, StateNode<L>{{}, model, &state.values[n], flow.cells()});
      flow.rho[n] = point.rho;
      for (int a = 0; a < L::dimensions; ++a) flow.velocity(a)[n] = point.u[a];
      flow.theta[n] = point.theta;
    }
  });
  return flow;
}

}  // namespace hlbm
