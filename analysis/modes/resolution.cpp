#include "analysis/modes/resolution.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>

namespace hlbm {
namespace {

constexpr double unbounded = std::numeric_limits<double>::infinity();
using std::numbers::pi;

/// The largest |k| up to `limit` below which the error stays within the tolerance along one
/// direction; 0 if there is none.
double resolved_up_to(const ModeAnalysis& analysis, Wave wave, double tolerance, double angle,
                      double limit) {
  const auto resolved = [&](double k) {
    return frequency_error(analysis, {k * std::cos(angle), k * std::sin(angle)}, wave) <= tolerance;
  };
  double good = 2 * pi / longest_wavelength;
  if (!resolved(good)) return 0;
  double bad = std::min(1.5 * good, limit);
  while (resolved(bad)) {
    if (bad == limit) return limit;
    good = bad;
    bad = std::min(1.5 * good, limit);
  }
  while (bad - good > 2e-3 * good) {
    const double middle = (good + bad) / 2;
    (resolved(middle) ? good : bad) = middle;
  }
  return good;
}

}  // namespace

double frequency_error(const ModeAnalysis& analysis, const Wavenumber& k, Wave wave) {
  const Model& m = analysis.model();
  const std::complex<double> exact = navier_stokes_waves(m, k)[index_of(wave)].omega;
  const std::vector<Eigenmode> modes = analysis.modes(k);
  const Eigenmode* mode = analysis.best_match(modes, wave, exact);
  if (mode == nullptr) return unbounded;
  const bool carried = wave == Wave::shear || wave == Wave::entropy;
  const double speed =
      carried ? std::max(std::hypot(m.ux, m.uy), m.sound_speed / 10) : m.sound_speed;
  return std::abs(analysis.frequency_difference(mode->omega, exact)) /
         (std::hypot(k[0], k[1]) * speed);
}

// Half a turn covers every direction: acoustic+ at −k is acoustic− at k.
double cells_per_wavelength(const ModeAnalysis& analysis, Wave wave, double tolerance) {
  const int directions = analysis.model().dimensions == 2 ? 16 : 1;
  double k = pi;
  for (int n = 0; n < directions && k > 0; ++n) {
    k = resolved_up_to(analysis, wave, tolerance, pi * n / directions, k);
  }
  return k > 0 ? 2 * pi / k : unbounded;
}

}  // namespace hlbm
