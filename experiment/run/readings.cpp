#include "experiment/run/readings.hpp"

#include <algorithm>
#include <cmath>

#include "common/case/position.hpp"
#include "common/case/units.hpp"
#include "experiment/folder/reading_names.hpp"

namespace hlbm {
namespace {

/// Bilinear. Between a boundary and the nodes that face it, it goes on in a straight line.
double interpolated(const Case& c, const std::vector<double>& field,
                    const std::array<double, 2>& place) {
  const std::array cells{c.grid.nx, c.grid.ny};
  const auto first = position_of(c, 0, 0);
  std::array<int, 2> below{};
  std::array<double, 2> share{};
  for (int a = 0; a < 2 && cells[a] > 1; ++a) {
    const double at = (place[a] - first[a]) * c.grid.nx / c.grid.length;
    below[a] = std::clamp(static_cast<int>(at), 0, cells[a] - (bounded_axes(c)[a] ? 2 : 1));
    share[a] = at - below[a];
  }
  const auto along_x = [&](int j) {
    const double* row = &field[static_cast<std::size_t>(j % cells[1]) * cells[0]];
    return std::lerp(row[below[0]], row[(below[0] + 1) % cells[0]], share[0]);
  };
  return std::lerp(along_x(below[1]), along_x(below[1] + 1), share[1]);
}

double side_reading(const Case& c, const ReadingName& name, const Crossing& gain) {
  const Model m = make_model(c);
  const Units units = make_units(c);
  const int normal = axis_of(name.side);
  const int nodes = normal == 0 ? c.grid.ny : c.grid.nx;
  const double width = m.dimensions == 2 ? units.length : 1;
  if (name.of == ReadingName::Of::heat_flux)
    return gain.heat / nodes * units.pressure * units.velocity;
  if (name.of == ReadingName::Of::mass_flow)
    return gain.mass * width * units.density * units.velocity;
  const int axis = name.of == ReadingName::Of::force_x ? 0 : 1;
  const double at_rest =
      axis == normal ? (is_upper(name.side) ? 1 : -1) * nodes * cs2 * m.theta : 0;
  return (-gain.momentum[axis] - at_rest) * width * units.pressure;
}

double probe_reading(const Case& c, const ReadingName& name, const Primitives& flow) {
  const Units units = make_units(c);
  const auto at = [&](const auto& field) {
    return interpolated(c, field, c.probes.at(name.probe));
  };
  switch (name.of) {
    case ReadingName::Of::density: return at(flow.rho) * units.density;
    case ReadingName::Of::velocity_x: return at(flow.ux) * units.velocity;
    case ReadingName::Of::velocity_y: return at(flow.uy) * units.velocity;
    case ReadingName::Of::temperature: return at(flow.theta) * units.temperature;
    default: return at(flow.rho) * cs2 * at(flow.theta) * units.pressure;
  }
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

std::array<double, 4> gains_of(const Case& c, const Accounts& accounts) {
  const Model m = make_model(c);
  const double cells = static_cast<double>(c.grid.nx) * c.grid.ny;
  const double energy = cs2 / (m.gamma - 1) * m.theta + (m.ux * m.ux + m.uy * m.uy) / 2;
  std::array<double, 4> gains{};
  for (const SideAccount& account : accounts) {
    const Crossing& gain = account.since_start;
    gains[0] += gain.mass / cells;
    gains[1] += gain.momentum[0] / (cells * m.sound_speed);
    gains[2] += gain.momentum[1] / (cells * m.sound_speed);
    if (m.thermal()) gains[3] += gain.energy / (cells * energy);
  }
  return gains;
}

}  // namespace hlbm
