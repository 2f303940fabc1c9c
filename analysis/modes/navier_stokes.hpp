// The linearised Navier–Stokes–Fourier equations that a model stands for, and their waves.
#pragma once

#include <array>
#include <complex>
#include <cstddef>
#include <string_view>
#include <vector>

#include "analysis/linearisation.hpp"

namespace hlbm {

inline constexpr std::array<Wave, 4> all_waves{Wave::shear, Wave::entropy, Wave::acoustic_plus,
                                               Wave::acoustic_minus};

/// The place of a wave in all_waves, and in every array with an entry for each wave.
constexpr std::size_t index_of(Wave wave) { return static_cast<std::size_t>(wave); }

/// "shear", "entropy", "acoustic+" or "acoustic-".
std::string_view wave_name(Wave wave);

/// The same for the name of a column or an array: "acoustic_plus".
std::string_view wave_identifier(Wave wave);

/// The waves that the model has: no shear in one dimension, no entropy in an athermal scheme.
std::vector<Wave> waves_of(const Model& model);

/// The direction of k at an angle. Exact along the axes, so that a line there has ky = 0 or kx = 0.
Wavenumber unit_vector(double degrees);

/// The amplitudes of (ρ'/ρ̄, u'x/c, u'y/c, T'/T̄).
using Macroscopic = std::array<std::complex<double>, 4>;

/// The 4 × 4 matrix L(k) in d/dt v = L v for a Macroscopic v, in lattice units. The rows and
/// columns of uy in one dimension and of T in an athermal scheme are zero.
ComplexMatrix navier_stokes_operator(const Model& model, const Wavenumber& k);

struct PhysicalWave {
  std::complex<double> omega;  ///< ω Δt
  Macroscopic shape{};         ///< of unit length
};

/// The eigenmodes of that operator, by index_of; all zero for a wave that the model lacks.
/// acoustic+ travels along k relative to the flow. At k = 0 they are the limits along +x.
std::array<PhysicalWave, 4> navier_stokes_waves(const Model& model, const Wavenumber& k);

}  // namespace hlbm
