#include "experiment/measure/convergence.hpp"

#include <algorithm>
#include <cmath>

#include "common/physics/thresholds.hpp"

namespace hlbm {

Convergence convergence_of(const std::array<double, 3>& spacings,
                           const std::array<double, 3>& values, double size) {
  const double coarse = values[1] - values[0];
  const double fine = values[2] - values[1];
  if (std::abs(fine) <= round_off_share * std::max(size, std::abs(values[2])))
    return {Convergence::Kind::settled, no_value, values[2]};
  if (coarse * fine < 0) return {Convergence::Kind::oscillates};
  const auto power = [&](int n, double order) {
    return std::pow(spacings[n] / spacings[2], order);
  };
  // The ratio of the two changes rises with the order.
  const auto exceeds = [&](double order) {
    return (power(0, order) - power(1, order)) / (power(1, order) - 1) > coarse / fine;
  };
  double low = least_order;
  double high = greatest_order;
  if (exceeds(low) || !exceeds(high)) return {};
  while (high - low > 1e-10) (exceeds((low + high) / 2) ? high : low) = (low + high) / 2;
  return {Convergence::Kind::converges, low, values[2] + fine / (power(1, low) - 1)};
}

}  // namespace hlbm
