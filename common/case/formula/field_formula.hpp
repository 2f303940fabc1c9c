// A formula in x, y, z and t at many fixed points and many times. What depends on the place alone
// is computed once, and what depends on the time alone once for each time.
#pragma once

#include <functional>
#include <span>
#include <vector>

#include "common/case/formula/formula.hpp"
#include "common/case/position.hpp"

namespace hlbm {

class FieldFormula {
 public:
  using Place = std::function<Position(std::size_t point)>;

  /// The formula's variables must be x, y, z and t.
  FieldFormula(const Formula& formula, std::size_t points, const Place& place);
  /// How many values it would hold for each point.
  static std::size_t values_a_point(const Formula& formula) {
    return FieldFormula(formula, 0, {}).kept_.size();
  }

  bool varies_in_time() const;
  bool varies_in_space() const { return !kept_.empty(); }

  /// What `evaluate` needs to know of a time.
  std::vector<double> at_time(double t) const;
  /// The values times `factor` at the points from `first` on. Threads may share the formula.
  void evaluate(const std::vector<double>& now, std::size_t first, double factor,
                std::span<double> values) const;

 private:
  formulas::Program program_;
  formulas::Slot result_;
  std::vector<int> depends_;                  ///< for each slot, on space, time, both or neither
  std::vector<formulas::Slot> kept_;          ///< those of space alone that others need
  std::vector<std::vector<double>> columns_;  ///< their values, by slot
};

}  // namespace hlbm
