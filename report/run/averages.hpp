// The section of a run's page on its time averages.
#pragma once

#include "hlbm/run.hpp"
#include "report/page/page.hpp"

namespace hlbm::report {

void add_averages(page::Page& page, const RunResult& run);

}  // namespace hlbm::report
