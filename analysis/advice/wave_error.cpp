#include "analysis/advice/wave_error.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "analysis/modes/modes.hpp"

namespace hlbm {
namespace {

double total(const PerWave& energy) { return std::accumulate(energy.begin(), energy.end(), 0.0); }

/// The mean of |ω − ω_NSF|², weighted by energy.
double mean_square_frequency_error(const Case& c, const WaveContent& content) {
  const ModeAnalysis analysis(c);
  double sum = 0;
  double energy = 0;
  for (std::size_t n = 0; n < content.k.size(); ++n) {
    const Wavenumber& k = content.k[n];
    const auto exact = navier_stokes_waves(analysis.model(), k);
    // Which sound wave is which depends on the sign of k, so the two share their energy.
    PerWave weights = content.energy[n];
    double& plus = weights[index_of(Wave::acoustic_plus)];
    double& minus = weights[index_of(Wave::acoustic_minus)];
    plus = minus = (plus + minus) / 2;
    for (const Wave wave : waves_of(analysis.model())) {
      const double weight = weights[index_of(wave)];
      if (weight <= 1e-6 * total(weights)) continue;
      sum += weight * std::norm(analysis.mode_of_wave(k, wave).omega - exact[index_of(wave)].omega);
      energy += weight;
    }
  }
  return energy > 0 ? sum / energy : 0;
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

double wave_error(const Case& c, const WaveContent& content, double steps) {
  double square = mean_square_frequency_error(c, content) * steps * steps;
  const auto whole_steps = std::max<std::int64_t>(std::llround(steps), 1);
  for (const auto& transfer :
       spurious_transfers(transfer_table(make_model(c), content, whole_steps))) {
    square += transfer.size * transfer.size;
  }
  return std::sqrt(square);
}

}  // namespace hlbm
