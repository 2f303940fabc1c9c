#include "analysis/study/study.hpp"

#include <functional>
#include <mutex>
#include <unordered_map>

#include "common/case/units.hpp"
#include "common/io/parallel.hpp"

namespace hlbm {
namespace {

/// All that a limit depends on.
struct Problem {
  Model model;
  Study study;

  bool operator==(const Problem&) const = default;
};

struct ProblemHash {
  std::size_t operator()(const Problem& problem) const {
    const Model& m = problem.model;
    std::size_t hash = 0;
    for (const double number : {m.sigma, m.added_sigma, m.cold_correction, m.theta, m.tau, m.gamma,
                                m.prandtl, m.bulk_ratio, m.mean_entropy, m.shock_viscosity,
                                problem.study.tolerance, problem.study.mach_ceiling}) {
      hash = 31 * hash + std::hash<double>{}(number);
    }
    return hash;
  }
};

}  // namespace

std::vector<std::size_t> first_equivalents(const CaseFile& file) {
  std::unordered_map<Problem, std::size_t, ProblemHash> seen;
  std::vector<std::size_t> firsts(file.points());
  for (std::size_t point = 0; point < firsts.size(); ++point) {
    Case c = file.point(point);
    set_flow(c, 0, {});
    firsts[point] = seen.try_emplace({make_model(c), c.study}, point).first->second;
  }
  return firsts;
}

MachLimit limit_of_point(const CaseFile& file, std::size_t point) {
  thread_local MachSearch search;
  return search.limit(file.point(point));
}

StudyResults run_study(const CaseFile& file, const std::function<void(std::int64_t)>& progress,
                       const std::function<bool()>& stop) {
  const std::vector<std::size_t> firsts = first_equivalents(file);
  StudyResults results{file, std::vector<MachLimit>(firsts.size())};
  std::mutex mutex;
  std::int64_t done = 0;
  for_each_in_parallel(
      firsts.size(),
      [&](std::size_t point) {
        if (stop()) return;
        if (firsts[point] == point) results.limits[point] = limit_of_point(file, point);
        const std::scoped_lock lock(mutex);
        progress(++done);
      },
      1);
  for (std::size_t point = 0; point < firsts.size(); ++point) {
    results.limits[point] = results.limits[firsts[point]];
  }
  return results;
}

}  // namespace hlbm
