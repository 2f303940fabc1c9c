// The states that a run can expect, from its initial field.
#pragma once

#include "analysis/local/local.hpp"

namespace hlbm {

/// With fewer cells where that loses nothing, or where the grid would not fit in memory.
Case coarsened(Case c);

/// The initial field of coarsened(c), or the mean flow on one node if the case has no field that
/// can run. θ and σ may be `automatic`.
struct ShownFlow {
  Case description;
  Primitives flow;
};
ShownFlow shown_flow(const Case& c);

/// Those of a flow at the start of a run, and those that its jumps and sides will make.
LocalStability outlook_of(const Case& c, const Primitives& flow,
                          std::size_t groups = LocalStability::usual_groups);

/// The same for the case's own field, or for its mean flow if it has none that can run. θ and σ may
/// be `automatic`.
LocalStability outlook_of(const Case& c, std::size_t groups = LocalStability::usual_groups);

/// So many groups are enough to choose between settings.
inline constexpr std::size_t groups_for_choices = 128;

}  // namespace hlbm
