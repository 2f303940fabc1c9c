#include "experiment/run/readings.hpp"

#include <algorithm>
#include <cmath>

#include "common/case/units.hpp"
#include "experiment/folder/reading_names.hpp"
#include "experiment/measure/points.hpp"

namespace hlbm {
namespace {

double side_reading(const Case& c, const ReadingName& name, const Crossing& gain) {
  const Model m = make_model(c);
  const Units units = make_units(c);
  const int normal = axis_of(name.side);
  const auto nodes = static_cast<double>(extent_of(c.grid).layer(normal).cells());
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
      value = side_reading(c, name, accounts[index_of(name.side)].last_step);
    }
    readings.push_back({name.column(), value});
  }
  return readings;
}

std::array<double, 5> gains_of(const Case& c, const Accounts& accounts) {
  const Model m = make_model(c);
  const double cells = cell_count(c);
  const double energy =
      cs2 / (m.gamma - 1) * m.theta + (m.ux * m.ux + m.uy * m.uy + m.uz * m.uz) / 2;
  std::array<double, 5> gains{};
  for (const SideAccount& account : accounts) {
    const Crossing& gain = account.since_start;
    gains[0] += gain.mass / cells;
    gains[1] += gain.momentum[0] / (cells * m.sound_speed);
    gains[2] += gain.momentum[1] / (cells * m.sound_speed);
    gains[4] += gain.momentum[2] / (cells * m.sound_speed);
    if (m.thermal()) gains[3] += gain.energy / (cells * energy);
  }
  return gains;
}

}  // namespace hlbm
