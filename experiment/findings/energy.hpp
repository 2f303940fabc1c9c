// Whether a run has kept its energy.
#pragma once

#include "hlbm/run.hpp"

namespace hlbm {

/// The change of the total energy that the sides do not account for, over all the energy that has
/// been in the box: that of the start, and what has come in since.
double energy_drift_of(const RunResult& run);

}  // namespace hlbm
