// Where a case's bodies may not be what their author meant.
#pragma once

#include "common/case/given_fields.hpp"
#include "hlbm/case.hpp"

namespace hlbm {

/// Adds the parts and gaps that are thinner than a cell, a shape that a periodic side cuts off, and
/// a velocity that crosses a surface, each with its place. Throws InputError as solids_of does.
void doubt_bodies(const Case& c, Remarks& remarks);

}  // namespace hlbm
