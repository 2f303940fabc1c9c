// The mean coefficients of a body, and the oscillation of its lift.
#pragma once

#include "hlbm/run.hpp"

namespace hlbm {

/// Fills in `mean` and `shedding` from the record of probes.csv: from output.average_from on, or
/// else from the periods in its second half that are most alike.
void add_shedding(const Case& c, const Columns& record, BodyLoads& body);

}  // namespace hlbm
