// The results of sweeps as tables.
#pragma once

#include <string>

#include "analysis/study/study.hpp"
#include "common/io/csv.hpp"

namespace hlbm {

/// The value of a swept key.
void add_cell(Csv& csv, const Value& value);

/// A row for each point: its swept keys, max_mach, at_ceiling, monotonic and unstable_below.
std::string study_csv(const StudyResults& results);

/// The same under "rows", with the format's version.
std::string study_json(const StudyResults& results);

}  // namespace hlbm
