// How often reasonable cases finish, how often check is right about them, and how often its cures
// work.
#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "common/case/file/settings.hpp"
#include "experiment/advice/choice.hpp"
#include "experiment/advice/remedy.hpp"
#include "experiment/check/parts.hpp"
#include "tests/bench/bench.hpp"
#include "tests/validation/reasonable_cases.hpp"

namespace hlbm::bench {
namespace {

/// A short run would cover the whole of so small a case, and prove every verdict right. It gets a
/// tenth of the run, as it does in a case of 1e8 updates.
Prospect with_short_trials(const Case& c) {
  const Case any = provisional(c);
  const auto updates = static_cast<double>(extent_of(c.grid).cells() * total_steps(any));
  return Prospect(c,
                  {std::max(updates / 10, 10.0 * static_cast<double>(extent_of(c.grid).cells()))});
}

Trial whole_run(const Case& c, const Prospect& prospect) {
  return trial_of(c, prospect.flow(c), total_steps(c));
}

struct Rates {
  int cases = 0, auto_finished = 0, auto_oscillated = 0;
  std::map<std::string_view, int> presets;
  int failed = 0, missed = 0, false_alarms = 0, weak_alarms = 0, cured = 0;
};

void print_case(std::uint32_t seed, const test::ReasonableCase& drawn, const Case& c,
                const Trial& run, const std::string& what) {
  fmt::print("| {} | {} | {}, θ = {} | {} | {} |\n", seed, drawn.name, name_of(c.scheme.preset),
             c.scheme.theta,
             run.divergence   ? fmt::format("diverged at {} of {}", run.steps, total_steps(c))
             : run.oscillates ? "oscillated"
                              : "finished",
             what);
}

void run_with_auto(std::uint32_t seed, const test::ReasonableCase& drawn, Rates& rates) {
  const Case given = drawn.with({"scheme.preset=auto"});
  const Prospect prospect = with_short_trials(given);
  const Case c = resolution_of(given, prospect).description;
  const Trial run = whole_run(c, prospect);
  ++rates.presets[name_of(c.scheme.preset)];
  rates.auto_finished += run.divergence ? 0 : 1;
  rates.auto_oscillated += run.oscillates ? 1 : 0;
  if (!run.holds()) print_case(seed, drawn, c, run, "chosen by auto");
}

std::string alarm_of(const CheckResult& check) {
  return !check.local.stable                   ? "the initial field"
         : !check.whole.stable                 ? "a side or gradient"
         : check.later && !check.later->stable ? "the later flow"
                                               : "the mean flow";
}

void run_with_named_scheme(std::uint32_t seed, const test::ReasonableCase& drawn, Rates& rates) {
  const Case given = drawn.with(drawn.scheme);
  const Prospect prospect = with_short_trials(given);
  const Case c = resolution_of(given, prospect).description;
  const Trial run = whole_run(c, prospect);
  const CheckResult check = verdicts_on(c, prospect);
  if (run.holds()) {
    if (check.passes()) return;
    ++rates.false_alarms;
    rates.weak_alarms += alarm_of(check) == "the mean flow" ? 1 : 0;
    return print_case(seed, drawn, c, run, "false alarm of " + alarm_of(check));
  }
  ++rates.failed;
  rates.missed += check.passes() ? 1 : 0;
  if (check.passes()) print_case(seed, drawn, c, run, "check passed it");
  const auto remedy = remedy_for(c, prospect);
  const bool cured =
      remedy && whole_run(parse_case(to_toml(c), remedy->settings), prospect).holds();
  rates.cured += cured ? 1 : 0;
  if (!cured) print_case(seed, drawn, c, run, remedy ? "its remedy failed" : "no remedy");
}

void print_rates(std::uint32_t first, int count) {
  fmt::print("| Seed | Flow | Scheme | Run | Fault |\n|---|---|---|---|---|\n");
  Rates r;
  for (std::uint32_t seed = first; r.cases < count; ++seed, ++r.cases) {
    const test::ReasonableCase drawn = test::reasonable_case(seed);
    run_with_auto(seed, drawn, r);
    run_with_named_scheme(seed, drawn, r);
  }
  fmt::print("\nOf {} cases, auto took", r.cases);
  for (const auto& [preset, cases] : r.presets) fmt::print(" {} for {},", preset, cases);
  fmt::print(
      " and {} oscillated. With the named schemes {} went wrong, of which check had passed {} "
      "and {} were cured. {} drew a false alarm, {} of them from the mean flow alone.\n\n",
      r.auto_oscillated, r.failed, r.missed, r.cured, r.false_alarms, r.weak_alarms);
  at_least("Finished with auto, %", 100.0 * r.auto_finished / r.cases, 99);
  at_most("Went wrong after check passed, % of those that it passed",
          100.0 * r.missed / (r.cases - r.failed - r.false_alarms + r.missed), 0.5);
  at_most("False alarms, % of the runs that finished",
          100.0 * r.false_alarms / (r.cases - r.failed), 10);
  at_least("Cured by their remedy, % of those that went wrong", 100.0 * r.cured / r.failed, 90);
}

// Seeds under 2000 are for trying changes to the advice, so that these stay a fair test.
const Section advice_section{"advice", "500 reasonable cases with auto, check and its remedies",
                             [] { print_rates(2000, 500); }, true};

}  // namespace
}  // namespace hlbm::bench
