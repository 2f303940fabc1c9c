#include "analysis/stability/margin.hpp"

#include <algorithm>
#include <cmath>

#include "analysis/stability/amplification.hpp"
#include "analysis/stability/growth.hpp"
#include "analysis/stability/peak.hpp"
#include "analysis/stability/verdict.hpp"

namespace hlbm {
namespace {

/// The wavenumbers at which a step is neutral by its structure, whatever its parameters.
class NeutralPoints {
 public:
  NeutralPoints(const Stencil& step, int dimensions, double radius) : radius_(radius) {
    for (const Wavenumber& k : real_wavenumbers(dimensions)) {
      if (std::abs(plain_growth_rate(step, k)) <= step.threshold()) points_.push_back(k);
    }
  }

  /// Moves k out to the radius around the nearest point, and returns its distance, up to 1.
  double keep_out(Wavenumber& k) const {
    double nearest = 1;
    for (const Wavenumber& point : points_) {
      const Wavenumber away = within_zone(k - point);
      const double distance = length_of(away);
      if (distance < radius_) k = point + radius_ * direction_of(away);
      nearest = std::min(nearest, std::max(distance, radius_));
    }
    return nearest;
  }

 private:
  double radius_;
  std::vector<Wavenumber> points_;
};

}  // namespace

Margin stability_margin(const Stencil& step, int dimensions, double k_min) {
  const NeutralPoints neutral(step, dimensions, k_min);
  const Amplification amplification(step, best_isa());
  const auto weighted_growth = [&](std::span<const Wavenumber> samples) {
    std::vector<Phase> phases;
    std::vector<double> distances;
    for (Wavenumber k : samples) {
      distances.push_back(neutral.keep_out(k));
      phases.push_back(phase_of(k));
    }
    std::vector<double> rates(samples.size());
    amplification.growth_rates(phases, rates);
    for (std::size_t n = 0; n < rates.size(); ++n) {
      rates[n] = (rates[n] - step.threshold()) / (distances[n] * distances[n]);
    }
    return rates;
  };
  // The verdict finds the slivers of growth that this grid would miss.
  Peak worst = highest_peak({dimensions, 48, 1e-7, {stability_verdict(step, dimensions).k}},
                            weighted_growth);
  neutral.keep_out(worst.k);
  return {-worst.height, folded(worst.k, dimensions)};
}

}  // namespace hlbm
