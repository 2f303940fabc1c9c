// The part of a run's page that sets the linearised run beside it.
#pragma once

#include "hlbm/run.hpp"
#include "report/page/page.hpp"

namespace hlbm::report {

/// Nothing for a run that was no weak disturbance of a steady flow.
void add_disturbance(page::Page& page, const RunResult& run);
/// Nothing unless the run has an oscillation.
void add_ripple(page::Page& page, const RunResult& run);

}  // namespace hlbm::report
