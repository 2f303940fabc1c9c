// report.html: of one run, or of several side by side.
#pragma once

#include <filesystem>
#include <vector>

#include "app/run/formats.hpp"

namespace hlbm::app {

inline constexpr std::string_view comparison_subtitle = "A comparison of hlbm runs";

/// Writes report.html in `folder`.
void write_report(const std::filesystem::path& folder, const RunResult& run);

/// Writes report.html in `folder` from the runs in `sources`, and returns their summaries, each
/// with the keys on which they differ. Throws InputError, before it writes, if one holds no run.
std::vector<ListedRun> write_comparison(const std::filesystem::path& folder,
                                        const std::vector<std::filesystem::path>& sources);

}  // namespace hlbm::app
