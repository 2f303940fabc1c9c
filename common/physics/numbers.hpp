#pragma once

#include <cmath>
#include <cstddef>
#include <limits>
#include <vector>

namespace hlbm {

inline constexpr double not_a_number = std::numeric_limits<double>::quiet_NaN();

/// `count` values from `first` to `last`, both included.
inline std::vector<double> linspace(double first, double last, std::size_t count) {
  std::vector<double> values(count, first);
  for (std::size_t n = 1; n < count; ++n) {
    values[n] = std::lerp(first, last, static_cast<double>(n) / static_cast<double>(count - 1));
  }
  return values;
}

}  // namespace hlbm
