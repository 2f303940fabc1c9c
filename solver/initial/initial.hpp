// The flow at the start of a run.
#pragma once

#include "common/case/given_fields.hpp"
#include "common/physics/state.hpp"

namespace hlbm {

/// The field that [initial] describes, in lattice units; the uniform mean flow if there is none.
/// Throws InputError for a formula or file that is faulty, or that gives a value that is not finite
/// or a density or temperature that is not positive.
///
/// A wave is the inviscid physical one, A cos(k·x) with k = 2π periods/cells along each axis. A is
/// u'/c for shear and for sound, and T'/T̄ for entropy. Shear lies along ẑ × k, or along y if k is
/// along z. In three dimensions a vortex is a column along z, and a spot is a ball.
/// `initial.eigenmode` is not seen here, since it takes the analysis.
///
/// `remarks`, if given, gains what there is to say about a formula or a file.
Primitives initial_flow(const Case& c, Remarks* remarks = nullptr);

}  // namespace hlbm
