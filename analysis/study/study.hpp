// A stability study: the Mach limit at each point of a sweep.
#pragma once

#include <cstddef>
#include <functional>
#include <vector>

#include "analysis/stability/mach_limit.hpp"
#include "common/case/file/case_file.hpp"

namespace hlbm {

struct StudyResults {
  CaseFile file;
  std::vector<MachLimit> limits;  ///< one for each of file.points()
};

/// Computes every point in memory on this process's threads, and reports to `progress`, one call at
/// a time, how many are done. Once `stop` says so, it leaves the rest of the points out.
StudyResults run_study(
    const CaseFile& file, const std::function<void(std::int64_t)>& progress = [](std::int64_t) {},
    const std::function<bool()>& stop = [] { return false; });

/// For each point, the first one that poses the same problem. Points differ without effect in a key
/// that does not apply, such as scheme.pressure_work with an entropy equation.
std::vector<std::size_t> first_equivalents(const CaseFile& file);

/// The limit of one point, from a search that the calling thread keeps for its next.
MachLimit limit_of_point(const CaseFile& file, std::size_t point);

}  // namespace hlbm
