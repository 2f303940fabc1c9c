// Global modes in plain words.
#pragma once

#include <string>

#include "hlbm/modes.hpp"
#include "report/words/run.hpp"

namespace hlbm::report {

/// Why a mode is of its kind, as the end of a sentence.
std::string describe_evidence(const GlobalModes& modes, const GlobalMode& mode);

Conclusion conclude(const GlobalModes& modes);
Conclusion conclude(const ModeSweep& sweep);

page::Table table_of(const GlobalModes& modes);
/// The leading mode at each point.
page::Table table_of(const ModeSweep& sweep);

/// The value of the last swept key at a point, or the first of a list; NaN if it is no number.
double swept_number(const ModeSweep& sweep, std::size_t point);
/// "flow.mach = 0.3", of all the swept keys but the last `without`.
std::string swept_text(const ModeSweep& sweep, std::size_t point, std::size_t without = 0);

}  // namespace hlbm::report
