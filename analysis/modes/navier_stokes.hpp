// The linearised Navier–Stokes–Fourier equations that a model stands for, and their waves.
#pragma once

#include <array>
#include <complex>
#include <cstddef>
#include <string_view>
#include <vector>

#include "analysis/linearisation.hpp"
#include "analysis/wavenumbers.hpp"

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

/// A wave, with the two shear waves of three dimensions told apart. Their velocities lie along the
/// first and the second vector of a WaveFrame.
struct Strand {
  constexpr Strand(Wave of, bool is_second = false) : wave(of), second(is_second) {}
  bool operator==(const Strand&) const = default;

  Wave wave;
  bool second;
};
inline constexpr Strand second_shear{Wave::shear, true};

/// The second shear wave comes after all_waves.
constexpr std::size_t index_of(Strand strand) {
  return strand.second ? all_waves.size() : index_of(strand.wave);
}
constexpr Strand strand_at(std::size_t index) {
  return index < all_waves.size() ? all_waves[index] : second_shear;
}
template <class T>
using PerStrand = std::array<T, all_waves.size() + 1>;

/// As waves_of, with the second shear wave beside the first.
std::vector<Strand> strands_of(const Model& model);
/// Those of one wave.
std::vector<Strand> strands_of(const Model& model, Wave wave);

/// As wave_name, or "second_shear".
std::string_view strand_name(Strand strand);

/// The amplitudes of the flow's variables. That of u'z/c is zero below three dimensions.
using Macroscopic = std::array<std::complex<double>, flow_variables(3)>;

/// The mean flow's, in cells a step.
inline Wavenumber mean_velocity(const Model& m) {
  return in_dimensions({m.ux, m.uy, m.uz}, m.dimensions);
}

/// The matrix L(k) in d/dt v = L v for the flow's variables v, in lattice units. The rows and
/// columns of uy in one dimension and of T in an athermal scheme are zero.
ComplexMatrix navier_stokes_operator(const Model& model, const Wavenumber& k);

struct PhysicalWave {
  std::complex<double> omega;  ///< ω Δt
  Macroscopic shape{};         ///< of unit length
};

/// The eigenmodes of that operator, by index_of; all zero for a wave that the model lacks.
/// acoustic+ travels along k relative to the flow. At k = 0 they are the limits along +x.
PerStrand<PhysicalWave> navier_stokes_waves(const Model& model, const Wavenumber& k);

}  // namespace hlbm
