// The part of a run's page on its bodies.
#pragma once

#include "hlbm/run.hpp"
#include "report/page/page.hpp"

namespace hlbm::report {

/// Their loads, these against time, and how they are spread over each surface.
void add_bodies(page::Page& page, const RunResult& run);

}  // namespace hlbm::report
