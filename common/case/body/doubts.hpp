// Where a case's bodies may not be what their author meant.
#pragma once

#include "common/case/given_fields.hpp"
#include "hlbm/case.hpp"

namespace hlbm {

/// Adds the parts and gaps that are thinner than a cell, a shape that a periodic side cuts off, a
/// velocity that crosses a surface, and a probe inside a body. Throws InputError as solids_of does.
void doubt_bodies(const Case& c, Remarks& remarks);

}  // namespace hlbm
