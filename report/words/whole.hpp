// What is said of the sides, the corners and the gradients of a flow.
#pragma once

#include <string>
#include <vector>

#include "hlbm/run.hpp"

namespace hlbm::report {

/// "(0.1, 0.25) m", or "x = 0.1 m" in one dimension.
std::string place_text(const Case& c, double x, double y, double z = no_value);

/// "at the top side", "in the temperature gradient"
std::string where_text(const WholeVerdict::Site& site);

/// A paragraph on what grows and where, or on what was found to be stable. Empty for a uniform flow
/// without sides.
std::string describe_whole(const Case& c, const WholeVerdict& whole);

// Of a run whose summary has that part.
std::string describe_oscillation(const RunResult& run);
std::string describe_disturbance(const RunResult& run);

/// For the terminal, with its heading.
std::string reflections_text(const Case& c, const WholeVerdict& whole);

}  // namespace hlbm::report
