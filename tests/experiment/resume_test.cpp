// What a run keeps when it goes on: from its own folder, or from a frame.
#include <algorithm>
#include <atomic>
#include <cmath>
#include <map>
#include <new>

#include "common/case/units.hpp"
#include "common/io/parallel.hpp"
#include "common/io/vtk/vtk.hpp"
#include "common/physics/simd/isa.hpp"
#include "experiment/folder/folder.hpp"
#include "hlbm/tables.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/paths.hpp"

namespace hlbm::test::resuming {
namespace {

namespace fs = std::filesystem;
using Keys = std::vector<std::string>;

/// A channel whose inflow pulses, with a sample every 10 steps.
Case pulsing(int steps, Keys keys = {}) {
  keys.push_back("time.steps=" + std::to_string(steps));
  keys.push_back("output.samples=" + std::to_string(steps / 10));
  return parse_case(R"toml(
    flow = {velocity = [20, 0], kinematic_viscosity = 0.5}
    grid = {cells = [24, 8], length = 3}
    scheme.preset = 'clean'
    output.frames = 1
    [boundary]
    left = {type = 'inflow', velocity_x = '20 + 5 * sin(600 * t)'}
    right = {type = 'outflow', pressure = 'p0'})toml",
                    keys);
}

/// The values that a column has, by their step.
std::map<std::int64_t, double> column(const RunResult& run, const std::string& name) {
  std::map<std::int64_t, double> values;
  for (const Sample& row : run.history) {
    const auto found = std::ranges::find(row.readings, name, &Reading::name);
    if (found != row.readings.end() && !std::isnan(found->value)) values[row.step] = found->value;
  }
  return values;
}

TEST_CASE("a resumed run neither erases nor mixes what its probes recorded", "[resume]") {
  const ScratchFolder folder;
  const RunOptions resume{folder.path(), Earlier::resume};
  const RunResult whole = run(pulsing(60, {"probes.near=[0.5, 0.5]", "probes.far=[2, 0.5]"}));
  const auto part = [&](const std::string& probe, int first, int last) {
    auto values = column(whole, "probe_" + probe + "_pressure");
    std::erase_if(values,
                  [&](const auto& value) { return value.first < first || value.first > last; });
    REQUIRE_FALSE(values.empty());
    return values;
  };
  run(pulsing(20, {"probes.old=[0.5, 0.5]", "probes.a=[0.5, 0.5]", "probes.z=[2, 0.5]"}), resume);
  // Without a checkpoint every row is computed again, but not for the probes that are gone.
  const bool afresh = GENERATE(false, true);
  if (afresh) fs::remove_all(folder / "checkpoints");
  run(pulsing(40, {"probes.new=[0.5, 0.5]", "probes.a=[2, 0.5]", "probes.z=[2, 0.5]"}), resume);
  const RunResult last = run(pulsing(60, {"probes.old=[2, 0.5]", "probes.z=[2, 0.5]"}), resume);

  CHECK(history_csv(last) == read_file(folder / "history.csv"));
  const RunResult stored = load_run(folder.path());
  CHECK(history_csv(stored) == history_csv(last));
  CHECK(column(stored, "probe_z_pressure") == part("far", 0, 60));
  CHECK(column(stored, "probe_old_until_20_pressure") == part("near", 0, 20));
  CHECK(column(stored, "probe_old_pressure") == part("far", 50, 60));
  CHECK(column(stored, "probe_new_pressure") == part("near", afresh ? 0 : 30, 40));
  CHECK(column(stored, "probe_a_until_20_pressure") == part("near", 0, 20));
  CHECK(column(stored, "probe_a_pressure") == part("far", afresh ? 0 : 30, 40));
}

TEST_CASE("a resumed run that fails keeps the summary of the finished one", "[resume]") {
  const ScratchFolder folder;
  RunOptions resume{folder.path(), Earlier::resume};
  run(pulsing(20), resume);
  const std::string summary = read_file(folder / "summary.json");
  const std::string manifest = read_file(folder / "hlbm.json");

  resume.monitor.started = [](const RunResult&) { throw std::bad_alloc(); };
  CHECK_THROWS_AS(run(pulsing(40), resume), std::bad_alloc);
  CHECK(read_file(folder / "summary.json") == summary);
  CHECK(read_file(folder / "hlbm.json") == manifest);
  CHECK(load_run(folder.path()).summary.status == Status::finished);

  // Once it has written a row, the summary is no longer that of the folder.
  resume.monitor = {};
  resume.monitor.should_stop = [&] {
    if (read_file(folder / "hlbm.json") != manifest) throw std::bad_alloc();
    return false;
  };
  CHECK_THROWS_AS(run(pulsing(40), resume), std::bad_alloc);
  CHECK(read_file(folder / "summary-earlier.json") == summary);
  CHECK(load_run(folder.path()).summary.status == Status::interrupted);
  run(pulsing(40), {folder.path(), Earlier::resume});
  CHECK_FALSE(fs::exists(folder / "summary-earlier.json"));
}

TEST_CASE("a cancellation ends a run at once, unless it has steps to keep", "[resume]") {
  const ScratchFolder folder;
  std::atomic<bool> flag = true;
  const Cancellation cancellation(flag);
  RunOptions options{folder.path(), Earlier::resume};
  CHECK_THROWS_AS(run(pulsing(20), options), Cancelled);
  flag = false;
  options.monitor.started = [&](const RunResult&) { flag = true; };
  CHECK(run(pulsing(20), options).summary.status == Status::finished);

  // It reaches a loop within a loop, on whichever thread.
  flag = false;
  std::atomic<int> done = 0;
  const auto inner = [&](std::size_t) {
    ++done;
    flag = true;
  };
  CHECK_THROWS_AS(for_each_in_parallel(
                      2, [&](std::size_t) { for_each_in_parallel(100, inner); }, 1),
                  Cancelled);
  CHECK(done <= 2);
}

TEST_CASE("a folder records each instruction set that its steps took", "[resume]") {
  const ScratchFolder folder;
  const RunOptions resume{folder.path(), Earlier::resume};
  const std::string own(name_of(best_isa()));
  run(pulsing(10), resume);
  run(pulsing(20), resume);
  CHECK(load_run(folder.path()).summary.instruction_set == own);
  Manifest manifest = read_manifest(folder.path()).value_or(Manifest{});
  manifest.instruction_set = "other";
  write_file(folder / "hlbm.json", manifest_json(manifest));
  run(pulsing(30), resume);
  fs::remove(folder / "summary.json");
  CHECK(load_run(folder.path()).summary.instruction_set == "other+" + own);
}

TEST_CASE("time.start is the time of step 0, in formulas and in all that a run writes",
          "[resume]") {
  const ScratchFolder folder;
  const Case late = pulsing(20, {"time.start=0.25"});
  const RunResult result = run(late, {folder.path()});
  const RunResult shifted =
      run(pulsing(20, {"boundary.left.velocity_x=20 + 5 * sin(600 * (0.25 + t))"}));
  CHECK(column(result, "left_mass_flow").at(20) ==
        Approx(column(shifted, "left_mass_flow").at(20)).epsilon(1e-12));
  const double end = 0.25 + 20 * make_units(late).time;
  CHECK(result.history.back().time == end);
  CHECK(read_pvd(folder / "fields.pvd").back().time == end);
  CHECK(read_grid(folder / layout::frames.file(20)).time == end);
  CHECK(Simulation(late).time() == 0.25);
  CHECK_THROWS_WITH(run(pulsing(30), {folder.path(), Earlier::resume}),
                    Contains("time.start was 0.25"));

  const auto warnings = [&](const fs::path& file, double start, Keys keys = {}) {
    keys.insert(keys.end(), {"initial.type=file", "initial.path=" + (folder / file).string()});
    Case c = pulsing(10, keys);
    c.time.start = start;
    std::string all;
    RunOptions options;
    options.monitor.warn = [&](const std::string& text) { all += text; };
    run(c, options);
    return all;
  };
  for (const fs::path& file : {fs::path("fields.pvd"), layout::frames.file(20)}) {
    CHECK_THAT(warnings(file, 0), Contains("give time.start = 0.25"));
    CHECK(warnings(file, end).empty());
    CHECK(warnings(file, 0, {"boundary.left.velocity_x=20"}).empty());
  }
}

}  // namespace
}  // namespace hlbm::test::resuming
