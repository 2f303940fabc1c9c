#include "experiment/measure/walls.hpp"

#include <cmath>

#include "common/case/position.hpp"
#include "common/physics/equilibrium.hpp"
#include "common/physics/gas.hpp"

namespace hlbm {
namespace {

/// The list of a side holds each of these for all its nodes in turn.
enum WallLoad { friction_load, pressure_load, heat_load, theta_load, wall_loads };

std::size_t node_beside(const Primitives& flow, Side side, int n, int depth = 0) {
  const int across = axis_of(side) == 0 ? flow.nx : flow.ny;
  const int layer = is_upper(side) ? std::max(across - 1 - depth, 0) : std::min(depth, across - 1);
  const auto stride = static_cast<std::size_t>(flow.nx);
  return axis_of(side) == 0 ? layer + stride * n : n + stride * layer;
}

/// The momentum that one diagonal link of a node exchanges with a wall at equilibrium: half the
/// moment of cx² cy².
double diagonal_push(const Model& m, const Primitives& flow, std::size_t node) {
  using namespace physics;
  Point<D2Q9, double> gas{.rho = flow.rho[node], .theta = flow.theta[node]};
  for (const int a : {0, 1}) gas.u[a] = flow.velocity(a)[node];
  const auto eq = equilibrium(m, gas);
  return (eq[moment(0, 0).with(1, 2)] +
          cs2 * (eq[moment(0, 0)] + eq[moment(1, 1)] + cs2 * gas.rho)) /
         2;
}

Case without_force(Case c) {
  c.force = {};
  c.source = {};
  return c;
}

}  // namespace

std::vector<Side> closed_sides(const Case& c) {
  std::vector<Side> sides;
  for (const Side side : all_sides) {
    const auto closed = [](const Boundary& part) { return is_closed(part.type); };
    if (c.scheme.lattice != Lattice::d1q3 && any_part(boundary_of(c, side), closed))
      sides.push_back(side);
  }
  return sides;
}

Walls::Walls(const Case& c)
    : case_(without_force(c)),
      model_(make_model(c)),
      units_(make_units(c)),
      sides_(closed_sides(c)),
      surroundings_(sides_.empty() ? Surroundings() : Surroundings(case_)) {}

std::size_t Walls::size() const {
  std::size_t nodes = 0;
  for (const Side side : sides_) nodes += nodes_of(side);
  return wall_loads * nodes;
}

std::vector<double> Walls::loads(const Primitives& flow, const Ledger& ledger, std::int64_t step) {
  if (sides_.empty()) return {};
  surroundings_.turn_to(step - 1);
  std::vector<double> all;
  for (const Side side : sides_) add_loads(side, flow, ledger, all);
  return all;
}

// Outside the flux form, the ledger enters at node n the two diagonal links that cross between it
// and node n − 1, and keeps those into the corners apart. The friction is then that of half a cell
// earlier, and the pressure lacks one of the node's own links and has one of its neighbour's. Both
// are moved to their nodes here, in ways that keep their sums.
void Walls::add_loads(Side side, const Primitives& flow, const Ledger& ledger,
                      std::vector<double>& loads) const {
  const SideCondition& condition = surroundings_.side(side);
  const int nodes = condition.size();
  const int normal = axis_of(side);
  const double outward = is_upper(side) ? 1 : -1;
  const auto along = [&](int n) { return -ledger.last_step(side, n).momentum[1 - normal]; };
  const auto across = [&](int n) { return -outward * ledger.last_step(side, n).momentum[normal]; };
  const auto diagonal = [&](int n) {
    return diagonal_push(model_, flow, node_beside(flow, side, condition.place_of(n)));
  };
  const std::size_t start = loads.size();
  loads.resize(start + static_cast<std::size_t>(wall_loads) * nodes);
  for (int n = 0; n < nodes; ++n) {
    const auto load = [&](WallLoad which) -> double& {
      return loads[start + static_cast<std::size_t>(which) * nodes + n];
    };
    load(friction_load) = along(n);
    load(pressure_load) = across(n);
    if (!model_.in_flux_form()) {
      const bool first = !condition.wraps && n == 0;
      const bool last = !condition.wraps && n == nodes - 1;
      load(friction_load) = (along(n) + along(last ? 0 : (n + 1) % nodes)) / 2;
      load(pressure_load) +=
          (first ? across(-1) : -diagonal(n - 1)) + (last ? across(nodes) : diagonal(n));
    }
    load(heat_load) = ledger.last_step(side, n).heat;
    // An adiabatic wall has the temperature of a parabola that meets it level.
    const auto theta = [&](int depth) { return flow.theta[node_beside(flow, side, n, depth)]; };
    load(theta_load) = model_.thermal() && condition.stretch_at(n).gives_temperature
                           ? condition.at(n).theta
                           : theta(0) * std::pow(theta(0) / theta(1), 1.0 / 8);
    for (int which = 0; which < wall_loads && flow.is_solid(node_beside(flow, side, n)); ++which)
      load(static_cast<WallLoad>(which)) = no_value;
  }
}

void Walls::add_columns(Side side, std::span<const double> loads, const std::string& prefix,
                        Columns& columns) const {
  const auto nodes = static_cast<std::size_t>(nodes_of(side));
  const auto add = [&](const char* name, auto value) {
    columns.push_back({prefix + name});
    for (std::size_t n = 0; n < nodes; ++n) {
      const bool closed = is_closed(surroundings_.side(side).stretch_at(static_cast<int>(n)).type);
      columns.back().values.push_back(
          closed ? value([&](WallLoad which) { return loads[which * nodes + n]; }) : no_value);
    }
  };
  const auto excess = [&](auto load) { return load(pressure_load) - cs2 * model_.theta; };
  add("friction", [&](auto load) { return load(friction_load) * units_.pressure; });
  add("pressure", [&](auto load) { return load(pressure_load) * units_.pressure; });
  add("heat_flux", [&](auto load) { return load(heat_load) * units_.pressure * units_.velocity; });
  add("temperature", [&](auto load) { return load(theta_load) * units_.temperature; });
  add("y_plus", [&](auto load) {
    const double rho = load(pressure_load) / (cs2 * load(theta_load));
    const double ratio =
        model_.viscosity_varies() ? physics::transport_ratio(model_, load(theta_load)) : 1;
    return 0.5 * std::sqrt(rho * std::abs(load(friction_load))) / (ratio * model_.viscosity);
  });
  const auto& given = case_.flow.reference_speed;
  const double speed = given ? *given / units_.velocity : std::hypot(model_.ux, model_.uy);
  if (speed == 0) return;
  add("friction_coefficient", [&](auto load) { return 2 * load(friction_load) / (speed * speed); });
  add("pressure_coefficient", [&](auto load) { return 2 * excess(load) / (speed * speed); });
}

std::vector<Profile> Walls::profiles(std::span<const double> last,
                                     std::span<const double> mean) const {
  std::vector<Profile> all;
  std::size_t start = 0;
  for (const Side side : sides_) {
    Columns columns{{"x"}, {"y"}};
    const double layer =
        is_upper(side) ? (axis_of(side) == 0 ? case_.grid.nx : case_.grid.ny) - 0.5 : -0.5;
    for (int n = 0; n < nodes_of(side); ++n) {
      const auto place =
          axis_of(side) == 0 ? position_of(case_, layer, n) : position_of(case_, n, layer);
      for (const int a : {0, 1}) columns[a].values.push_back(place[a]);
    }
    add_columns(side, last.subspan(start), "", columns);
    if (!mean.empty()) add_columns(side, mean.subspan(start), "mean_", columns);
    all.push_back({std::string(name_of(side)), std::move(columns)});
    start += static_cast<std::size_t>(wall_loads) * nodes_of(side);
  }
  return all;
}

}  // namespace hlbm
