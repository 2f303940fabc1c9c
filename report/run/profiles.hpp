// The sections of a run's page on its walls and its lines.
#pragma once

#include "hlbm/run.hpp"
#include "report/page/page.hpp"

namespace hlbm::report {

void add_walls(page::Page& page, const RunResult& run);
void add_lines(page::Page& page, const RunResult& run);

}  // namespace hlbm::report
