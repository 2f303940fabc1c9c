#include "analysis/prediction/wave_split.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "common/case/places.hpp"
#include "common/case/units.hpp"

namespace hlbm {
namespace {

constexpr double root_half = std::numbers::sqrt2 / 2;

/// Quicker than length_of, and no wavenumber of a grid is near an overflow.
double length(const Wavenumber& k) { return std::sqrt(inner(k, k)); }

void add(PerWave& sum, const PerWave& term) {
  for (std::size_t w = 0; w < sum.size(); ++w) sum[w] += term[w];
}

[[gnu::flatten]] void add_row(const WaveBasis& basis, const FourierTransform& fourier,
                              const DepartureSpectrum& spectrum, int j, double shell_width,
                              std::vector<PerWave>& shells) {
  const std::size_t first = static_cast<std::size_t>(fourier.columns()) * j;
  const double per_shell = 1 / shell_width;
  const double kx_step = fourier.wavenumber(1, 0)[0];
  Wavenumber k = fourier.wavenumber(0, j);
  for (int i = 0; i < fourier.columns(); ++i) {
    const ChuVector departure = coefficients_at(spectrum, first + i);
    if (departure == ChuVector{}) continue;
    k[0] = kx_step * i;
    const PerWave waves = squares_of(basis.split(k, departure));
    PerWave& shell =
        shells[std::min<std::size_t>(std::lrint(length(k) * per_shell), shells.size() - 1)];
    for (std::size_t w = 0; w < waves.size(); ++w) {
      shell[w] += fourier.multiplicity(i) / 2 * waves[w];
    }
  }
}

}  // namespace

WaveBasis::WaveBasis(const Model& model) : WaveBasis(model, mean_velocity(model)) {}

WaveBasis::WaveBasis(const Model& model, const Wavenumber& forward)
    : forward_(direction_of(forward)),
      entropy_weight_(model.thermal() ? 1 / (model.gamma * std::sqrt(model.gamma - 1)) : 0),
      dimensions_(model.dimensions) {}

Wavenumber WaveBasis::normal(const Wavenumber& k) const {
  const double size = length(k);
  if (size == 0) return forward_.along;
  // Rounding must not decide the side of a k that lies across.
  double side = inner(k, forward_.along);
  if (std::abs(side) <= 1e-12 * size) side = inner(k, forward_.first);
  if (std::abs(side) <= 1e-12 * size) side = inner(k, forward_.second);
  const double scale = std::copysign(1 / size, side);
  return {k[0] * scale, k[1] * scale, k[2] * scale};
}

// shear = t·u'/c, entropy = s'/(c_p √(γ−1)), acoustic± = (p'/γp̄ ± n·u'/c)/√2
WaveAmplitudes WaveBasis::split(const Wavenumber& k, const ChuVector& departure) const {
  const WaveFrame frame(normal(k));
  const auto speed = [&](const Wavenumber& e) {
    return e[0] * departure[chu::ux] + e[1] * departure[chu::uy] + e[2] * departure[chu::uz];
  };
  const auto along = speed(frame.along);
  return {speed(frame.first), entropy_weight_ * departure[chu::entropy],
          root_half * (departure[chu::pressure] + along),
          root_half * (departure[chu::pressure] - along), speed(frame.second)};
}

std::array<double, flow_variables(3)> WaveBasis::shape(const Wavenumber& k, Strand strand) const {
  const WaveFrame frame(normal(k));
  const auto moving = [](double pressure, const Wavenumber& u) {
    return std::array{pressure, u[0], u[1], 0.0, u[2]};
  };
  if (strand.wave == Wave::entropy) return {0, 0, 0, entropy_weight_ > 0 ? 1 / entropy_weight_ : 0};
  if (strand.second) return moving(0, dimensions_ > 2 ? frame.second : Wavenumber{});
  if (strand.wave == Wave::shear) return moving(0, dimensions_ > 1 ? frame.first : Wavenumber{});
  return moving(root_half,
                (strand.wave == Wave::acoustic_plus ? root_half : -root_half) * frame.along);
}

WaveBasis wave_basis_of(const Case& c) {
  const Model model = make_model(c);
  if (c.initial.type != InitialType::wave) return WaveBasis(model);
  return {model, cycles_a_cell(c)};
}

WaveEnergies wave_energies(const WaveBasis& basis, const FourierTransform& fourier,
                           const DepartureSpectrum& spectrum) {
  constexpr int finest_grid = 2048;  // Beyond it shells widen, so that the table stays small.
  WaveEnergies result;
  const auto [nx, ny, nz] = fourier.extent();
  result.shell_width = 2 * std::numbers::pi / std::min(std::max({nx, ny, nz}), finest_grid);
  const Wavenumber corner = fourier.wavenumber(fourier.columns() - 1, ny / 2 + ny * (nz / 2));
  result.shells.resize(std::lrint(length(corner) / result.shell_width) + 1);

  // The rows are summed in a fixed number of groups, whatever the number of threads.
  const int groups = std::min(fourier.rows(), 32);
  std::vector<std::vector<PerWave>> partial(groups, result.shells);
#pragma omp parallel for
  for (int group = 0; group < groups; ++group) {
    for (int j = group; j < fourier.rows(); j += groups) {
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
  const std::size_t planes = planes_of(spectrum);
  for (std::size_t v = 0; v < planes; ++v) part[v].resize(fourier.size());
#pragma omp parallel for
  for (std::size_t n = 0; n < fourier.size(); ++n) {
    const Wavenumber k = fourier.wavenumber(n);
    const WaveAmplitudes amplitudes = basis.split(k, coefficients_at(spectrum, n));
    const auto add_strand = [&](Strand strand) {
      const auto shape = basis.shape(k, strand);
      for (std::size_t v = 0; v < planes; ++v)
        part[v][n] += shape[v] * amplitudes[index_of(strand)];
    };
    add_strand(wave);
    if (wave == Wave::shear) add_strand(second_shear);
  }
  Departure result;
  transform_back(fourier, part, result);
  return result;
}

}  // namespace hlbm
