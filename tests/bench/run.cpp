// What hlbm run adds to the stepping, by the timers of one and the same run.
#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <vector>

#include "experiment/run/sampler.hpp"
#include "hlbm/run.hpp"
#include "tests/bench/bench.hpp"
#include "tests/bench/commands.hpp"
#include "tests/support/paths.hpp"

namespace hlbm::bench {
namespace {

void print_run_header() {
  fmt::print(
      "| Seconds | Stepping | Diagnostics | Frames | Checkpoint | Whole command | Ratio |\n");
  fmt::print("|---|---|---|---|---|---|---|\n");
}

void print_run_row(const std::string& name, const TimedRun& run) {
  const Timing& t = run.timing;
  fmt::print("| {} | {:.2f} | {:.2f} | {:.2f} | {:.2f} | {:.2f} | {:.2f} |\n", name, t.stepping,
             t.diagnostics, t.frames, t.checkpoints, run.command, run.ratio());
}

/// The vortex with its default output, for one pass; of several runs, the one with the median
/// ratio.
TimedRun time_vortex(int size, int repeats) {
  std::vector<TimedRun> runs(repeats);
  for (TimedRun& run : runs)
    run = time_run(test::source_path("cases/vortex.toml"), {fmt::format("grid.cells={}", size)});
  std::sort(runs.begin(), runs.end(),
            [](const auto& a, const auto& b) { return a.ratio() < b.ratio(); });
  const TimedRun& run = runs[runs.size() / 2];
  print_run_header();
  print_run_row(fmt::format("vortex on {}²", size), run);
  fmt::print("\n");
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
  fmt::print("- The whole command over its stepping: {:.2f}\n", time_vortex(200, 5).ratio());
  print_memory();
}

void large_run() {
  const TimedRun run = time_vortex(1024, 1);
  at_most("Ten frames over stepping, at 1024²", run.timing.frames / run.timing.stepping, 0.1);
}

void short_run() {
  print_run_header();
  print_run_row(
      "100 steps on 2000², with output at each end",
      time_run(test::source_path("cases/vortex.toml"),
               {"grid.cells=2000", "time.steps=100", "output.samples=1", "output.frames=1"}));
}

void shipped_cases() {
  std::vector<std::filesystem::path> files;
  for (const auto& entry : std::filesystem::directory_iterator(test::source_path("cases"))) {
    if (entry.path().extension() == ".toml") files.push_back(entry.path());
  }
  std::ranges::sort(files);
  print_run_header();
  double worst = 0;
  for (const std::filesystem::path& file : files) {
    const TimedRun run = time_run(file, {});
    print_run_row(file.stem(), run);
    if (run.timing.stepping > 1) worst = std::max(worst, run.ratio());
  }
  fmt::print("\n");
  at_most("The whole command over its stepping, of the cases that step for over a second", worst,
          1.25);
}

void peak_memory() {
  constexpr int size = 2048;
  const double most = most_bytes_of_run(test::source_path("cases/vortex.toml"),
                                        {fmt::format("grid.cells={}", size), "time.steps=2"});
  at_most("Bytes a cell that a run with the default output holds at 2048²", most / (size * size),
          260);
}

const Section peak_memory_section{"run-memory", "The most memory that a run holds", peak_memory,
                                  true};
const Section small{"run", "What diagnostics, frames and the report add to the vortex", small_run};
const Section large{"run-large", "The same for one pass on 1024² cells", large_run, true};
const Section brief{"run-short", "The same for 100 steps on 2000² cells", short_run, true};
const Section shipped{"run-cases", "The same for each shipped case", shipped_cases, true};

}  // namespace
}  // namespace hlbm::bench
