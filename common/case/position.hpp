// Where the nodes of a grid are.
#pragma once

#include <array>

#include "common/case/sides.hpp"
#include "hlbm/case.hpp"

namespace hlbm {

/// x, y and z, in metres.
using Position = std::array<double, 3>;

inline Position origin_of(const Grid& grid) {
  return {grid.origin[0], grid.origin[1], grid.origin_z};
}

/// The place of the indices (i, j, k), which may lie between nodes. A bounded axis starts at the
/// origin, half a cell before its first node.
inline Position position_at(const Grid& grid, const Bounded& bounded,
                            const std::array<double, 3>& index) {
  Position place = origin_of(grid);
  for (int a = 0; a < 3; ++a)
    place[a] += grid.length * (bounded[a] ? index[a] + 0.5 : index[a]) / grid.nx;
  return place;
}

inline Position position_of(const Case& c, const NodeIndex& node) {
  return position_at(c.grid, bounded_axes(c), {1.0 * node[0], 1.0 * node[1], 1.0 * node[2]});
}

/// x and y alone, for what lies in a plane.
inline std::array<double, 2> position_of(const Grid& grid, const Bounded& bounded, double i,
                                         double j) {
  const Position place = position_at(grid, bounded, {i, j, 0});
  return {place[0], place[1]};
}

inline std::array<double, 2> position_of(const Case& c, double i, double j) {
  return position_of(c.grid, bounded_axes(c), i, j);
}

}  // namespace hlbm
