// The modes of the real solver, from its response to tiny perturbations.
#pragma once

#include <vector>

#include "analysis/modes/modes.hpp"

namespace hlbm::app {

/// Perturbs each variable of one node of the uniform flow in turn, and steps the solver once. The
/// Fourier transform of that response is M(k), for any k. The limiter and the shock sensor, which
/// have no linear response, are off.
Stencil measure_step(const Model& model);

/// The modes of a measured step, each at the place of its nearest among `theory`, which is
/// analysis.modes(k). Only their naming uses `analysis`.
std::vector<Eigenmode> measured_modes(const Stencil& step, const ModeAnalysis& analysis,
                                      const Wavenumber& k, const std::vector<Eigenmode>& theory);

/// The largest |ω_measured − ω_theory| Δt among the modes that best match the physical waves.
double measurement_error(const ModeAnalysis& analysis, const Wavenumber& k,
                         const std::vector<Eigenmode>& theory,
                         const std::vector<Eigenmode>& measured);

}  // namespace hlbm::app
