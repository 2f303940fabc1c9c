#include "experiment/measure/points.hpp"

#include <algorithm>
#include <cmath>

#include "common/case/position.hpp"

namespace hlbm {
namespace {

/// Half a cell apart, so that a line along an axis meets the nodes on any grid.
Profile line_profile(const Case& c, const std::array<double, 2>& from,
                     const std::array<double, 2>& to, const Primitives& flow, const Columns& mean) {
  const Units units = make_units(c);
  const double length = std::hypot(to[0] - from[0], to[1] - from[1]);
  const int last = static_cast<int>(
      std::clamp(std::round(2 * length / units.length), 1.0, 2.0 * (c.grid.nx + c.grid.ny)));
  Profile profile{"", {{"distance"}, {"x"}, {"y"}}};
  for (const char* name : gas_names) profile.columns.push_back({name});
  for (const Column& field : mean) {
    const bool plain = std::ranges::count(gas_names, field.name) > 0;
    profile.columns.push_back({plain ? "mean_" + field.name : field.name});
  }
  for (int n = 0; n <= last; ++n) {
    const double along = static_cast<double>(n) / last;
    const std::array place{std::lerp(from[0], to[0], along), std::lerp(from[1], to[1], along)};
    const Interpolation at(c, place);
    auto column = profile.columns.begin();
    for (const double value : {along * length, place[0], place[1]})
      (column++)->values.push_back(value);
    for (const double value : gas_at(at, flow, units)) (column++)->values.push_back(value);
    for (const Column& field : mean) {
      // Towards a wall, the straight line can take a root mean square below zero.
      const double value = at(field.values);
      (column++)->values.push_back(field.name.ends_with("_rms") ? std::max(value, 0.0) : value);
    }
  }
  return profile;
}

}  // namespace

Interpolation::Interpolation(const Case& c, const std::array<double, 2>& place) {
  const std::array cells{c.grid.nx, c.grid.ny};
  const auto first = position_of(c, 0, 0);
  std::array<int, 2> below{};
  for (int a = 0; a < 2 && cells[a] > 1; ++a) {
    const double at = (place[a] - first[a]) * c.grid.nx / c.grid.length;
    below[a] = std::clamp(static_cast<int>(at), 0, cells[a] - (bounded_axes(c)[a] ? 2 : 1));
    share[a] = at - below[a];
  }
  for (int n = 0; n < 4; ++n) {
    nodes[n] = static_cast<std::size_t>((below[1] + n / 2) % cells[1]) * cells[0] +
               (below[0] + n % 2) % cells[0];
  }
}

double Interpolation::operator()(std::span<const double> field) const {
  return std::lerp(std::lerp(field[nodes[0]], field[nodes[1]], share[0]),
                   std::lerp(field[nodes[2]], field[nodes[3]], share[0]), share[1]);
}

std::array<double, gas_names.size()> gas_at(const Interpolation& at, const Primitives& flow,
                                            const Units& units) {
  const double rho = at(flow.rho);
  const double theta = at(flow.theta);
  return {rho * units.density, at(flow.ux) * units.velocity, at(flow.uy) * units.velocity,
          rho * cs2 * theta * units.pressure, theta * units.temperature};
}

std::vector<Profile> line_profiles(const Case& c, const Primitives& flow, const Columns& mean) {
  std::vector<Profile> profiles;
  for (const auto& [name, line] : c.lines) {
    if (!line.from || !line.to) continue;
    profiles.emplace_back(line_profile(c, *line.from, *line.to, flow, mean)).name = name;
  }
  return profiles;
}

}  // namespace hlbm
