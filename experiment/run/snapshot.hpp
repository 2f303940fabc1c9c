// The fields of one step, reduced for the report.
#pragma once

#include <optional>
#include <vector>

#include "analysis/local/local.hpp"
#include "experiment/run/sampler.hpp"

namespace hlbm {

/// The slices of a volume go through the node of a divergence.
Snapshot snapshot_of(const Case& c, Sampler& sampler, const std::optional<Divergence>& divergence);

/// The local growth rate of a flow with these states, on the nodes of a Snapshot.
std::vector<double> growth_picture(const Case& c, const LocalStability& states,
                                   const Primitives& flow);

}  // namespace hlbm
