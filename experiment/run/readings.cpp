#include "experiment/run/readings.hpp"

#include <algorithm>
#include <cmath>

#include "common/case/units.hpp"
#include "experiment/folder/reading_names.hpp"
#include "experiment/measure/points.hpp"

namespace hlbm {
namespace {

/// The nodes along a side that no body covers.
int wetted_nodes(const Primitives& flow, Side side) {
  const int normal = axis_of(side);
  const Extent layer = flow.extent().layer(normal);
  int count = 0;
  for (std::size_t n = 0; n < layer.cells(); ++n) {
    NodeIndex node = layer.node(n);
    node[normal] = is_upper(side) ? flow.extent()[normal] - 1 : 0;
    count += flow.is_solid(flow.extent().index(node)) ? 0 : 1;
  }
  return count;
}

double side_reading(const Case& c, const ReadingName& name, const Primitives& flow,
                    const Crossing& gain) {
  const Model m = make_model(c);
  const Units units = make_units(c);
  const int normal = axis_of(name.side);
  const int nodes = wetted_nodes(flow, name.side);
  const double width = std::pow(units.length, m.dimensions - 1);
  if (name.of == ReadingName::Of::heat_flux)
    return gain.heat / nodes * units.pressure * units.velocity;
  if (name.of == ReadingName::Of::mass_flow)
    return gain.mass * width * units.density * units.velocity;
  const int axis = static_cast<int>(name.of) - static_cast<int>(ReadingName::Of::force_x);
  const double at_rest =
      axis == normal ? (is_upper(name.side) ? 1 : -1) * nodes * cs2 * m.theta : 0;
  return (-gain.momentum[axis] - at_rest) * width * units.pressure;
}

double probe_reading(const Case& c, const ReadingName& name, const Primitives& flow) {
  const auto gas = gas_at({c, probe_position(c, name.probe)}, flow, make_units(c));
  return gas[std::ranges::find(probe_quantities, name.of) - probe_quantities.begin()];
}

}  // namespace

std::vector<Reading> readings_of(const Case& c, const Primitives& flow, const Accounts& accounts,
                                 bool stepped) {
  std::vector<Reading> readings;
  for (const ReadingName& name : reading_names(c)) {
    double value = no_value;
    if (!name.probe.empty()) {
      value = probe_reading(c, name, flow);
    } else if (stepped) {
      value = side_reading(c, name, flow, accounts[index_of(name.side)].last_step);
    }
    readings.push_back({name.column(), value});
  }
  return readings;
}

std::array<double, 5> gains_of(const Case& c, const Primitives& flow, const Accounts& accounts,
                               const std::vector<BodyAccount>& bodies) {
  const Model m = make_model(c);
  const auto cells = static_cast<double>(flow.gas_cells());
  const double energy =
      cs2 / (m.gamma - 1) * m.theta + (m.ux * m.ux + m.uy * m.uy + m.uz * m.uz) / 2;
  std::array<double, 5> gains{};
  std::vector<Crossing> all;
  all.reserve(accounts.size() + bodies.size());
  for (const SideAccount& account : accounts) all.push_back(account.since_start);
  for (const BodyAccount& account : bodies)
    all.push_back(static_cast<const Crossing&>(account.since_start));
  for (const Crossing& gain : all) {
    gains[0] += gain.mass / cells;
    gains[1] += gain.momentum[0] / (cells * m.sound_speed);
    gains[2] += gain.momentum[1] / (cells * m.sound_speed);
    gains[4] += gain.momentum[2] / (cells * m.sound_speed);
    if (m.thermal()) gains[3] += gain.energy / (cells * energy);
  }
  return gains;
}

}  // namespace hlbm
