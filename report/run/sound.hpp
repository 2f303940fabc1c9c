// The section of a run's page on its sound: as a field, and at the probes.
#pragma once

#include "hlbm/run.hpp"
#include "report/page/page.hpp"

namespace hlbm::report {

void add_sound(page::Page& page, const RunResult& run);

}  // namespace hlbm::report
