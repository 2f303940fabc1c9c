// The nodes that lie inside a case's bodies, and the surface that is nearest to the outer ones.
#pragma once

#include <array>
#include <cstddef>
#include <vector>

#include "common/case/position.hpp"
#include "common/physics/state.hpp"
#include "hlbm/case.hpp"

namespace hlbm {

struct Solids {
  /// A solid node near the wetted surface: that of all the bodies together, inside the box.
  struct Ghost {
    std::size_t node = 0;
    int body = 0;                    ///< that has the surface at `foot`; the node may be another's
    double depth = 0;                ///< in cells; above 0
    std::array<double, 3> normal{};  ///< the unit vector from the node to `foot`, into the gas
    Position foot{};  ///< the nearest point of the surface, wrapped into a periodic box
  };

  /// Rising, in the order of Extent. A node on the surface is gas.
  std::vector<std::size_t> nodes;
  /// Of each node, by its place in Case::bodies. Where bodies overlap, it is the first.
  std::vector<int> bodies;
  std::vector<Ghost> ghosts;  ///< by rising node
};

/// With the ghosts down to this depth. Throws InputError for a shape that cannot be read, a body
/// that holds no node, and bodies that hold all.
Solids solids_of(const Case& c, double depth_in_cells);

/// For Primitives::bodies. Throws InputError likewise.
BodyNumbers body_numbers(const Case& c);
BodyNumbers body_numbers(const Solids& solids, std::size_t cells);

}  // namespace hlbm
