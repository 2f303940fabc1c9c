#include "analysis/modes/wave_expansion.hpp"

#include <cmath>
#include <utility>

namespace hlbm {

WaveExpansion::WaveExpansion(const Model& model, const Wavenumber& k, const RealMatrix& macroscopic)
    : waves_(navier_stokes_waves(model, k)), macroscopic_(macroscopic), gamma_(model.gamma) {
  const int size = macroscopic.rows;
  ComplexMatrix shapes{.rows = size, .columns = size};
  for (int w = 0; w < size; ++w) {
    for (int n = 0; n < size; ++n) shapes(n, w) = waves_[w].shape[n];
  }
  // A wave that the model lacks stands for the variable that it lacks, which is always zero.
  if (model.dimensions == 1) shapes(2, index_of(Wave::shear)) = 1;
  if (!model.thermal()) shapes(3, index_of(Wave::entropy)) = 1;
  to_amplitudes_ = inverse(shapes);
}

Macroscopic WaveExpansion::macroscopic_of(const ComplexVector& state) const {
  Macroscopic result{};
  for (int row = 0; row < macroscopic_.rows; ++row) {
    for (int n = 0; n < macroscopic_.columns; ++n) result[row] += macroscopic_(row, n) * state[n];
  }
  return result;
}

WaveExpansion::Amplitudes WaveExpansion::amplitudes_of(const ComplexVector& state) const {
  const Macroscopic part = macroscopic_of(state);
  Amplitudes result{};
  for (int w = 0; w < to_amplitudes_.rows; ++w) {
    for (int n = 0; n < to_amplitudes_.rows; ++n) result[w] += to_amplitudes_(w, n) * part[n];
  }
  return result;
}

PerWave WaveExpansion::shares_of(const Amplitudes& amplitudes, const Weights& weights,
                                 bool squared) const {
  PerWave shares{};
  const auto size_of = [&](Strand strand) {
    Macroscopic weighted = waves_[index_of(strand)].shape;
    for (std::size_t n = 0; n < weighted.size(); ++n)
      weighted[n] *= weights[n] * amplitudes[index_of(strand)];
    return length_of(weighted);
  };
  double sum = 0;
  for (const Wave wave : all_waves) {
    const double length =
        wave == Wave::shear ? std::hypot(size_of(wave), size_of(second_shear)) : size_of(wave);
    sum += shares[index_of(wave)] = squared ? length * length : length;
  }
  for (double& share : shares) share /= sum;
  return shares;
}

PerWave WaveExpansion::shares_of(const ComplexVector& state, const Weights& weights) const {
  return shares_of(amplitudes_of(state), weights, false);
}

// Twice Chu's energy, over ρ̄c², is |ρ'/ρ̄|²/γ + |u'/c|² + |T'/T̄|²/(γ(γ−1)).
PerWave WaveExpansion::energy_shares_of(const ComplexVector& state) const {
  const double temperature = gamma_ > 1 ? 1 / std::sqrt(gamma_ * (gamma_ - 1)) : 0;
  return shares_of(amplitudes_of(state), {1 / std::sqrt(gamma_), 1, 1, temperature, 1}, true);
}

// Gauss–Jordan elimination on the vectors' amplitudes, with full pivoting: each vector in turn
// takes the strongest wave that is left, and that wave is removed from all the others.
void WaveExpansion::separate(std::vector<ComplexVector>& vectors) const {
  constexpr double faintest = 1e-9;
  for (std::size_t done = 0; done < vectors.size(); ++done) {
    std::size_t pivot = done;
    std::size_t wave = 0;
    double strongest = faintest;
    for (std::size_t n = done; n < vectors.size(); ++n) {
      const Amplitudes amplitudes = amplitudes_of(vectors[n]);
      for (std::size_t w = 0; w < amplitudes.size(); ++w) {
        if (std::abs(amplitudes[w]) <= strongest) continue;
        strongest = std::abs(amplitudes[w]);
        pivot = n;
        wave = w;
      }
    }
    if (strongest == faintest) return;
    std::swap(vectors[done], vectors[pivot]);
    const std::complex<double> held = amplitudes_of(vectors[done])[wave];
    for (std::size_t n = 0; n < vectors.size(); ++n) {
      if (n == done) continue;
      const std::complex<double> factor = amplitudes_of(vectors[n])[wave] / held;
      for (int entry = 0; entry < macroscopic_.columns; ++entry) {
        vectors[n][entry] -= factor * vectors[done][entry];
      }
    }
  }
}

double overlap(const ComplexVector& a, const ComplexVector& b) {
  std::complex<double> sum = 0;
  for (std::size_t n = 0; n < a.size(); ++n) sum += std::conj(a[n]) * b[n];
  return std::abs(sum) / (length_of(a) * length_of(b));
}

}  // namespace hlbm
