// The equivalent equations of a step: the differential equations that its long waves obey,
//     ∂_t w = Σ_n A_n ∂ⁿ w,
// where ∂ is the derivative along the direction of k. docs/series.md gives the method.
#pragma once

#include <array>
#include <optional>

#include "analysis/linear_model.hpp"
#include "analysis/modes/navier_stokes.hpp"

namespace hlbm {

/// A_1 to A_4. An entry that is within the error of the step is exactly zero.
using Equations = std::array<RealMatrix, series_order>;

/// Of any step, in quantities that it conserves.
struct ConservedEquations {
  RealMatrix quantities;  ///< each row holds the weights of the step's components in one
  Equations terms;
};

/// Empty if the step conserves nothing, or if its eigenvalue 1 at k = 0 is defective.
std::optional<ConservedEquations> conserved_equations(const Stencil& step,
                                                      const Wavenumber& direction);

/// Of a fluid. Each matrix has a row for each of the flow's variables, with zeros for a variable
/// or a wave that the fluid lacks.
struct WaveEquations {
  Equations flow;  ///< in those variables
  /// In the amplitudes of WaveBasis. Waves of different speeds are uncoupled, so each diagonal
  /// entry of sound is the series of an eigenvalue, and shear and entropy share a block. The other
  /// entries are the couplings that were taken out.
  Equations waves;
  /// Σ_n shapes[n] ∂ⁿ, from n = 0, gives the amplitudes that each uncoupled wave holds.
  Equations shapes;
};

/// Empty unless the step conserves one quantity for each variable of the fluid, and its long waves
/// include two of sound.
std::optional<WaveEquations> wave_equations(const LinearModel& linear, const Wavenumber& direction);

/// The same for the Navier–Stokes–Fourier equations.
WaveEquations navier_stokes_equations(const Model& model, const Wavenumber& direction);

/// The terms by which the scheme turns one wave into another, less those of physics.
std::array<double, series_order> spurious_terms(const WaveEquations& scheme,
                                                const WaveEquations& physics, Strand from,
                                                Strand to);

}  // namespace hlbm
