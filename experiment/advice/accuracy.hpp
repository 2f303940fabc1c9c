// The error of a scheme at the flow's own scales, and the grid and scheme that would do.
#pragma once

#include <optional>

#include "experiment/advice/scales.hpp"

namespace hlbm {

/// It has no Accuracy::change.
Accuracy accuracy_at(const Case& c, const FlowScales& scales);

/// The case's own scheme, or else a preset that suits the flow, on the coarsest grid that is
/// adequate. Empty if none is that has up to 64 times the cells along each axis.
std::optional<Accuracy::Change> adequate_change(const Case& c, const FlowScales& scales,
                                                const Prospect& prospect);

}  // namespace hlbm
