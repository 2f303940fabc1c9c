// Which θ and σ are safe for a flow that is not uniform.
#pragma once

#include "analysis/local/local.hpp"
#include "common/physics/thresholds.hpp"

namespace hlbm {

/// Above this, σ damps too little for a flow that the grid does not resolve.
inline constexpr double highest_sigma = 0.5;

/// A standard that a scheme's settings can meet in a flow.
struct Safety {
  double room = 1;              ///< as for LocalStability::gain
  double gain = harmless_gain;  ///< the most that is allowed

  bool admits(const LocalStability& flow, const Case& c) const;
};

struct SafeChoice {
  Case chosen;
  Safety safety;      ///< the strictest that some choice meets
  bool safe = false;  ///< or else nothing was, and this is among the least risks
};

/// The values of θ that are tried for a flow, from the largest that its signals and its
/// diffusion allow.
std::vector<double> theta_ladder(const LocalStability& flow, const Case& c);

/// The case with the largest θ, and then the largest σ, that meet the strictest standard that any
/// do. It changes only those of the two that are `automatic`.
SafeChoice quickest_safe(const LocalStability& flow, const Case& c);

}  // namespace hlbm
