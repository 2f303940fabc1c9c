// What a run says of its bodies.
#pragma once

#include <string>
#include <vector>

#include "hlbm/run.hpp"

namespace hlbm::report {

/// The loads of each, and the mass that they have leaked. Nothing for a run that diverged.
std::vector<std::string> describe_bodies(const RunResult& run);

}  // namespace hlbm::report
