// The points, planes and wavenumbers that a case names, each with all three of its coordinates.
#pragma once

#include <optional>
#include <string>

#include "common/case/position.hpp"
#include "common/physics/model.hpp"

namespace hlbm {

inline bool has_three_axes(const Case& c) { return dimensions_of(c.scheme.lattice) == 3; }

/// How many coordinates a point has in a file or a message. A line of nodes has a y.
inline int written_axes(const Case& c) { return has_three_axes(c) ? 3 : 2; }

/// "x = 1 m, y = 2 m", with z in three dimensions.
std::string place_text(const Case& c, const Position& place);

/// "200 x 100", or "200 x 100 x 50" in three dimensions.
std::string cells_text(const Case& c, std::string_view times = " x ");

inline Position probe_position(const Case& c, const std::string& name) {
  const auto z = c.probes_z.find(name);
  return {c.probes.at(name)[0], c.probes.at(name)[1], z == c.probes_z.end() ? 0 : z->second};
}

/// Of a line that has both.
inline std::array<Position, 2> ends_of(const Segment& line) {
  const auto from = line.from.value_or(std::array<double, 2>{});
  const auto to = line.to.value_or(std::array<double, 2>{});
  return {{{from[0], from[1], line.from_z}, {to[0], to[1], line.to_z}}};
}

/// Where the slice across an axis lies, if the frames have one.
inline std::optional<double> slice_across(const Case& c, int axis) {
  if (!has_three_axes(c)) return std::nullopt;
  return axis == 0 ? c.output.slice_x : axis == 1 ? c.output.slice_y : c.output.slice_z;
}

/// Of the initial wave, in cycles a cell.
inline std::array<double, 3> cycles_a_cell(const Case& c) {
  const int axes = dimensions_of(c.scheme.lattice);
  return {1.0 * c.initial.periods[0] / c.grid.nx,
          axes > 1 ? 1.0 * c.initial.periods[1] / c.grid.ny : 0,
          axes > 2 ? 1.0 * c.initial.periods_z / c.grid.nz : 0};
}

}  // namespace hlbm
