// The parts of a side, and the nodes that each has.
#pragma once

#include <array>
#include <string>
#include <string_view>
#include <vector>

#include "common/case/sides.hpp"

namespace hlbm {

/// The name in a case file of a key of a side, or of one of its parts.
std::string side_key(Side side, const Boundary& part, std::string_view key);

/// The points on a side that face its nodes, in metres.
std::vector<std::array<double, 2>> places_along(const Case& c, Side side);

/// For each of those, the place in parts_of() of the part that has it. Throws InputError if two
/// parts have the same.
std::vector<int> part_of_each_node(const Case& c, Side side);

}  // namespace hlbm
