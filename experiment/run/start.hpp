// What a run needs before its first step.
#pragma once

#include "common/case/given_fields.hpp"
#include "common/physics/state.hpp"

namespace hlbm {

/// The state at step 0, also for initial.eigenmode. Throws InputError for a faulty initial flow.
State initial_state(const Case& c, Remarks* remarks = nullptr);

/// The most memory that a run of the case holds, with its diagnostics and output, in bytes.
double run_memory(const Case& c);

/// Throws InputError with the need and the limit if the machine cannot hold the run.
void require_run_memory(const Case& c);

}  // namespace hlbm
