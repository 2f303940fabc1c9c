// Runs one case. Both functions show progress, end early on divergence or once stop_signal() is
// set, and throw InputError for a case that cannot run.
#pragma once

#include <filesystem>

#include "app/run/folder.hpp"
#include "app/run/result.hpp"

namespace hlbm::app {

/// Writes nothing.
RunResult simulate(const Case& c);

/// Writes a run's folder, with its report.
RunResult run_into(const std::filesystem::path& folder, const Case& c, Earlier earlier);

}  // namespace hlbm::app
