// A case for tests of geometry alone.
#pragma once

#include <string>
#include <vector>

#include "common/case/sides.hpp"

namespace hlbm::test {

/// Walls from −1 to 1 m along each axis, around the bodies a, b and so on.
inline Case box_with(int cells, int dimensions, const std::vector<std::string>& shapes) {
  Case c;
  c.grid = {.nx = cells, .ny = cells, .length = 2, .origin = {-1, -1}};
  if (dimensions == 3) {
    c.scheme.lattice = Lattice::d3q27;
    c.grid.nz = cells;
    c.grid.origin_z = -1;
  }
  for (int side = 0; side < 2 * dimensions; ++side)
    (c.boundary.*side_members[side]).type = BoundaryType::wall;
  for (const std::string& shape : shapes)
    c.bodies[std::string(1, static_cast<char>('a' + c.bodies.size()))].shape = shape;
  return c;
}

}  // namespace hlbm::test
