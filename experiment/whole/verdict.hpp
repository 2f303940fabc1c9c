// The verdict on the sides, the corners and the steepest gradients of a flow.
#pragma once

#include <cstdint>
#include <vector>

#include "common/physics/state.hpp"
#include "hlbm/check.hpp"

namespace hlbm {

// The flow may be on a coarser grid of the case's box.

/// For a run of so many steps. It leaves out the reflections.
WholeVerdict whole_verdict(const Case& c, const Primitives& flow, std::int64_t steps);

/// Of each open side that sound can reach and return from.
std::vector<WholeVerdict::Reflection> reflections_of(const Case& c, const Primitives& flow);

}  // namespace hlbm
