#include "solver/boundary/volume_term.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "common/case/formula/case_vocabulary.hpp"
#include "common/case/position.hpp"
#include "common/case/units.hpp"

namespace hlbm {

VolumeTerm::VolumeTerm(const Case& c, std::string key, const std::string& text, double unit,
                       double when)
    : key_(std::move(key)),
      grid_(c.grid),
      bounded_(bounded_axes(c)),
      per_unit_(1 / unit),
      start_(c.time.start + when * make_units(c).time),
      time_step_(make_units(c).time) {
  if (text.empty()) return;
  const std::size_t nx = c.grid.nx;
  formula_ = std::make_shared<FieldFormula>(
      Formula(text, vocabulary_of(c, {"x", "y", "z", "t"})), nx * c.grid.ny,
      [&](std::size_t n) { return position_of(c, extent_of(c.grid).node(n)); });
  turn_to(0, true);
}

double VolumeTerm::bytes_needed(const Case& c, const std::string& text) {
  if (text.empty()) return 0;
  const auto values =
      FieldFormula::values_a_point(Formula(text, vocabulary_of(c, {"x", "y", "z", "t"})));
  return static_cast<double>(values * sizeof(double)) * c.grid.nx * c.grid.ny;
}

void VolumeTerm::turn_to(std::int64_t step, bool strict) {
  if (!given() || !(unsteady() || now_.empty())) return;
  const double time = start_ + static_cast<double>(step) * time_step_;
  now_ = formula_->at_time(time);
  formula_->evaluate(now_, 0, per_unit_, {&uniform_, 1});
  if (!strict) return;
  std::vector<double> row(grid_.nx);
  for (int j = 0; j < (formula_->varies_in_space() ? grid_.ny : 1); ++j) {
    copy_row(j, 0, grid_.nx, row.data());
    const auto bad =
        std::ranges::find_if_not(row, [](double value) { return std::isfinite(value); });
    if (bad == row.end()) continue;
    const auto place = position_of(grid_, bounded_, static_cast<int>(bad - row.begin()), j);
    throw InputError(fmt::format("{} is {} at x = {:g} m, y = {:g} m{}; it must be finite", key_,
                                 std::isnan(*bad) ? "not a number" : fmt::format("{:g}", *bad),
                                 place[0], place[1],
                                 unsteady() ? fmt::format(", t = {:g} s", time) : ""));
  }
}

void VolumeTerm::copy_row(int j, int first, int end, double* row) const {
  if (!given() || !formula_->varies_in_space()) {
#pragma omp simd
    for (int i = first; i < end; ++i) row[i] = uniform_;
    return;
  }
  const std::size_t start = std::size_t{1} * nearest(j, grid_.ny, !bounded_[1]) * grid_.nx;
  for (int i = first; i < end;) {
    const int from = nearest(i, grid_.nx, !bounded_[0]);
    const int count = from != i && bounded_[0] ? 1 : std::min(end - i, grid_.nx - from);
    formula_->evaluate(now_, start + from, per_unit_, {row + i, static_cast<std::size_t>(count)});
    i += count;
  }
}

double VolumeTerm::at(int i, int j) const {
  if (!given() || !formula_->varies_in_space()) return uniform_;
  double value = 0;
  const std::size_t node = std::size_t{1} * nearest(j, grid_.ny, !bounded_[1]) * grid_.nx +
                           nearest(i, grid_.nx, !bounded_[0]);
  formula_->evaluate(now_, node, per_unit_, {&value, 1});
  return value;
}

}  // namespace hlbm
