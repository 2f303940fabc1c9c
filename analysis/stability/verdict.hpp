// Whether a scheme is linearly stable in its own mean flow.
#pragma once

#include "analysis/linearisation.hpp"

namespace hlbm {

struct Verdict {
  bool stable = true;     ///< max_growth is at most neutral_growth
  double max_growth = 0;  ///< Im ω Δt
  Wavenumber k{};         ///< where, with ky ≥ 0; the origin, which is neutral, if stable
};

/// Samples a grid over the whole plane with its edges, k = 0 and rings that close in on the origin,
/// then refines around the worst wavenumbers. Takes some 10 ms.
Verdict stability_verdict(const Model& model);

}  // namespace hlbm
