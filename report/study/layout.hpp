// Which swept keys of a study span its maps and curves, and which tell its families apart.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "common/case/file/case_file.hpp"

namespace hlbm::report {

/// One axis of a sweep, by its stride among the points.
struct Direction {
  struct Step {
    double value = 0;
    std::size_t offset = 0;  ///< from the point where this axis has its first value
  };

  std::string name;  ///< a symbol, or the key
  bool logarithmic = false;
  std::vector<Step> steps{{}};  ///< by increasing value; a single one if nothing is swept
  std::size_t stride = 1;

  bool swept() const { return steps.size() > 1; }
  /// The value that this axis has at a point.
  double value_at(std::size_t point) const;
};

/// The points that share the values of all keys but those of the maps and curves.
struct Family {
  std::string group;  ///< the first few of those values, which share a chart
  std::string name;   ///< the others
  std::size_t first_point = 0;

  std::string full_name() const;
};

/// Maps span θ and σ if they are swept, and else the last numbers of the sweep. Curves run along
/// τ*, or else the last number left.
struct Layout {
  explicit Layout(const CaseFile& file);

  Direction map_x, map_y, curve;
  std::vector<Family> families;  ///< without those that differ only in keys of no effect
};

/// "θ = 0.5, σ = 0.25, primitive": the swept keys that have an effect at a point.
std::string describe_point(const CaseFile& file, std::size_t point);

}  // namespace hlbm::report
