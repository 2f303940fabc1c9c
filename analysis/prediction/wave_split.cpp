#include "analysis/prediction/wave_split.hpp"
#include "common/case/units.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace hlbm {
namespace {

constexpr double root_half = std::numbers::sqrt2 / 2;

double length(const Wavenumber& k) { return std::sqrt(k[0] * k[0] + k[1] * k[1]); }

Wavenumber unit(const Wavenumber& k) {
  const double size = length(k);
  return size > 0 ? Wavenumber{k[0] / size, k[1] / size} : Wavenumber{1, 0};
}

void add(PerWave& sum, const PerWave& term) {
  for (std::size_t w = 0; w < sum.size(); ++w) sum[w] += term[w];
}

[[gnu::flatten]] void add_row(const WaveBasis& basis, const FourierTransform& fourier,
                              const DepartureSpectrum& spectrum, int j, double shell_width,
                              std::vector<PerWave>& shells) {
  const std::size_t first = static_cast<std::size_t>(fourier.columns()) * j;
  const double per_shell = 1 / shell_width;
  const double kx_step = fourier.wavenumber(1, 0)[0];
  const double ky = fourier.wavenumber(0, j)[1];
  for (int i = 0; i < fourier.columns(); ++i) {
    const ChuVector departure = coefficients_at(spectrum, first + i);
    if (departure == ChuVector{}) continue;
    const Wavenumber k{kx_step * i, ky};
    const WaveAmplitudes waves = basis.split(k, departure);
    PerWave& shell =
        shells[std::min<std::size_t>(std::lrint(length(k) * per_shell), shells.size() - 1)];
    for (std::size_t w = 0; w < waves.size(); ++w) {
      shell[w] += fourier.multiplicity(i) / 2 * std::norm(waves[w]);
    }
  }
}

}  // namespace

WaveBasis::WaveBasis(const Model& model) : WaveBasis(model, {model.ux, model.uy}) {}

WaveBasis::WaveBasis(const Model& model, const Wavenumber& forward)
    : forward_(unit(forward)),
      entropy_weight_(model.thermal() ? 1 / (model.gamma * std::sqrt(model.gamma - 1)) : 0),
      has_shear_(model.dimensions == 2) {}

Wavenumber WaveBasis::normal(const Wavenumber& k) const {
  const double size = length(k);
  if (size == 0) return forward_;
  const double along = k[0] * forward_[0] + k[1] * forward_[1];
  const double across = k[1] * forward_[0] - k[0] * forward_[1];
  // Rounding must not decide the side of a k that lies across.
  const double scale = std::copysign(1 / size, std::abs(along) > 1e-12 * size ? along : across);
  return {k[0] * scale, k[1] * scale};
}

// shear = t·u'/c, entropy = s'/(c_p √(γ−1)), acoustic± = (p'/γp̄ ± n·u'/c)/√2
WaveAmplitudes WaveBasis::split(const Wavenumber& k, const ChuVector& departure) const {
  const Wavenumber n = normal(k);
  const auto along = n[0] * departure[chu::ux] + n[1] * departure[chu::uy];
  return {n[0] * departure[chu::uy] - n[1] * departure[chu::ux],
          entropy_weight_ * departure[chu::entropy], root_half * (departure[chu::pressure] + along),
          root_half * (departure[chu::pressure] - along)};
}

std::array<double, 4> WaveBasis::shape(const Wavenumber& k, Wave wave) const {
  const Wavenumber n = normal(k);
  if (wave == Wave::entropy) return {0, 0, 0, entropy_weight_ > 0 ? 1 / entropy_weight_ : 0};
  if (wave == Wave::shear) return {0, -n[1], has_shear_ ? n[0] : 0, 0};
  const double speed = wave == Wave::acoustic_plus ? root_half : -root_half;
  return {root_half, speed * n[0], speed * n[1], 0};
}

WaveBasis wave_basis_of(const Case& c) {
  const Model model = make_model(c);
  if (c.initial.type != InitialType::wave) return WaveBasis(model);
  const double ky = model.dimensions == 2 ? 1.0 * c.initial.periods[1] / c.grid.ny : 0;
  return {model, {1.0 * c.initial.periods[0] / c.grid.nx, ky}};
}

WaveEnergies wave_energies(const WaveBasis& basis, const FourierTransform& fourier,
                           const DepartureSpectrum& spectrum) {
  constexpr int finest_grid = 2048;  // Beyond it shells widen, so that the table stays small.
  WaveEnergies result;
  result.shell_width =
      2 * std::numbers::pi / std::min(std::max(fourier.nx(), fourier.ny()), finest_grid);
  const Wavenumber corner = fourier.wavenumber(fourier.columns() - 1, fourier.ny() / 2);
  result.shells.resize(std::lrint(length(corner) / result.shell_width) + 1);

  // The rows are summed in a fixed number of groups, whatever the number of threads.
  const int groups = std::min(fourier.ny(), 32);
  std::vector<std::vector<PerWave>> partial(groups, result.shells);
#pragma omp parallel for
  for (int group = 0; group < groups; ++group) {
    for (int j = group; j < fourier.ny(); j += groups) {
      add_row(basis, fourier, spectrum, j, result.shell_width, partial[group]);
    }
  }
  for (std::size_t n = 0; n < result.shells.size(); ++n) {
    for (const auto& shells : partial) add(result.shells[n], shells[n]);
    add(result.total, result.shells[n]);
  }
  return result;
}

Departure wave_part(const WaveBasis& basis, const FourierTransform& fourier,
                    const DepartureSpectrum& spectrum, Wave wave) {
  DepartureSpectrum part;
  for (auto& field : part) field.resize(fourier.size());
#pragma omp parallel for
  for (std::size_t n = 0; n < fourier.size(); ++n) {
    const Wavenumber k = fourier.wavenumber(n);
    const auto amplitude = basis.split(k, coefficients_at(spectrum, n))[index_of(wave)];
    const auto shape = basis.shape(k, wave);
    for (std::size_t v = 0; v < part.size(); ++v) part[v][n] = shape[v] * amplitude;
  }
  Departure result;
  transform_back(fourier, part, result);
  return result;
}

}  // namespace hlbm
