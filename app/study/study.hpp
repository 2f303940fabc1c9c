// A stability study: the Mach limit at each point of a sweep.
#pragma once

#include <cstddef>
#include <vector>

#include "analysis/stability/mach_limit.hpp"
#include "common/case_file/case_file.hpp"

namespace hlbm::app {

struct StudyResults {
  CaseFile file;
  std::vector<MachLimit> limits;  ///< one for each of file.points()
};

/// Computes every point in memory on this process's threads, and shows progress.
StudyResults run_study(const CaseFile& file);

/// For each point, the first one that poses the same problem. Points differ without effect in a key
/// that does not apply, such as scheme.pressure_work with an entropy equation.
std::vector<std::size_t> first_equivalents(const CaseFile& file);

/// The limit of one point, from a search that the calling thread keeps for its next.
MachLimit limit_of_point(const CaseFile& file, std::size_t point);

}  // namespace hlbm::app
