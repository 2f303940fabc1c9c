// hlbm check and hlbm advise
#include "report/check.hpp"

#include "app/commands/commands.hpp"
#include "app/process/log.hpp"
#include "common/io/machine.hpp"

namespace hlbm::app {

CaseFile read_with_warnings(const std::filesystem::path& file, const CommonOptions& common) {
  CaseFile result = CaseFile::read(file, common.overrides);
  for (const std::string& warning : result.warnings()) log::warn("{}", warning);
  return result;
}

int check_command(const std::filesystem::path& file, const CommonOptions& common) {
  constexpr std::size_t most_points = 64;  // A longer sweep is work for hlbm study.
  const CaseFile cases = read_with_warnings(file, common);
  const bool whole = cases.points() <= most_points;
  if (!whole) {
    log::warn("The sweep has {} points, and check covers up to {}: this is the case without it.",
              cases.points(), most_points);
  }
  const auto point = [&](std::size_t n) { return whole ? cases.point(n) : cases.base(); };
  std::vector<report::Verdicts> verdicts(whole && cases.points() > 1 ? cases.points() : 0);
  std::size_t worst = 0;
  for (std::size_t n = 0; n < verdicts.size(); ++n) {
    const Case c = resolved(point(n));
    verdicts[n] = {stability(c), local_stability(c), whole_stability(c)};
    if (verdicts[n].danger() > verdicts[worst].danger()) worst = n;
  }
  const CheckResult result = check(point(worst));
  for (const std::string& note : result.notes) log::info("{}", note);
  for (const std::string& warning : result.warnings) log::warn("{}", warning);
  if (const std::string fault = initial_fault(result.description); !fault.empty()) {
    log::warn("A run would refuse this case: {}.", fault);
  }
  if (const MemoryLimit limit = memory_limit(); result.derived.run_bytes > limit.bytes) {
    log::warn("A run would not fit here: it needs {}, and {} is {}.",
              format_bytes(result.derived.run_bytes), limit.source, format_bytes(limit.bytes));
  }
  const auto print = [&](const auto&... what) {
    log::print(common.json ? report::json(what...) : report::text(what...));
  };
  verdicts.empty() ? print(result) : print(result, cases, verdicts);
  return result.passes() ? exit_done : exit_unstable;
}

int advise_command(const AdviseOptions& options, const CommonOptions& common) {
  const CaseFile file = read_with_warnings(options.file, common);
  if (!file.axes().empty()) log::warn("the advice is for the case without its [sweep]");
  const Advice advice = advise(file.base(), options.margin);
  log::print(common.json ? report::json(advice) : report::text(advice));
  return advice.best ? exit_done : exit_unstable;
}

}  // namespace hlbm::app
