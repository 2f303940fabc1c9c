// Where the nodes of a grid are.
#pragma once

#include <array>

#include "common/case/sides.hpp"
#include "hlbm/case.hpp"

namespace hlbm {

/// x and y of node (i, j), in metres. A bounded axis starts at the origin, half a cell before its
/// first node.
inline std::array<double, 2> position_of(const Grid& grid, const Bounded& bounded, double i,
                                         double j) {
  return {grid.origin[0] + grid.length * (bounded[0] ? i + 0.5 : i) / grid.nx,
          grid.origin[1] + grid.length * (bounded[1] ? j + 0.5 : j) / grid.nx};
}

inline std::array<double, 2> position_of(const Case& c, double i, double j) {
  return position_of(c.grid, bounded_axes(c), i, j);
}

}  // namespace hlbm
