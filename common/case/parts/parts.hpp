// The parts of a side, and the nodes that each has.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "common/case/position.hpp"

namespace hlbm {

/// The name in a case file of a key of a side, or of one of its parts.
std::string side_key(Side side, const Boundary& part, std::string_view key);

/// The points on a side that face its nodes, in the order of Extent::layer.
std::vector<Position> places_along(const Case& c, Side side);

/// For each of those, the place in parts_of() of the part that has it. Throws InputError if two
/// parts have the same.
std::vector<int> part_of_each_node(const Case& c, Side side);

}  // namespace hlbm
