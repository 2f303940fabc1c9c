#include "solver/starting_state.hpp"

#include "common/io/parallel.hpp"
#include "solver/step/plain_grid.hpp"

namespace hlbm {
namespace {

/// Publishes a flow with its ghosts, and calls visit(cell, node) in place of the pass P. Bands of
/// rows or planes keep the working memory small.
template <class P, class Visit>
void look_at(const Model& model, const Surroundings& surroundings, const Primitives& flow,
             Visit visit) {
  using namespace physics;
  const int band_rows = model.dimensions == 3 ? 8 : 32;
  const int rows = flow.extent()[swept_axis(model.dimensions)];
  Rim<> rim(model, surroundings, flow.extent());
  const auto passes = trace(rim.model(), surroundings, {pass<PublishFlow>, pass<P>});
  const auto look_at_band = [&](std::size_t band) {
    const int first = static_cast<int>(band) * band_rows;
    PlainGrid<> grid(rim, passes, {first, std::min(first + band_rows, rows)});
    Lattices::choose(model.lattice, [&]<class L>(L) {
      grid.sweep<LatticeFor<PublishFlow, L>>(0, [&](auto cell, std::size_t n) {
        PublishFlow::publish(model, cell,
                             point_of<typename decltype(cell)::Lattice>(
                                 flow.rho[n], flow.velocity_at(n), flow.theta[n]));
      });
      grid.sweep<LatticeFor<P, L>>(1, visit);
    });
  };
  for_each_in_parallel((rows - 1) / band_rows + 1, look_at_band, 1);
}

template <class C>
[[gnu::flatten]] bool may_be_rough(const Model& model, const C& cell) {
  return doubt_of_smoothness(model, cell) > 0;
}

State state_of_flow(const Model& model, const Surroundings& surroundings, const Primitives& flow) {
  const auto components = components_of(model);
  State state = State::of(flow.extent(), components.size());
  look_at<physics::Start>(model, surroundings, flow, [&](auto cell, std::size_t node) {
    physics::Start::apply(model, cell);
    for (std::size_t c = 0; c < components.size(); ++c)
      state.plane(c)[node] = cell.get(components[c]);
  });
  return state;
}

}  // namespace

State starting_state(const Model& model, const Surroundings& surroundings, const Primitives& flow) {
  State state = state_of_flow(model, surroundings, flow);
  if (!surroundings.bodies()) return state;
  // The gradients beside a body need its ghosts, and the ghosts need the stress of the gas.
  Bodies<> bodies(surroundings.acting_on(model), surroundings, reach_of(model));
  bodies.set(state.values.data());
  state = state_of_flow(model, surroundings, primitives_of(model, state));
  bodies.set(state.values.data());
  return state;
}

std::vector<double> fallback_weights(const Model& model, const Surroundings& surroundings,
                                     const Primitives& flow) {
  std::vector<double> weights(flow.cells());
  if (!model.shock_fallback) return weights;
  look_at<physics::Sense>(model, surroundings, flow, [&](auto cell, std::size_t node) {
    if (may_be_rough(model, cell)) weights[node] = fallback_weight(model, cell);
  });
  return weights;
}

}  // namespace hlbm
