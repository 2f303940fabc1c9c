// A run's history, whose probes may have changed each time that it was resumed.
//
// A probe that is gone keeps its columns, after those of the case. One that has moved starts new
// columns, and the old ones take the name of a probe NAME_until_STEP.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "hlbm/run.hpp"

namespace hlbm {

/// The rows of a history.csv, with the readings of `c` and then those of its earlier probes.
std::vector<Sample> parse_history(std::string_view text, const Case& c);

/// Gives the rows of the run of `before` the readings of `now`, and keeps every value. Returns a
/// sentence for each probe that ends here.
std::vector<std::string> carry_over(std::vector<Sample>& rows, const Case& before, const Case& now);

}  // namespace hlbm
