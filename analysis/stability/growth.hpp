// Growth rates of the scheme, max Im ω Δt = ln(spectral radius of M(k)), for many wavenumbers.
#pragma once

#include <span>
#include <vector>

#include "analysis/linearisation.hpp"
#include "common/physics/simd/isa.hpp"

namespace hlbm {

/// The growth rate of `step`, usually linear_step(model), at each wavenumber. Uses OpenMP's
/// threads, and gives the same values for any number of them.
std::vector<double> growth_rates(const Stencil& step, std::span<const Wavenumber> wavenumbers,
                                 Isa isa = best_isa());

/// As growth_rates, on every pair (kx[i], ky[j]), at index i + j kx.size().
std::vector<double> growth_map(const Stencil& step, std::span<const double> kx,
                               std::span<const double> ky, Isa isa = best_isa());

/// The growth rate at one wavenumber from Eigen: the plain path that the others are tested against.
double plain_growth_rate(const Stencil& step, const Wavenumber& k);

}  // namespace hlbm
