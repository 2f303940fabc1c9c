#include "solver/boundary/volume_term.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <cstring>
#include <utility>

#include "common/case/formula/case_vocabulary.hpp"
#include "common/case/places.hpp"
#include "common/case/units.hpp"

namespace hlbm {

void fill_row(std::span<double> row, double value) {
  // The C library fills with the widest stores that the processor has.
  if (value == 0) return void(std::memset(row.data(), 0, row.size_bytes()));
  const std::size_t size = row.size();
#pragma omp simd
  for (std::size_t i = 0; i < size; ++i) row[i] = value;
}

VolumeTerm::VolumeTerm(const Case& c, std::string key, const std::string& text, double unit,
                       double when)
    : key_(std::move(key)),
      dimensions_(dimensions_of(c.scheme.lattice)),
      grid_(c.grid),
      bounded_(bounded_axes(c)),
      per_unit_(1 / unit),
      start_(c.time.start + when * make_units(c).time),
      time_step_(make_units(c).time) {
  if (text.empty()) return;
  const Extent extent = extent_of(grid_);
  formula_ = std::make_shared<FieldFormula>(
      Formula(text, vocabulary_of(c, {"x", "y", "z", "t"})), extent.cells(),
      [&](std::size_t n) { return position_of(c, extent.node(n)); });
  turn_to(0, true);
}

double VolumeTerm::bytes_needed(const Case& c, const std::string& text) {
  if (text.empty()) return 0;
  const auto values =
      FieldFormula::values_a_point(Formula(text, vocabulary_of(c, {"x", "y", "z", "t"})));
  return static_cast<double>(values * sizeof(double) * extent_of(c.grid).cells());
}

void VolumeTerm::turn_to(std::int64_t step, bool strict) {
  if (!given() || !(unsteady() || now_.empty())) return;
  const double time = start_ + static_cast<double>(step) * time_step_;
  now_ = formula_->at_time(time);
  formula_->evaluate(now_, 0, per_unit_, {&uniform_, 1});
  if (!strict) return;
  std::vector<double> row(grid_.nx);
  const Extent extent = extent_of(grid_);
  for (std::size_t r = 0; r < (varies_in_space() ? extent.rows() : 1); ++r) {
    const NodeIndex first = extent.node(r * extent.nx);
    copy_row(first, row);
    const auto bad =
        std::ranges::find_if_not(row, [](double value) { return std::isfinite(value); });
    if (bad == row.end()) continue;
    const Position place = position_at(
        grid_, bounded_, {static_cast<double>(bad - row.begin()), 1.0 * first[1], 1.0 * first[2]});
    throw InputError(fmt::format("{} is {} at {}{}; it must be finite", key_,
                                 std::isnan(*bad) ? "not a number" : fmt::format("{:g}", *bad),
                                 place_text(dimensions_, place),
                                 unsteady() ? fmt::format(", t = {:g} s", time) : ""));
  }
}

void VolumeTerm::copy_row(NodeIndex first, std::span<double> row) const {
  if (!varies_in_space()) return fill_row(row, uniform_);
  const int size = static_cast<int>(row.size());
  const Extent extent = extent_of(grid_);
  const auto inside = [&](int a, int n) { return nearest(n, extent[a], !bounded_[a]); };
  const std::size_t start = extent.index({0, inside(1, first[1]), inside(2, first[2])});
  for (int n = 0; n < size;) {
    const int from = inside(0, first[0] + n);
    const int count = from != first[0] + n && bounded_[0] ? 1 : std::min(size - n, grid_.nx - from);
    formula_->evaluate(now_, start + from, per_unit_, row.subspan(n, count));
    n += count;
  }
}

}  // namespace hlbm
