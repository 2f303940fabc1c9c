// Signs that a given field, though possible, is not the one that its author had in mind.
#pragma once

#include "common/case/given_fields.hpp"
#include "common/physics/state.hpp"

namespace hlbm {

/// Warns if `flow`, which was made from `given`, is nowhere near the state in [flow].
void doubt_reference_state(const Case& c, const GivenFields& given, const Primitives& flow,
                           Remarks& remarks);

/// Warns of a jump across a periodic edge that the rest of its field does not have.
void doubt_periodic_edges(const Case& c, const GivenFields& given, Remarks& remarks);

/// Warns if the field is of another time than the one at which the formulas in t start.
void doubt_start_time(const Case& c, const GivenFields& given, Remarks& remarks);

}  // namespace hlbm
