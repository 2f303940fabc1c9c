// Runs every combination of a [sweep], each into a folder of its own.
#pragma once

#include <filesystem>
#include <string>

#include "app/run/folder.hpp"
#include "common/case_file/case_file.hpp"

namespace hlbm::app {

inline constexpr std::size_t most_sweep_runs = 10000;

struct SweepOutcome {
  Status status = Status::finished;
  std::string json;  ///< its summary.json; on the first rank only
};

/// Under an MPI launcher the ranks share the runs, and each must call it.
SweepOutcome run_sweep(const std::filesystem::path& folder, const CaseFile& file, Earlier earlier);

}  // namespace hlbm::app
