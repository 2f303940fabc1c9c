// The modes of a scheme, named by the Navier–Stokes–Fourier waves that they carry.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "analysis/linearisation.hpp"
#include "analysis/modes/eigensystem.hpp"
#include "analysis/modes/navier_stokes.hpp"
#include "hlbm/spectrum.hpp"

namespace hlbm {

struct Eigenmode : Mode {
  ComplexVector state{};      ///< the eigenvector; on components_of(model) in the discrete scheme
  Macroscopic macroscopic{};  ///< its macroscopic part
  double second_shear_share = 0;  ///< the part of its energy in shear that the second wave has
};

/// Throws InputError for an invalid case, or a wavenumber that its lattice does not have.
void validate(const Case& c, const Wavenumber& k);
void validate(const Wavenumber& k, int dimensions);

/// The name of its wave, or "ghost" or "spurious".
std::string_view mode_name(const Mode& mode);

/// The wave with the largest share, whether or not that exceeds η.
Wave dominant_wave(const Mode& mode);

/// For a sentence: "the shear wave", "a ghost mode", "a spurious mode (62% shear, 35% entropy)".
std::string describe_mode(const Mode& mode);

/// The least damped mode that is identified as `wave`, or null.
const Eigenmode* find_wave(const std::vector<Eigenmode>& modes, Wave wave);

/// Re ω / |k| in cells a step; NaN at k = 0.
double phase_velocity(const Mode& mode, const Wavenumber& k);

/// Linearises a case once, and then serves any wavenumber, from any number of threads.
class ModeAnalysis {
 public:
  explicit ModeAnalysis(const Case& c, System system = System::discrete);
  /// Of whatever the spectrum is of.
  explicit ModeAnalysis(const Spectrum& subject);

  const Model& model() const { return model_; }
  System system() const { return system_; }
  double eta() const { return settings_.eta; }
  const RealMatrix& macroscopic() const { return macroscopic_; }
  /// Of the discrete system alone.
  const Stencil& step() const { return std::get<Stencil>(operator_); }

  /// Least damped first. Zero eigenvalues of the step are not modes, and are left out.
  /// BranchRay adds Mode::branch.
  std::vector<Eigenmode> modes(const Wavenumber& k) const;

  /// As modes(), for a matrix that stands in for the analysis' own at k: a measured one, say.
  /// Eigenvalues that differ by less than its relative `accuracy` count as equal.
  std::vector<Eigenmode> modes_of(const ComplexMatrix& matrix, const Wavenumber& k,
                                  double accuracy) const;

  /// Of `modes`, the one that best matches a wave of frequency `exact`, whatever η. Null if none
  /// carries any of that wave.
  const Eigenmode* best_match(const std::vector<Eigenmode>& modes, Wave wave,
                              std::complex<double> exact) const;

  /// The same, and for shear in three dimensions the next best as well. It is the worse that comes
  /// last.
  std::vector<const Eigenmode*> best_matches(const std::vector<Eigenmode>& modes, Wave wave,
                                             std::complex<double> exact) const;

  /// a − b. In the discrete scheme, which cannot tell ω from ω + 2π, its real part is within ±π.
  std::complex<double> frequency_difference(std::complex<double> a, std::complex<double> b) const;

  /// The scheme's own version of a wave, its best_match(), scaled so
  /// that its macroscopic part holds the wave's PhysicalWave::shape exactly once. Of two shear
  /// waves it is the first.
  Eigenmode mode_of_wave(const Wavenumber& k, Wave wave) const;

  /// ∂ Re ω / ∂k of a mode at k, in cells a step; NaN at k = 0, where sound has no direction.
  Coordinates<double> group_velocity(const Eigenmode& mode, const Wavenumber& k) const;

 private:
  ComplexMatrix matrix_at(const Wavenumber& k) const;

  Model model_;
  Analysis settings_;
  System system_;
  std::variant<Stencil, ContinuousSystem> operator_;
  RealMatrix macroscopic_;
  /// What one unit of each Macroscopic variable counts for in the length of a wave.
  std::array<double, flow_variables(3)> weights_;
};

}  // namespace hlbm
