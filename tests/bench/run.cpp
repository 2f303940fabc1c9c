// What hlbm run adds to the stepping, by the timers of one and the same run.
#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <stdexcept>
#include <vector>

#include "experiment/run/sampler.hpp"
#include "hlbm/run.hpp"
#include "tests/bench/bench.hpp"
#include "tests/support/command.hpp"

namespace hlbm::bench {
namespace {

struct TimedRun {
  Timing timing;
  double command = 0;  ///< from starting the process to its end

  double ratio() const { return command / timing.stepping; }
};

/// The vortex with its default output, for one pass; of several runs, the one with the median
/// ratio.
TimedRun time_vortex(int size, int repeats) {
  const std::string file = test::source_path("cases/vortex.toml");
  const std::string cells = fmt::format("grid.cells=[{0}, {0}]", size);
  std::vector<TimedRun> runs(repeats);
  for (TimedRun& run : runs) {
    const test::ScratchFolder folder;
    run.command = seconds([&] {
      const auto outcome = test::run_hlbm({"run", file, "--set", cells, "--out", folder / "run"});
      if (outcome.status != 0) throw std::runtime_error(outcome.err);
    });
    run.timing = load_run(folder / "run").summary.timing;
  }
  std::sort(runs.begin(), runs.end(),
            [](const auto& a, const auto& b) { return a.ratio() < b.ratio(); });
  const TimedRun& run = runs[runs.size() / 2];
  fmt::print("| cells | stepping | diagnostics | frames | checkpoint | whole command |\n");
  fmt::print(
      "|---|---|---|---|---|---|\n| {}² | {:.3f} s | {:.3f} s | {:.3f} s | {:.3f} s | {:.3f} s "
      "|\n\n",
      size, run.timing.stepping, run.timing.diagnostics, run.timing.frames, run.timing.checkpoints,
      run.command);
  at_most(fmt::format("Diagnostics with their prediction over stepping, at {}²", size),
          run.timing.diagnostics / run.timing.stepping, 0.25);
  return run;
}

void print_memory() {
  Case c = parse_case("", {"grid.cells=[4096, 4096]"});
  const auto per_cell = [&] { return Sampler::bytes_needed(c) / c.grid.nx / c.grid.ny; };
  const double all = per_cell();
  c.output.prediction = false;
  const double measuring = per_cell();
  c.output.diagnostics = false;
  fmt::print(
      "\nBytes a cell for the history: {:.0f}; {:.0f} with diagnostics; at most {:.0f} with their "
      "prediction.\n",
      per_cell(), measuring, all);
}

void small_run() {
  at_most("The whole vortex command over its stepping", time_vortex(200, 5).ratio(), 2);
  print_memory();
}

void large_run() {
  const TimedRun run = time_vortex(1024, 1);
  at_most("Ten frames over stepping, at 1024²", run.timing.frames / run.timing.stepping, 0.1);
}

void peak_memory() {
  constexpr int size = 2048;
  test::Process run(
      test::hlbm_command({"run", test::source_path("cases/vortex.toml"), "--set",
                          fmt::format("grid.cells={}", size), "--set", "time.steps=2"}));
  const double most = run.most_bytes();
  if (const auto outcome = run.wait(); outcome.status != 0) throw std::runtime_error(outcome.err);
  at_most("Bytes a cell that a run with the default output holds at 2048²", most / (size * size),
          260);
}

const Section peak{"run-memory", "The most memory that a run holds", peak_memory, true};
const Section small{"run", "What diagnostics, frames and the report add to the vortex", small_run};
const Section large{"run-large", "The same for one pass on 1024² cells", large_run, true};

}  // namespace
}  // namespace hlbm::bench
