#include "analysis/probe/slope.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>

#include "analysis/probe/grids.hpp"

namespace hlbm {
namespace {

constexpr int step_count = 20;
/// Of one step h to the next. With 2, all steps could round alike, and hide their round-off.
constexpr double step_ratio = 2.1;
using Ladder = std::array<double, step_count>;
/// From 1e-7 to 1/8.
constexpr Ladder step_at = [] {
  Ladder steps{};
  steps.back() = 0.125;
  for (int n = step_count - 1; n > 0; --n) steps[n - 1] = steps[n] / step_ratio;
  return steps;
}();

struct Estimate {
  double value = 0;
  double error = std::numeric_limits<double>::infinity();
};

/// The limit at h = 0 of difference quotients whose error is a series in h to this `power`.
/// Each carries round-off of at least `noise` / h, and the smallest steps show if it is more.
///
/// Small steps drown in round-off, and large ones may meet a switch or a NaN. So the estimates are
/// taken from the smallest step up, and one counts only if it agrees with the best before it.
Estimate extrapolated(Ladder quotients, int power, double noise) {
  constexpr int eliminated_terms = 4;
  double factor = 1;
  for (int term = 1; term <= eliminated_terms; ++term) {
    factor *= power == 2 ? step_ratio * step_ratio : step_ratio;
    for (int n = 0; n < step_count - term; ++n) {
      quotients[n] += (quotients[n] - quotients[n + 1]) / (factor - 1);
    }
  }
  for (int n = 0; n < 5; ++n) {
    noise = std::max(noise, std::abs(quotients[n] - quotients[n + 1]) * step_at[n]);
  }
  Estimate best;
  for (int n = 1; n + 1 < step_count - eliminated_terms; ++n) {
    const double value = quotients[n];
    const double error = std::abs(value - quotients[n - 1]) / 2 +
                         std::abs(value - quotients[n + 1]) + noise / step_at[n];
    if (error < best.error && std::abs(value - best.value) <= 4 * best.error) best = {value, error};
  }
  return best;
}

}  // namespace

Slopes slopes_along(const GridMap& map, const GridArray& base, const GridArray& direction) {
  const auto moved_by = [&](double h) {
    GridArray moved = base;
    for (std::size_t n = 0; n < moved.values.size(); ++n)
      moved.values[n] += h * direction.values[n];
    return map(moved).values;
  };
  const GridArray centre = map(base);
  std::array<std::vector<double>, step_count> ahead, behind;
  for (int level = 0; level < step_count; ++level) {
    ahead[level] = moved_by(step_at[level]);
    behind[level] = moved_by(-step_at[level]);
  }

  const GridArray zero = zeros_on(centre.components, extent_of(centre));
  Slopes slopes{zero, zero, zero};
  for (std::size_t n = 0; n < centre.values.size(); ++n) {
    Ladder right{}, left{}, central{};
    for (int level = 0; level < step_count; ++level) {
      right[level] = (ahead[level][n] - centre.values[n]) / step_at[level];
      left[level] = (centre.values[n] - behind[level][n]) / step_at[level];
      central[level] = (right[level] + left[level]) / 2;
    }
    if (right == Ladder{} && left == Ladder{}) continue;

    const double noise =
        std::numeric_limits<double>::epsilon() * std::max(1.0, std::abs(centre.values[n]));
    const Estimate from_right = extrapolated(right, 1, 8 * noise);
    const Estimate from_left = extrapolated(left, 1, 8 * noise);
    // A term such as u|u| has a derivative, but leaves odd powers of h in the central quotient.
    const Estimate even = extrapolated(central, 2, noise);
    const Estimate odd = extrapolated(central, 1, 4 * noise);
    const Estimate best = odd.error < even.error ? odd : even;
    slopes.value.values[n] = best.value;
    slopes.error.values[n] = best.error;
    slopes.kink.values[n] = std::max(
        std::abs(from_right.value - from_left.value) - 4 * (from_right.error + from_left.error),
        0.0);
  }
  return slopes;
}

}  // namespace hlbm
