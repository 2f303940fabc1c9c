// The Navier–Stokes–Fourier waves at one wavenumber, as a basis for macroscopic perturbations.
#pragma once

#include <array>
#include <complex>
#include <span>
#include <vector>

#include "analysis/modes/eigensystem.hpp"
#include "analysis/modes/navier_stokes.hpp"

namespace hlbm {

class WaveExpansion {
 public:
  /// The amplitude of each wave, by index_of.
  using Amplitudes = PerStrand<std::complex<double>>;
  /// What one unit of each Macroscopic variable counts for.
  using Weights = std::array<double, flow_variables(3)>;

  /// `macroscopic` takes a state vector to its Macroscopic part, and must outlive this object.
  WaveExpansion(const Model& model, const Wavenumber& k, const RealMatrix& macroscopic);

  const PhysicalWave& wave(Wave wave) const { return waves_[index_of(wave)]; }

  Macroscopic macroscopic_of(const ComplexVector& state) const;

  /// The a in macroscopic_of(state) = Σ a_w shape_w.
  Amplitudes amplitudes_of(const ComplexVector& state) const;

  /// The |a_w|, scaled to sum to 1, where each wave has unit length once its variables are
  /// multiplied by `weights`. Two shear waves count as the one that they add up to.
  PerWave shares_of(const ComplexVector& state, const Weights& weights) const;

  /// Chu's energy of each a_w shape_w, scaled to sum to 1.
  PerWave energy_shares_of(const ComplexVector& state) const;

  /// Recombines a basis of an eigenspace so that its vectors are as near to single waves as can be,
  /// and those left over have no macroscopic part.
  void separate(std::vector<ComplexVector>& vectors) const;

 private:
  PerWave shares_of(const Amplitudes& amplitudes, const Weights& weights, bool squared) const;

  PerStrand<PhysicalWave> waves_;
  const RealMatrix& macroscopic_;
  double gamma_;
  ComplexMatrix to_amplitudes_;
};

/// The Euclidean length of a Macroscopic or a ComplexVector.
inline double length_of(std::span<const std::complex<double>> vector) {
  double sum = 0;
  for (const std::complex<double> entry : vector) sum += std::norm(entry);
  return std::sqrt(sum);
}

/// The cosine of the angle between two vectors, whatever their phases.
double overlap(const ComplexVector& a, const ComplexVector& b);

}  // namespace hlbm
