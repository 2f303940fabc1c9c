// Growth that the eigenvalues do not show: that of the norm of M(k)ⁿ.
#pragma once

#include <cstdint>
#include <optional>

#include "analysis/linear_model.hpp"

namespace hlbm {

/// The most that a disturbance of the flow gains in Chu's norm within `steps`.
TransientGain largest_gain(const LinearModel& linear, std::int64_t steps);

/// The same for a disturbance of the step's own components, in their Euclidean norm.
TransientGain largest_gain(const Stencil& step, int dimensions, std::int64_t steps);

/// Growth as a power of the number of steps, from a defective eigenvalue on the unit circle. One at
/// k = 0 is returned only if there is no other. The step must not grow exponentially.
std::optional<AlgebraicGrowth> algebraic_growth(const Stencil& step, int dimensions);

/// matrixⁿ × vectors.
ComplexMatrix after_steps(ComplexMatrix matrix, std::int64_t steps, ComplexMatrix vectors);

}  // namespace hlbm
