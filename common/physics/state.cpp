#include "common/physics/state.hpp"

#include <algorithm>

#include "common/io/parallel.hpp"
#include "common/physics/plain_grid.hpp"

namespace hlbm {
namespace {

/// One node of a State, for the physics that reads no neighbour.
class StateNode {
 public:
  using Scalar = double;

  StateNode(const std::array<const double*, max_components>& planes, std::size_t index)
      : planes_(&planes), index_(index) {}

  double get(Component c) const { return (*planes_)[static_cast<int>(c)][index_]; }

 private:
  const std::array<const double*, max_components>* planes_;
  std::size_t index_;
};

/// One node of a flow, for the physics that reads nothing else and writes nothing.
struct FlowNode {
  using Scalar = double;

  const Primitives* flow;
  int i;
  int j;

  double get(physics::Field f, int dx = 0, int dy = 0) const {
    using physics::Field;
    const auto wrap = [](int n, int size) -> std::size_t {
      return 0 <= n && n < size ? n : (n % size + size) % size;
    };
    const std::size_t n = wrap(i + dx, flow->nx) + wrap(j + dy, flow->ny) * flow->nx;
    if (f == Field::rho) return flow->rho[n];
    return f == Field::ux ? flow->ux[n] : f == Field::uy ? flow->uy[n] : flow->theta[n];
  }
  static double get(Component /*component*/) { return 0; }
  static void set(auto /*variable*/, double /*value*/) {}
};

}  // namespace

std::vector<Component> components_of(const Model& model) {
  std::vector<Component> components;
  physics::for_each_component(model, [&](Component c) { components.push_back(c); });
  return components;
}

std::vector<double> mean_state(const Model& model) {
  physics::PlainGrid<double> grid(1, 1);
  grid.start(model, [&](std::size_t /*index*/) {
    return physics::Point<double>{1, model.ux, model.uy, model.theta};
  });
  std::vector<double> mean;
  for (const Component c : components_of(model)) mean.push_back(grid.plane(c)[0]);
  return mean;
}

Primitives uniform_flow(const Model& model, int nx, int ny) {
  const std::size_t cells = static_cast<std::size_t>(nx) * static_cast<std::size_t>(ny);
  using Plane = std::vector<double>;
  return {nx,
          ny,
          Plane(cells, 1.0),
          Plane(cells, model.ux),
          Plane(cells, model.uy),
          Plane(cells, model.theta)};
}

State starting_state(const Model& model, const Primitives& flow) {
  const auto components = components_of(model);
  State state{flow.nx, flow.ny, std::vector<double>(components.size() * flow.cells())};

  // Strips of rows, each with the rows that its differences reach, keep the working memory small.
  constexpr int strip_rows = 64;
  const int reach = model.dimensions == 2 ? 2 : 0;
  const auto nx = static_cast<std::size_t>(flow.nx);
  const auto start_strip = [&](std::size_t number) {
    const int first = static_cast<int>(number) * strip_rows;
    const int rows = std::min(strip_rows, flow.ny - first);
    const std::size_t origin = nx * (first + static_cast<std::size_t>(flow.ny - 1) * reach);
    physics::PlainGrid<double> strip(flow.nx, rows + 2 * reach);
    strip.start(model, [&](std::size_t index) {
      const std::size_t n = (origin + index) % flow.cells();
      return physics::Point<double>{flow.rho[n], flow.ux[n], flow.uy[n], flow.theta[n]};
    });
    for (std::size_t c = 0; c < components.size(); ++c) {
      std::copy_n(&strip.plane(components[c])[nx * reach], nx * rows, &state.plane(c)[nx * first]);
    }
  };
  for_each_in_parallel((flow.ny - 1) / strip_rows + 1, start_strip, 1);
  return state;
}

Primitives primitives_of(const Model& model, const State& state) {
  const auto components = components_of(model);
  std::array<const double*, max_components> planes{};
  for (std::size_t c = 0; c < components.size(); ++c) {
    planes[static_cast<int>(components[c])] = state.plane(c).data();
  }
  Primitives flow = uniform_flow(model, state.nx, state.ny);
  for (std::size_t n = 0; n < flow.cells(); ++n) {
    const auto point = physics::flow_from_state(model, StateNode(planes, n));
    flow.rho[n] = point.rho;
    flow.ux[n] = point.ux;
    flow.uy[n] = point.uy;
    flow.theta[n] = point.theta;
  }
  return flow;
}

std::vector<double> fallback_weights(const Model& model, const Primitives& flow) {
  std::vector<double> weights(flow.cells());
  if (!model.shock_fallback) return weights;
  for_each_in_parallel(
      flow.ny,
      [&](std::size_t j) {
        for (int i = 0; i < flow.nx; ++i) {
          const FlowNode node{&flow, i, static_cast<int>(j)};
          weights[i + j * flow.nx] = physics::fallback_weight(model, node);
        }
      },
      16);
  return weights;
}

}  // namespace hlbm
