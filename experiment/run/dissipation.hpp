// How fast the gas and the scheme each take kinetic energy out of a flow.
#pragma once

#include <optional>
#include <vector>

#include "analysis/modes/modes.hpp"
#include "common/case/sides.hpp"
#include "common/physics/state.hpp"
#include "hlbm/run.hpp"

namespace hlbm {

/// Measures the velocity gradients and their wavenumber, and weighs them with the damping that
/// linear theory gives to shear and to sound there. That is exact for one wave, and for any flow in
/// which what the scheme adds goes as k⁴.
Dissipation dissipation_in(const ModeAnalysis& analysis, const Primitives& flow,
                           const Bounded& bounded);

/// Summary::scheme_dissipation.
std::optional<double> share_of_scheme(const std::vector<Sample>& history);

}  // namespace hlbm
