#include "experiment/measure/walls.hpp"

#include <cmath>

#include "common/case/parts/parts.hpp"
#include "common/physics/gas.hpp"
#include "experiment/measure/wall_stress.hpp"

namespace hlbm {
namespace {

/// The list of a side holds each of these for all its nodes in turn. The frictions are along the
/// other axes in their order, and a plane has only the first.
enum WallLoad { friction_load, pressure_load, heat_load, theta_load, second_friction_load };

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
  return loads_a_node() * nodes;
}

std::vector<double> Walls::loads(const Primitives& flow, const Ledger& ledger, std::int64_t step) {
  if (sides_.empty()) return {};
  surroundings_.turn_to(step - 1);
  std::vector<double> all;
  for (const Side side : sides_) add_loads(side, flow, ledger, all);
  return all;
}

void Walls::add_loads(Side side, const Primitives& flow, const Ledger& ledger,
                      std::vector<double>& loads) const {
  const SideCondition& condition = surroundings_.side(side);
  const int nodes = condition.size();
  const WallStress stress(model_, surroundings_.bounded(), side, flow, ledger);
  const std::size_t start = loads.size();
  loads.resize(start + loads_a_node() * nodes);
  for (int n = 0; n < nodes; ++n) {
    const auto load = [&](WallLoad which) -> double& {
      return loads[start + static_cast<std::size_t>(which) * nodes + n];
    };
    const NodeIndex node = flow.extent().layer(axis_of(side)).node(n);
    load(friction_load) = stress.friction(node, 0);
    if (model_.dimensions == 3) load(second_friction_load) = stress.friction(node, 1);
    load(pressure_load) = stress.pressure(node);
    load(heat_load) = ledger.last_step(side, n).heat;
    // An adiabatic wall has the temperature of a parabola that meets it level.
    const auto theta = [&](int depth) { return flow.theta[stress.node_beside(node, depth)]; };
    load(theta_load) = model_.thermal() && condition.part_at(n).gives_temperature
                           ? condition.at(n).theta
                           : theta(0) * std::pow(theta(0) / theta(1), 1.0 / 8);
    if (!flow.is_solid(stress.node_beside(node))) continue;
    for (std::size_t which = 0; which < loads_a_node(); ++which)
      load(static_cast<WallLoad>(which)) = no_value;
  }
}

void Walls::add_columns(Side side, std::span<const double> loads, const std::string& prefix,
                        Columns& columns) const {
  const auto nodes = static_cast<std::size_t>(nodes_of(side));
  const auto add = [&](const char* name, auto value) {
    columns.push_back({prefix + name});
    for (std::size_t n = 0; n < nodes; ++n) {
      const bool closed = is_closed(surroundings_.side(side).part_at(static_cast<int>(n)).type);
      columns.back().values.push_back(
          closed ? value([&](WallLoad which) { return loads[which * nodes + n]; }) : no_value);
    }
  };
  const auto excess = [&](auto load) { return load(pressure_load) - cs2 * model_.theta; };
  const bool spatial = model_.dimensions == 3;
  const auto friction = [spatial](auto load) {
    return spatial ? std::hypot(load(friction_load), load(second_friction_load))
                   : load(friction_load);
  };
  add("friction", [&](auto load) { return friction(load) * units_.pressure; });
  for (int a = 0; a < 3 && spatial; ++a) {
    const WallLoad along = a == (axis_of(side) == 0 ? 1 : 0) ? friction_load : second_friction_load;
    add(std::array{"friction_x", "friction_y", "friction_z"}[a],
        [&](auto load) { return a == axis_of(side) ? 0 : load(along) * units_.pressure; });
  }
  add("pressure", [&](auto load) { return load(pressure_load) * units_.pressure; });
  add("heat_flux", [&](auto load) { return load(heat_load) * units_.pressure * units_.velocity; });
  add("temperature", [&](auto load) { return load(theta_load) * units_.temperature; });
  add("y_plus", [&](auto load) {
    const double rho = load(pressure_load) / (cs2 * load(theta_load));
    const double ratio =
        model_.viscosity_varies() ? physics::transport_ratio(model_, load(theta_load)) : 1;
    return 0.5 * std::sqrt(rho * std::abs(friction(load))) / (ratio * model_.viscosity);
  });
  const auto& given = case_.flow.reference_speed;
  const double speed =
      given ? *given / units_.velocity : std::hypot(std::hypot(model_.ux, model_.uy), model_.uz);
  if (speed == 0) return;
  add("friction_coefficient", [&](auto load) { return 2 * friction(load) / (speed * speed); });
  add("pressure_coefficient", [&](auto load) { return 2 * excess(load) / (speed * speed); });
}

std::vector<Profile> Walls::profiles(std::span<const double> last,
                                     std::span<const double> mean) const {
  std::vector<Profile> all;
  std::size_t start = 0;
  for (const Side side : sides_) {
    Columns columns{{"x"}, {"y"}};
    if (model_.dimensions == 3) columns.push_back({"z"});
    for (const Position& place : places_along(case_, side)) {
      for (std::size_t a = 0; a < columns.size(); ++a) columns[a].values.push_back(place[a]);
    }
    add_columns(side, last.subspan(start), "", columns);
    if (!mean.empty()) add_columns(side, mean.subspan(start), "mean_", columns);
    all.push_back({std::string(name_of(side)), std::move(columns)});
    start += loads_a_node() * nodes_of(side);
  }
  return all;
}

}  // namespace hlbm
