// Runs every combination of a [sweep], each into a folder of its own.
#pragma once

#include <string>

#include "common/case/file/case_file.hpp"
#include "experiment/folder/folder.hpp"
#include "experiment/sweeps/crew.hpp"

namespace hlbm {

inline constexpr std::size_t most_sweep_runs = 10000;

struct SweepOutcome {
  Status status = Status::finished;
  std::string json;      ///< its summary.json; on the first rank only
  bool spoiled = false;  ///< likewise; Findings::spoiled of any run
};

/// The ranks of the crew share the runs, and each must call it.
SweepOutcome run_sweep(const CaseFile& file, const RunOptions& options, const Crew& crew = {});

}  // namespace hlbm
