// One key of the case that acts at every node, such as a component of the force, in lattice units.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "common/case/formula/field_formula.hpp"
#include "common/case/sides.hpp"

namespace hlbm {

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

  /// Sets row[i] to the value at (i, j), for i from `first` up to `end`. Beyond the grid it is that
  /// of the nearest node, or of the periodic image.
  void copy_row(int j, int first, int end, double* row) const;
  double at(int i, int j) const;

 private:
  std::string key_;
  Grid grid_;
  Bounded bounded_{};
  double per_unit_ = 0, start_ = 0, time_step_ = 0;
  std::shared_ptr<const FieldFormula> formula_;
  std::vector<double> now_;
  double uniform_ = 0;  ///< the value, unless it varies in space
};

}  // namespace hlbm
