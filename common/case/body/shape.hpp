// The space that one body fills.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "common/case/position.hpp"
#include "hlbm/case.hpp"

namespace hlbm {

struct Shape {
  /// Negative inside. It need be neither a distance nor continuous. Threads may share it.
  std::function<double(const Position&)> level;
  /// The vertices of a file, as it is placed; none for a formula.
  std::vector<Position> vertices{};
  double chord = 0;  ///< m; of a list of points, along its own x
};

/// Throws InputError, which starts with the key at fault.
Shape shape_of(const Case& c, const std::string& name);

/// Whether a body's path names an STL file, or else a list of points.
bool is_stl(const std::filesystem::path& file);

/// As place_text, but to about a hundredth of a cell.
std::string place_in_words(const Case& c, Position place);

}  // namespace hlbm
