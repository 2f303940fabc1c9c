// Which body holds each node, and where the surface cuts the lines between nodes.
#pragma once

#include <cstdint>
#include <vector>

#include "common/case/body/region.hpp"

namespace hlbm::geometry {

/// For each node, its body or no_body.
using Marks = std::vector<std::int16_t>;

/// Throws InputError for a body that holds no node, and for bodies that hold all.
Marks marks_of(const Case& c, const Region& region);

/// The way from a solid node to a neighbour in the gas.
struct Cut {
  std::size_t solid = 0;
  int axis = 0, sign = 1;
  Foot foot{};  ///< beside the solid node, also where that is beyond a periodic side
};

/// By rising solid node.
std::vector<Cut> cuts_of(const Region& region, const Marks& marks);

}  // namespace hlbm::geometry
