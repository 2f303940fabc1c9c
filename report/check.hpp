// The check of a sweep: the verdict at each point, and all of the least stable one.
#pragma once

#include <algorithm>
#include "common/case/file/case_file.hpp"
#include "hlbm/report.hpp"

namespace hlbm::report {

/// Those of one point of a sweep.
struct Verdicts {
  Verdict mean;
  LocalVerdict local;
  WholeVerdict whole;

  /// The larger, the worse; 0 for a point that passes.
  double danger() const {
    return std::max({mean.stable ? 0 : mean.max_growth,
                     local.stable ? 0 : std::max(local.max_growth, 1e-12),
                     whole.stable ? 0 : whole.max_growth});
  }
};

std::string text(const CheckResult& check, const CaseFile& file,
                 const std::vector<Verdicts>& verdicts);
std::string json(const CheckResult& check, const CaseFile& file,
                 const std::vector<Verdicts>& verdicts);

}  // namespace hlbm::report
