// Richardson's extrapolation, from the same quantity on three grids.
#pragma once

#include <array>

#include "hlbm/check.hpp"

namespace hlbm {

struct Convergence {
  enum class Kind {
    converges,
    settled,     ///< the two finer grids agree to round-off
    oscillates,  ///< the two changes have opposite signs
    irregular,   ///< no order within the plausible bounds fits them
  } kind = Kind::irregular;
  double order = no_value;
  double extrapolated = no_value;  ///< to cells of no size
};

/// Fits f = f₀ + C hᵖ to three values, coarsest first. The ratios of the spacings may differ.
/// `size` is that against which round-off is judged.
Convergence convergence_of(const std::array<double, 3>& spacings,
                           const std::array<double, 3>& values, double size);

}  // namespace hlbm
