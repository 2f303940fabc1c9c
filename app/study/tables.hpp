// A study's results as text.
#pragma once

#include <string>

#include "app/study/study.hpp"

namespace hlbm::app {

/// A row for each point: its swept keys, max_mach, at_ceiling, monotonic and unstable_below.
std::string study_csv(const StudyResults& results);

/// The same under "rows", with the format's version.
std::string study_json(const StudyResults& results);

/// The findings and the summary table, for a terminal.
std::string study_text(const StudyResults& results);

}  // namespace hlbm::app
