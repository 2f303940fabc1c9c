// The rows of numbers in a text file, as aerofoil tools, spreadsheets and people write them.
#pragma once

#include <string_view>
#include <vector>

#include "common/case/body/vectors.hpp"

namespace hlbm::geometry {

struct ListedPoint {
  Vector point{};  ///< with z = 0
  int line = 0;
};

/// Titles, notes and comments are passed over, as is a third column that counts the rows or is
/// constant. Throws InputError for a line that is meant as a point, and is none.
std::vector<ListedPoint> listed_points(std::string_view bytes);

}  // namespace hlbm::geometry
