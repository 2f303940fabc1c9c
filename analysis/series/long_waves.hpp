// What the equivalent equations say of a transfer, and of the purity of the longest waves.
#pragma once

#include <optional>

#include "analysis/linear_model.hpp"
#include "analysis/modes/branches.hpp"
#include "common/physics/thresholds.hpp"

namespace hlbm {

/// ∂_t to = coefficient ∂ⁿ from, with n the order and ∂ along the direction.
struct TransferTerm {
  int order = 0;
  double coefficient = 0;
  double degrees = 0;
  double elevation = 0;
};

/// The largest spurious term from one wave to another, over the directions of k and at
/// weighed_wavelength. Empty if there is none up to the fourth order, or if the scheme has no
/// equivalent equations. Two shear waves count as the mixture of them that has the largest term.
std::optional<TransferTerm> strongest_term(const LinearModel& linear, Wave from, Wave to);

/// Beyond the start of the ray, where round-off would mix the eigenvectors themselves.
LongWaves long_waves_of(const ModeAnalysis& analysis, const BranchRay& ray);

}  // namespace hlbm
