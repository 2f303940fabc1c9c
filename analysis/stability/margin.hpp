// How far a step is from the edge of stability, on either side of it.
#pragma once

#include "analysis/stencil.hpp"

namespace hlbm {

/// The least of −Im ω Δt/min(d², 1) over the wavenumbers with d ≥ k_min, where d is the distance to
/// the nearest neutral one of k = 0 and the waves of two cells.
Margin stability_margin(const Stencil& step, int dimensions, double k_min);

}  // namespace hlbm
