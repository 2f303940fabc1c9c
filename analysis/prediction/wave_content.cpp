// The waves that a flow holds, or that stand in for one.
#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

#include "analysis/prediction/prediction.hpp"
#include "analysis/prediction/transfer.hpp"

namespace hlbm {
namespace {

/// Of a flow in three dimensions, whose millions would take longer than its run.
constexpr std::size_t most_wavenumbers = 1 << 15;

/// The waves of one flow at each index of its spectrum.
class FlowWaves {
 public:
  FlowWaves(const Model& model, const WaveBasis& basis, const Primitives& flow)
      : basis_(basis), fourier_(flow.extent()) {
    transform(fourier_, model, flow, spectrum_);
    total_ = wave_energies(basis, fourier_, spectrum_).total;
    negligible_ = negligible_coefficient(std::reduce(total_.begin(), total_.end()), flow.cells());
  }

  std::size_t size() const { return fourier_.size(); }

  /// The sum of the shares that it has of the energy of each wave.
  double importance(std::size_t n) const {
    const PerWave energy = energy_of(n, waves_at(n));
    double sum = 0;
    for (std::size_t w = 0; w < energy.size(); ++w)
      sum += energy[w] > 0 ? energy[w] / total_[w] : 0;
    return sum;
  }

  /// Adds the wavenumber, if it carries something, in place of so many like it.
  void add(std::size_t n, double weight, WaveContent& content) const {
    const WaveAmplitudes waves = waves_at(n);
    PerWave energy = energy_of(n, waves);
    if (energy == PerWave{}) return;
    for (double& part : energy) part *= weight;
    content.k.push_back(fourier_.wavenumber(n));
    content.energy.push_back(energy);
    if (spectrum_[chu::uz].empty()) return;
    const double shear = std::sqrt(squares_of(waves)[index_of(Wave::shear)]);
    const auto part = [&](Strand strand) {
      return shear > 0 ? waves[index_of(strand)] / shear : 0;
    };
    content.polarisation.push_back({part(Wave::shear), part(second_shear)});
  }

 private:
  WaveAmplitudes waves_at(std::size_t n) const {
    return basis_.split(fourier_.wavenumber(n), coefficients_at(spectrum_, n));
  }

  PerWave energy_of(std::size_t n, const WaveAmplitudes& waves) const {
    PerWave energy = squares_of(waves);
    for (double& part : energy)
      part = part > negligible_ ? fourier_.multiplicity_at(n) / 2 * part : 0;
    return energy;
  }

  WaveBasis basis_;
  FourierTransform fourier_;
  DepartureSpectrum spectrum_;
  PerWave total_{};
  double negligible_ = 0;
};

/// The strongest half of most_wavenumbers, and one from the middle of each stretch of the rest.
void add_sample(const FlowWaves& waves, WaveContent& content) {
  std::vector<std::pair<double, std::size_t>> ranked;
  for (std::size_t n = 0; n < waves.size(); ++n) {
    if (const double own = waves.importance(n); own > 0) ranked.emplace_back(own, n);
  }
  std::ranges::sort(ranked, std::greater{});
  constexpr std::size_t half = most_wavenumbers / 2;
  for (std::size_t first = 0; first < ranked.size();) {
    const std::size_t stride = first < half ? 1 : (ranked.size() - 1) / half;
    const std::size_t count = std::min(stride, ranked.size() - first);
    waves.add(ranked[first + count / 2].second, static_cast<double>(count), content);
    first += count;
  }
}

}  // namespace

WaveContent wave_content(const Model& model, const WaveBasis& basis, const Primitives& flow) {
  const FlowWaves waves(model, basis, flow);
  WaveContent content{basis};
  if (model.dimensions == 3 && waves.size() > most_wavenumbers) {
    add_sample(waves, content);
  } else {
    for (std::size_t n = 0; n < waves.size(); ++n) waves.add(n, 1, content);
  }
  return content;
}

// The energy of exp(−r²/2R²) goes as exp(−k²R²), and that of its curl as k²R² times this, whose
// integral is D/2 times as large. The wavenumbers are those of a box of side 10 R.
WaveContent gaussian_content(const Model& model, double radius, bool columns) {
  constexpr double spacing = 2 * std::numbers::pi / 10;
  const int axes = columns ? std::min(model.dimensions, 2) : model.dimensions;
  const int last = axes == 3 ? 7 : 10;
  const int last_row = axes > 1 ? last : 0;
  const int last_layer = axes > 2 ? last : 0;
  WaveContent content{WaveBasis(model)};
  const auto add = [&](const Wavenumber& periods) {
    const Wavenumber k = spacing * periods / radius;
    if (largest_part(k) > std::numbers::pi) return;
    const double square = spacing * spacing * inner(periods, periods);
    PerWave energy{};
    for (const Wave wave : waves_of(model)) {
      energy[index_of(wave)] = (periods[0] == 0 ? 1 : 2) * std::exp(-square) *
                               (wave == Wave::shear ? square * 2 / axes : 1);
    }
    content.k.push_back(k);
    content.energy.push_back(energy);
    if (axes < model.dimensions) content.polarisation.push_back({1, 0});
  };
  for (int l = -last_layer; l <= last_layer; ++l) {
    for (int j = -last_row; j <= last_row; ++j) {
      for (int i = 0; i <= last; ++i) add(in_dimensions({1.0 * i, 1.0 * j, 1.0 * l}, axes));
    }
  }
  return content;
}

}  // namespace hlbm
