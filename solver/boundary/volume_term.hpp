// One key of the case that acts at every node, such as a component of the force, in lattice units.
#pragma once

#include <memory>
#include <span>
#include <string>
#include <vector>

#include "common/case/formula/field_formula.hpp"
#include "common/case/sides.hpp"

namespace hlbm {

/// As std::ranges::fill, but by vectors.
void fill_row(std::span<double> row, double value);

/// The one of `size` nodes that stands for n: its periodic image, or else the nearest.
inline int nearest(int n, int size, bool wraps) {
  if (n >= 0 && n < size) return n;
  if (wraps) return (n % size + size) % size;
  return n < 0 ? 0 : size - 1;
}

class VolumeTerm {
 public:
  VolumeTerm() = default;
  /// A step takes its value at the time when the share `when` of that step has passed.
  VolumeTerm(const Case& c, std::string key, const std::string& text, double unit, double when);
  static double bytes_needed(const Case& c, const std::string& text);

  bool given() const { return formula_ != nullptr; }
  bool unsteady() const { return given() && formula_->varies_in_time(); }
  /// With `strict`, a value that is not finite is an InputError.
  void turn_to(std::int64_t step, bool strict);

  /// The values along x from the node `first` on. Beyond the grid each is that of the nearest node,
  /// or of the periodic image.
  void copy_row(NodeIndex first, std::span<double> row) const;
  double at(const NodeIndex& node) const {
    double value = uniform_;
    if (varies_in_space()) copy_row(node, {&value, 1});
    return value;
  }

 private:
  bool varies_in_space() const { return given() && formula_->varies_in_space(); }

  std::string key_;
  int dimensions_ = 0;
  Grid grid_;
  Bounded bounded_{};
  double per_unit_ = 0, start_ = 0, time_step_ = 0;
  std::shared_ptr<const FieldFormula> formula_;
  std::vector<double> now_;
  double uniform_ = 0;  ///< the value, unless it varies in space
};

}  // namespace hlbm
