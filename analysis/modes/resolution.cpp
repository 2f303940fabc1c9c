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
double resolved_up_to(const ModeAnalysis& analysis, Wave wave, double tolerance,
                      const Wavenumber& along, double limit) {
  const auto resolved = [&](double k) {
    return frequency_error(analysis, k * along, wave) <= tolerance;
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

// Half of all directions are enough: acoustic+ at −k is acoustic− at k.
std::vector<Wavenumber> tried_directions(const Model& m) {
  if (m.dimensions == 3) {
    std::vector<Wavenumber> directions = cube_directions();
    directions.push_back(direction_of(mean_velocity(m)));
    return directions;
  }
  std::vector<Wavenumber> directions(m.dimensions == 2 ? 16 : 1);
  for (int n = 0; Wavenumber & along : directions) along = unit_vector(180.0 * n++ / 16);
  return directions;
}

}  // namespace

double frequency_error(const ModeAnalysis& analysis, const Wavenumber& k, Wave wave) {
  const Model& m = analysis.model();
  const std::complex<double> exact = navier_stokes_waves(m, k)[index_of(wave)].omega;
  const std::vector<Eigenmode> modes = analysis.modes(k);
  const auto matches = analysis.best_matches(modes, wave, exact);
  if (matches.size() < strands_of(m, wave).size()) return unbounded;
  double error = 0;
  for (const Eigenmode* mode : matches)
    error = std::max(error, std::abs(analysis.frequency_difference(mode->omega, exact)));
  const bool carried = wave == Wave::shear || wave == Wave::entropy;
  const double speed =
      carried ? std::max(length_of(mean_velocity(m)), m.sound_speed / 10) : m.sound_speed;
  return error / (length_of(k) * speed);
}

double cells_per_wavelength(const ModeAnalysis& analysis, Wave wave, double tolerance) {
  double k = pi;
  for (const Wavenumber& along : tried_directions(analysis.model())) {
    if (k > 0) k = resolved_up_to(analysis, wave, tolerance, along, k);
  }
  return k > 0 ? 2 * pi / k : unbounded;
}

}  // namespace hlbm
