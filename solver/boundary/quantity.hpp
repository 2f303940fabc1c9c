// One key of the case as a function of place and time, in lattice units.
#pragma once

#include <optional>
#include <string>

#include "common/case/formula/formula.hpp"
#include "common/case/position.hpp"

namespace hlbm::boundary {

struct Instant {
  double time = 0;
  bool strict = true;  ///< a value that no gas can have is an InputError, and not NaN
};

class Quantity {
 public:
  Quantity() = default;
  /// With an empty text its value is `left_out`.
  Quantity(const Case& c, std::string key, const std::string& text, double unit, double left_out);

  bool given() const { return formula_.has_value(); }
  bool unsteady() const { return unsteady_; }

  double at(const Position& place, Instant now, bool positive = false) const;

 private:
  std::string key_;
  double unit_ = 1;
  double left_out_ = 0;
  std::optional<Formula> formula_;
  bool unsteady_ = false, has_z_ = false;
};

}  // namespace hlbm::boundary
