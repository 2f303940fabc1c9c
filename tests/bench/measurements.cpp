// What probes at every step and time averages add to a run.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <cmath>
#include <vector>

#include "hlbm/run.hpp"
#include "tests/bench/bench.hpp"
#include "tests/support/paths.hpp"

namespace hlbm::bench {
namespace {

/// The seconds from the first step to the last, with all that is done between them.
double measured_seconds(const Case& c) {
  using Clock = std::chrono::steady_clock;
  const test::ScratchFolder folder;
  std::array<Clock::time_point, 2> ends;
  std::int64_t last = 0;
  Monitor monitor;
  // The run reports its progress at a fixed stride, so the same steps are timed in each run.
  monitor.progress = [&](const Progress& now) {
    if (now.done > 0) ends[last == 0 ? 0 : 1] = Clock::now();
    last = now.done;
  };
  run(c, {.folder = folder.path(), .monitor = monitor});
  return std::chrono::duration<double>(ends[1] - ends[0]).count();
}

void measurement_costs() {
  const std::vector<std::pair<const char*, std::vector<std::string>>> schemes{
      {"the default scheme", {}},
      {"the clean preset", {"scheme.preset=clean"}},
      {"classical BGK",
       {"scheme.energy=none", "scheme.collision=bgk", "scheme.theta=1",
        "scheme.mach_correction=none", "scheme.bulk_correction=false", "flow.tau=0.01"}}};
  for (const auto& [name, keys] : schemes) {
    const Case plain = parse_case(R"toml(
      grid.cells = [512, 512]
      initial.type = 'vortex'
      time.steps = 650
      output = {frames = 0, samples = 1, prediction = false, diagnostics = false})toml",
                                  keys);
    std::array cases{plain, plain, plain};
    for (int n = 0; n < 20; ++n)
      cases[1].probes[fmt::format("p{}", n)] = {0.047 * n + 0.01, 0.93 - 0.043 * n};
    cases[1].output.probe_steps = 1;
    cases[2].output.average_from = 0;
    std::array best{HUGE_VAL, HUGE_VAL, HUGE_VAL};
    for (int round = 0; round < 3; ++round) {
      for (std::size_t n = 0; n < cases.size(); ++n)
        best[n] = std::min(best[n], measured_seconds(cases[n]));
    }
    at_most(fmt::format("20 probes at every step add to {}, at 512²", name), best[1] / best[0] - 1,
            0.05);
    at_most(fmt::format("Averages add to {}, at 512²", name), best[2] / best[0] - 1, 0.15);
  }
}

const Section costs_of_measuring{"measurements", "What probes and time averages add to the steps",
                                 measurement_costs};

}  // namespace
}  // namespace hlbm::bench
