// Splits a small departure from a uniform flow into shear, entropy and two acoustic waves.
//
// Chu's energy, over ρ̄c², is ½ [ |u'/c|² + (p'/γp̄)² + (s'/c_p)²/(γ−1) ]. The inviscid waves are
// orthogonal in it, so their energies add up to the whole.
#pragma once

#include <array>
#include <complex>
#include <vector>

#include "analysis/modes/navier_stokes.hpp"
#include "analysis/prediction/departure.hpp"

namespace hlbm {

/// Scaled so that a wave's energy is half its squared modulus.
using WaveAmplitudes = PerStrand<std::complex<double>>;

/// The squared modulus of each wave, with both shear waves as one.
inline PerWave squares_of(const WaveAmplitudes& a) {
  return {std::norm(a[0]) + std::norm(a[index_of(second_shear)]), std::norm(a[1]), std::norm(a[2]),
          std::norm(a[3])};
}

/// A real field holds k and −k alike, so its two acoustic waves can only be told apart against a
/// direction: acoustic+ runs with `forward` relative to the flow, and acoustic− against it.
class WaveBasis {
 public:
  /// Forward is downstream, or along x in a flow at rest.
  explicit WaveBasis(const Model& model);
  WaveBasis(const Model& model, const Wavenumber& forward);

  WaveAmplitudes split(const Wavenumber& k, const ChuVector& departure) const;
  /// The departure of one wave with unit amplitude; zero for a wave that the model lacks.
  std::array<double, flow_variables(3)> shape(const Wavenumber& k, Strand strand) const;

 private:
  /// The unit vector along k or −k, whichever points forward.
  Wavenumber normal(const Wavenumber& k) const;

  WaveFrame forward_;
  double entropy_weight_;  ///< the amplitude of a unit of s'/c_v
  int dimensions_;
};

/// The basis of a run: as WaveBasis(model), but forward is along an initial wave's own k.
WaveBasis wave_basis_of(const Case& c);

/// Chu's energy as a mean over the nodes. It does not depend on the number of threads.
struct WaveEnergies {
  PerWave total{};
  double shell_width = 0;       ///< in radians a cell
  std::vector<PerWave> shells;  ///< shell n holds the wavenumbers nearest to |k| = n shell_width
};

WaveEnergies wave_energies(const WaveBasis& basis, const FourierTransform& fourier,
                           const DepartureSpectrum& spectrum);

/// The part of a flow that one wave carries.
Departure wave_part(const WaveBasis& basis, const FourierTransform& fourier,
                    const DepartureSpectrum& spectrum, Wave wave);

/// The variables at one index of a spectrum.
inline ChuVector coefficients_at(const DepartureSpectrum& spectrum, std::size_t index) {
  return {spectrum[0][index], spectrum[1][index], spectrum[2][index], spectrum[3][index],
          spectrum[chu::uz].empty() ? 0 : spectrum[chu::uz][index]};
}

}  // namespace hlbm
