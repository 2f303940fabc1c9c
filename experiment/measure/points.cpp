#include "experiment/measure/points.hpp"

#include <algorithm>
#include <cmath>

namespace hlbm {
namespace {

/// Half a cell apart, so that a line along an axis meets the nodes on any grid.
Profile line_profile(const Case& c, const Segment& line, const Primitives& flow,
                     const Columns& mean) {
  const Units units = make_units(c);
  const auto [from, to] = ends_of(line);
  const double length = std::hypot(std::hypot(to[0] - from[0], to[1] - from[1]), to[2] - from[2]);
  const int last = static_cast<int>(std::clamp(std::round(2 * length / units.length), 1.0,
                                               2.0 * (c.grid.nx + c.grid.ny + c.grid.nz - 1)));
  Profile profile{"", {{"distance"}}};
  for (int a = 0; a < written_axes(c); ++a) profile.columns.push_back({std::string(1, "xyz"[a])});
  for (const char* name : gas_names) {
    if (has_quantity(c, name)) profile.columns.push_back({name});
  }
  for (const Column& field : mean) {
    const bool plain = std::ranges::count(gas_names, field.name) > 0;
    profile.columns.push_back({plain ? "mean_" + field.name : field.name});
  }
  for (int n = 0; n <= last; ++n) {
    const double along = static_cast<double>(n) / last;
    Position place{};
    for (int a = 0; a < 3; ++a) place[a] = std::lerp(from[a], to[a], along);
    const Interpolation at(c, place);
    auto column = profile.columns.begin();
    (column++)->values.push_back(along * length);
    for (int a = 0; a < written_axes(c); ++a) (column++)->values.push_back(place[a]);
    const auto gas = gas_at(at, flow, units);
    for (std::size_t q = 0; q < gas.size(); ++q) {
      if (has_quantity(c, gas_names[q])) (column++)->values.push_back(gas[q]);
    }
    for (const Column& field : mean) {
      // Towards a wall, the straight line can take a root mean square below zero.
      const double value = at(field.values);
      (column++)->values.push_back(field.name.ends_with("_rms") ? std::max(value, 0.0) : value);
    }
  }
  return profile;
}

}  // namespace

Interpolation::Interpolation(const Case& c, const Position& place) {
  const Extent cells = extent_of(c.grid);
  const Position first = position_of(c, NodeIndex{});
  NodeIndex below{};
  for (int a = 0; a < 3; ++a) {
    if (cells[a] == 1) continue;
    const double at = (place[a] - first[a]) * c.grid.nx / c.grid.length;
    below[a] = std::clamp(static_cast<int>(at), 0, cells[a] - (bounded_axes(c)[a] ? 2 : 1));
    share[a] = at - below[a];
  }
  for (int n = 0; n < 1 << written_axes(c); ++n) {
    NodeIndex node{};
    for (int a = 0; a < 3; ++a) node[a] = (below[a] + (n >> a & 1)) % cells[a];
    nodes.push_back(cells.index(node));
  }
}

double Interpolation::operator()(std::span<const double> field) const {
  const auto in_plane = [&](const std::size_t* four) {
    return std::lerp(std::lerp(field[four[0]], field[four[1]], share[0]),
                     std::lerp(field[four[2]], field[four[3]], share[0]), share[1]);
  };
  const double lower = in_plane(nodes.data());
  return nodes.size() == 4 ? lower : std::lerp(lower, in_plane(&nodes[4]), share[2]);
}

std::array<double, gas_names.size()> gas_at(const Interpolation& at, const Primitives& flow,
                                            const Units& units) {
  const double rho = at(flow.rho);
  const double theta = at(flow.theta);
  return {rho * units.density,
          at(flow.ux) * units.velocity,
          at(flow.uy) * units.velocity,
          flow.uz.empty() ? 0 : at(flow.uz) * units.velocity,
          rho * cs2 * theta * units.pressure,
          theta * units.temperature};
}

std::vector<Profile> line_profiles(const Case& c, const Primitives& flow, const Columns& mean) {
  std::vector<Profile> profiles;
  for (const auto& [name, line] : c.lines) {
    if (!line.from || !line.to) continue;
    profiles.emplace_back(line_profile(c, line, flow, mean)).name = name;
  }
  return profiles;
}

}  // namespace hlbm
