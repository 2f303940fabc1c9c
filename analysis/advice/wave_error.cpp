#include "analysis/advice/wave_error.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

#include "common/case/sides.hpp"

namespace hlbm {
namespace {

double total(const PerWave& energy) { return std::accumulate(energy.begin(), energy.end(), 0.0); }

/// The steps after which a wave has left the box.
double crossing_steps(const Case& c, const Model& model, Wave wave) {
  const bool carried = wave == Wave::shear || wave == Wave::entropy;
  double least = HUGE_VAL;
  for (const Side side : all_sides) {
    const int axis = axis_of(side);
    if (!bounded_axes(c)[axis] || is_closed(boundary_of(c, side).type)) continue;
    const double speed = carried ? std::abs(model.velocity(axis)) : model.sound_speed;
    if (speed > 0) least = std::min(least, extent_of(c.grid)[axis] / speed);
  }
  return least;
}

}  // namespace

WaveContent representatives(const WaveContent& content, int count) {
  const auto length = [&](std::size_t n) { return length_of(content.k[n]); };
  std::vector<std::size_t> order(content.k.size());
  std::iota(order.begin(), order.end(), 0);
  std::erase_if(order, [&](std::size_t n) { return length(n) == 0; });
  std::ranges::stable_sort(order, {}, length);
  double whole = 0;
  for (const std::size_t n : order) whole += total(content.energy[n]);

  WaveContent sample{content.basis};
  double passed = 0;  // In parts.
  for (const std::size_t n : order) {
    PerWave energy = content.energy[n];
    const double own = total(energy);
    const double before = std::round(passed);
    passed += count * own / whole;
    const double parts = std::round(passed) - before;
    if (!(parts > 0)) continue;
    for (double& part : energy) part *= parts / own;
    sample.k.push_back(content.k[n]);
    sample.energy.push_back(energy);
  }
  return sample;
}

WaveFit wave_fit(const Case& c, const ModeAnalysis& analysis, const WaveContent& content,
                 double steps, double coarsening) {
  using std::numbers::pi;
  const Model& model = analysis.model();
  WaveFit sums;
  double energy = 0;
  for (std::size_t n = 0; n < content.k.size(); ++n) {
    const Wavenumber& k = content.k[n];
    const auto exact = navier_stokes_waves(model, k);
    const std::vector<Eigenmode> modes = analysis.modes(k);
    // Which sound wave is which depends on the sign of k, so the two share their energy.
    PerWave weights = content.energy[n];
    double& plus = weights[index_of(Wave::acoustic_plus)];
    double& minus = weights[index_of(Wave::acoustic_minus)];
    plus = minus = (plus + minus) / 2;
    for (const Wave wave : waves_of(model)) {
      const double weight = weights[index_of(wave)];
      const std::complex<double> omega = exact[index_of(wave)].omega;
      if (weight <= 1e-6 * total(weights)) continue;
      const Eigenmode* mode = analysis.best_match(modes, wave, omega);
      // A wave that no mode carries is gone within a step.
      const std::complex<double> excess =
          mode != nullptr ? coarsening * analysis.frequency_difference(mode->omega, omega)
                          : std::complex(0.0, -1.0);
      const double damping = std::abs(omega.imag());
      const auto lag = excess * std::min({steps, crossing_steps(c, model, wave), 1 / damping});
      const auto left =
          std::polar(std::exp(std::min(lag.imag(), 1.0)), std::min(std::abs(lag.real()), pi));
      sums.error += weight * std::min(std::norm(left - 1.0), 4.0);
      sums.drift += weight * std::norm(lag);
      sums.k += weight * std::inner_product(k.begin(), k.end(), k.begin(), 0.0);
      sums.gas_damping += weight * damping;
      sums.added_damping -= weight * excess.imag();
      energy += weight;
    }
  }
  if (energy == 0) return {};
  return {std::sqrt(sums.error / energy), std::sqrt(sums.drift / energy),
          std::sqrt(sums.k / energy), sums.gas_damping / energy, sums.added_damping / energy};
}

double transfer_error(const Case& c, const WaveContent& content, double steps) {
  double square = 0;
  const auto whole_steps = std::max<std::int64_t>(std::llround(steps), 1);
  for (const auto& transfer :
       spurious_transfers(transfer_table(make_model(c), content, whole_steps))) {
    square += transfer.size * transfer.size;
  }
  return std::sqrt(square);
}

}  // namespace hlbm
