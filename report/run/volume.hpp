// What the page of a run shows of three dimensions alone.
#pragma once

#include "hlbm/run.hpp"
#include "report/page/page.hpp"

namespace hlbm::report {

/// The last fields on a plane across each axis. False if the run has no such planes.
bool add_slices(page::Page& page, const RunResult& run, const Findings& findings);

/// The kinetic energy, its rate of loss, the enstrophy and the spectrum, against time.
void add_eddies(page::Page& page, const RunResult& run);

}  // namespace hlbm::report
