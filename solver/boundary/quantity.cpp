#include "solver/boundary/quantity.hpp"

#include <fmt/format.h>

#include <cmath>
#include <utility>

#include "common/case/formula/case_vocabulary.hpp"
#include "common/physics/numbers.hpp"

namespace hlbm::boundary {

Quantity::Quantity(const Case& c, std::string key, const std::string& text, double unit,
                   double left_out)
    : key_(std::move(key)), unit_(unit), left_out_(left_out), has_z_(c.grid.nz > 1) {
  if (text.empty()) return;
  std::vector<std::string> variables{"x", "y", "t"};
  if (has_z_) variables.emplace_back("z");
  formula_.emplace(text, vocabulary_of(c, std::move(variables)));
  unsteady_ = names_used(text, c.define).others.contains("t");
}

double Quantity::at(const Position& place, Instant now, bool positive) const {
  if (!formula_) return left_out_;
  const auto [x, y, z] = place;
  const double value = has_z_ ? (*formula_)({x, y, now.time, z}) : (*formula_)({x, y, now.time});
  if (std::isfinite(value) && (!positive || value > 0)) return value / unit_;
  if (!now.strict) return not_a_number;
  throw InputError(fmt::format("{} is {} at x = {:g} m, y = {:g} m{}{}; it must be finite{}", key_,
                               std::isnan(value) ? "not a number" : fmt::format("{:g}", value), x,
                               y, has_z_ ? fmt::format(", z = {:g} m", z) : "",
                               unsteady_ ? fmt::format(", t = {:g} s", now.time) : "",
                               positive ? " and above 0" : ""));
}

}  // namespace hlbm::boundary
