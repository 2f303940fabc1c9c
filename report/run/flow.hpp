// The flow itself, in absolute values, through the frames of a run.
#pragma once

#include <filesystem>

#include "hlbm/run.hpp"
#include "report/page/page.hpp"

namespace hlbm::report {

/// The arrays of a frame, from the departures that a snapshot holds.
Columns whole_fields(const Case& c, const Snapshot& s);

/// With a slider through some of the frames in `folder`. Without frames it shows the last fields.
void add_flow(page::Page& page, const RunResult& run, const Findings& findings,
              const std::filesystem::path& folder);

}  // namespace hlbm::report
