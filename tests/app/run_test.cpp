// hlbm run as a process: its folder, and all that can befall a long run.
#include <chrono>
#include <csignal>
#include <map>
#include <nlohmann/json.hpp>
#include <random>
#include <thread>

#include "common/io/csv.hpp"
#include "common/io/text.hpp"
#include "common/io/vtk/vtk.hpp"
#include "experiment/folder/folder.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/command.hpp"

namespace hlbm::test {
namespace {

namespace fs = std::filesystem;
using namespace std::chrono_literals;
using Arguments = std::vector<std::string>;

/// A small vortex in a scratch folder.
class Workplace {
 public:
  explicit Workplace(const std::string& more = "") {
    write_file(scratch_ / "v.toml",
               "[grid]\ncells = [40, 36]\n[initial]\ntype = 'vortex'\n[time]\nsteps = 120\n"
               "[output]\nframes = 4\nsamples = 6\n" +
                   more);
  }

  fs::path operator/(const fs::path& name) const { return scratch_ / name; }
  Launch launch() const { return {scratch_.path()}; }

  /// Arguments with an equals sign are keys to set.
  static Arguments arguments(const std::string& out, const Arguments& more) {
    Arguments all{"run", "v.toml", "--out", out};
    for (const std::string& argument : more) {
      if (argument.find('=') != std::string::npos) all.emplace_back("--set");
      all.push_back(argument);
    }
    return all;
  }
  Outcome run(const std::string& out, const Arguments& more = {}) const {
    return run_hlbm(arguments(out, more), launch());
  }
  void finish(const std::string& out, const Arguments& more = {}) const {
    const Outcome outcome = run(out, more);
    INFO(outcome.err);
    REQUIRE(outcome.status == 0);
  }

  /// A hash of each file, but for those that hold timings or depend on when a run was stopped.
  std::map<std::string, std::size_t> results(const std::string& out) const {
    std::map<std::string, std::size_t> files;
    for (const auto& entry : fs::recursive_directory_iterator(scratch_ / out)) {
      const fs::path& file = entry.path();
      if (!entry.is_regular_file() || file.parent_path().filename() == "checkpoints") continue;
      const bool timed = file.filename() == "summary.json" || file.filename() == "report.html";
      files[fs::relative(file, scratch_ / out)] =
          timed ? 0 : std::hash<std::string>()(read_file(file));
    }
    return files;
  }

 private:
  ScratchFolder scratch_;
};

void require_whole_frames(const fs::path& folder) {
  if (!fs::exists(folder / "fields.pvd")) return;
  for (const PvdFrame& frame : read_pvd(folder / "fields.pvd")) {
    for (const ImageArray& array : read_vti(folder / frame.file).arrays) {
      REQUIRE(std::all_of(array.values.begin(), array.values.end(),
                          [](double value) { return std::isfinite(value); }));
    }
  }
}

void wait_for(const fs::path& file, Process& process) {
  while (!fs::exists(file) && process.running()) std::this_thread::sleep_for(200us);
}

TEST_CASE("a run leaves a whole folder, whose case runs again", "[run]") {
  const Workplace here("wave_fields = true\npredicted_fields = true\n");
  const Outcome outcome = run_hlbm({"run", "v.toml", "--json"}, here.launch());
  REQUIRE(outcome.status == 0);
  const fs::path folder = here / "results/v";
  CHECK(outcome.out == read_file(folder / "summary.json"));
  const auto summary = nlohmann::json::parse(outcome.out);
  CHECK(summary["status"] == "finished");
  CHECK(summary["steps"] == 120);
  CHECK(summary["mlups"] > 0);
  CHECK(summary["field_error"]["vorticity"] < 0.01);
  CHECK(parse_csv(read_file(folder / "history.csv")).size() == 8);

  const auto frames = read_pvd(folder / "fields.pvd");
  REQUIRE(frames.size() == 5);
  CHECK(frames.back().time == Approx(summary["time"].get<double>()));
  const Image last = read_vti(folder / frames.back().file, {{40, 36}});
  for (const char* name : {"density", "velocity", "pressure", "temperature", "vorticity", "mach",
                           "entropy", "shear_velocity", "entropy_wave", "predicted_entropy"}) {
    REQUIRE(last.find(name) != nullptr);
  }
  const auto at = [&](const char* name) { return last.find(name)->values[700]; };
  CHECK(at("pressure") - 101325 ==
        Approx(at("acoustic_plus_pressure") + at("acoustic_minus_pressure")));
  CHECK(at("predicted_vorticity") == Approx(at("vorticity")).margin(0.1));
  CHECK(at("predicted_pressure") == Approx(at("pressure")).margin(10));

  REQUIRE(
      run_hlbm({"run", "results/v/case.toml", "--out", "again", "--threads", "1"}, here.launch())
          .status == 0);
  CHECK(here.results("again") == here.results("results/v"));
}

TEST_CASE("a run from a file keeps a copy of it", "[run]") {
  const Workplace here;
  here.finish("a");
  fs::copy(here / "a/fields/step_000000120.vti", here / "start.vti");
  const Arguments from_file{"initial.type=file", "initial.path=start.vti", "--resume"};
  here.finish("b", from_file);
  fs::copy(here / "a/fields/step_000000060.vti", here / "start.vti",
           fs::copy_options::overwrite_existing);
  CHECK_THAT(here.run("b", from_file).err, Contains("initial.path"));
  const auto before = here.results("b");
  fs::rename(here / "b", here / "c");
  REQUIRE(run_hlbm({"run", "c/case.toml", "--out", "c", "--force"}, here.launch()).status == 0);
  CHECK(here.results("c") == before);
}

TEST_CASE("a run from a collection needs none of its files again, and keeps its place", "[run]") {
  const Workplace here;
  here.finish("a", {"grid.origin=[-2, 3]"});
  here.finish("b", {"initial.type=file", "initial.path=a/fields.pvd", "grid.origin=file",
                    "initial.arrays.temperature=none"});
  CHECK(read_vti(here / "b/fields/step_000000120.vti").grid.origin == std::array{-2.0, 3.0});
  const auto resume = [&] {
    return run_hlbm({"run", "b/case.toml", "--out", "b", "--resume", "--set", "time.steps=130"},
                    here.launch());
  };
  fs::rename(here / "a/fields/step_000000120.vti", here / "last.vti");
  fs::remove_all(here / "a");
  CHECK_THAT(resume().err, Contains("from step 120") && Contains("used the point arrays"));

  // The first version of the folder kept the file itself.
  fs::rename(here / "last.vti", here / "b/initial-copy.vti");
  CHECK_THAT(resume().err, Contains("from step 130"));
}

TEST_CASE("a run overwrites nothing unless forced, and then only its own files", "[run]") {
  const Workplace here;
  here.finish("a");
  const auto before = here.results("a");
  const Outcome again = here.run("a");
  CHECK(again.status == 2);
  CHECK_THAT(again.err, Contains("--force") && Contains("--resume"));
  CHECK(here.run("a", {"--force", "scheme.sigma=7"}).status == 2);
  CHECK(here.results("a") == before);

  write_file(here / "a/notes.txt", "mine");
  write_file(here / "a/fields/step_1.vti", "mine");
  here.finish("a", {"--force", "output.frames=0", "time.steps=5"});
  CHECK(read_file(here / "a/notes.txt") == "mine");
  CHECK(std::distance(fs::directory_iterator(here / "a/fields"), {}) == 1);
  CHECK_FALSE(fs::exists(here / "a/fields.pvd"));
  CHECK(layout::checkpoints.steps_in(here / "a") == std::vector<std::int64_t>{5});

  write_file(here / "case.toml", "mine");
  CHECK_THAT(here.run(".", {"--force"}).err, Contains("case.toml is in the way"));
  CHECK(read_file(here / "case.toml") == "mine");
}

TEST_CASE("bad input and a grid beyond the machine write nothing", "[run]") {
  const Workplace here;
  const Outcome huge = here.run("a", {"grid.cells=[900000, 900000]"});
  CHECK(huge.status == 2);
  CHECK_THAT(huge.err, Contains("900000 x 900000") && Contains("TiB"));
  CHECK(here.run("a", {"initial.type=formula", "initial.density=-1"}).status == 2);
  CHECK(here.run("a", {"sweep.flow.mach={from=0.1, to=0.2, count=20000}"}).status == 2);
  CHECK_FALSE(fs::exists(here / "a"));
}

TEST_CASE("resuming extends a run bit for bit, past damage, and only with the same flow", "[run]") {
  const Workplace here("checkpoint_steps = 25\n");
  const Arguments longer{"time.steps=240", "output.frames=8", "output.samples=12", "--resume"};
  here.finish("whole", longer);
  here.finish("a", {"--threads", "1"});
  REQUIRE(layout::checkpoints.steps_in(here / "a") == std::vector<std::int64_t>{100, 120});

  const auto before = here.results("a");
  for (const std::string change : {"scheme.sigma=0.3", "grid.cells=[40, 40]", "flow.mach=0.2"}) {
    const Outcome refused = here.run("a", {"--resume", change});
    CHECK(refused.status == 2);
    CHECK_THAT(refused.err, Contains(change.substr(0, change.find('=')) + " was"));
  }
  CHECK_THAT(here.run("a", {"--resume", "time.steps=50"}).err, Contains("beyond the 50 steps"));
  CHECK(here.results("a") == before);

  const int damaged = GENERATE(0, 1, 2);
  for (int n = 0; n < damaged; ++n) {
    fs::resize_file(here / "a" / layout::checkpoints.file(120 - 20 * n), 5000);
  }
  const Outcome resumed = here.run("a", longer);
  CHECK(resumed.status == 0);
  CHECK_THAT(resumed.err,
             Contains(std::array{"from step 120", "from step 100", "at step 0"}[damaged]));
  CHECK(here.results("a") == here.results("whole"));
}

TEST_CASE("a signal leaves a checkpoint, and a second run cannot share the folder", "[run]") {
  const Workplace here;
  const int signal = GENERATE(SIGINT, SIGTERM);
  Process process(hlbm_command(Workplace::arguments("a", {"time.steps=1e9", "--json"})),
                  here.launch());
  wait_for(here / "a/fields.pvd", process);
  CHECK_THAT(here.run("a", {"--force"}).err, Contains("in use"));
  process.signal(signal);
  const Outcome outcome = process.wait();
  CHECK(outcome.status == 128 + signal);
  const auto summary = nlohmann::json::parse(outcome.out);
  CHECK(summary["status"] == "interrupted");
  CHECK(fs::exists(here / "a/report.html"));

  const auto step = summary["steps"].get<std::int64_t>();
  const Arguments to_the_end{"time.steps=" + std::to_string(step + 10), "output.frames=1",
                             "output.samples=1", "--resume"};
  CHECK_THAT(here.run("a", to_the_end).err, Contains("from step " + std::to_string(step)));
  here.finish("whole", to_the_end);
  CHECK(here.results("a") == here.results("whole"));
}

TEST_CASE("a run killed at any moment resumes with each frame, row and average once", "[run]") {
  const Workplace here("checkpoint_steps = 7\n");
  const Arguments busy{"time.steps=600",
                       "output.frames=60",
                       "output.samples=200",
                       "probes.p=[0.3, 0.4]",
                       "output.probe_steps=1",
                       "output.average_from=0",
                       "output.average_steps=3",
                       "--threads",
                       "1",
                       "--resume"};
  here.finish("whole", busy);
  std::mt19937 random(11);
  int kills = 0;
  for (int round = 0; kills < 30; ++round) {
    REQUIRE(round < 30);
    const std::string out = "killed" + std::to_string(round);
    for (int attempt = 0; attempt < 10; ++attempt, ++kills) {
      Process process(hlbm_command(Workplace::arguments(out, busy)), here.launch());
      // From the opening of the folder on, or from when the run is under way.
      while (process.running() &&
             process.err().find(attempt % 3 == 0 ? "step" : "cells") == std::string::npos) {
        std::this_thread::sleep_for(200us);
      }
      std::this_thread::sleep_for(std::chrono::microseconds(random() % 20000));
      process.signal(SIGKILL);
      if (process.wait().status == 0) break;
      require_whole_frames(here / out);
    }
    CHECK(run_hlbm({"report", out}, here.launch()).status == 0);
    here.finish(out, busy);
    CHECK(here.results(out) == here.results("whole"));
  }
}

TEST_CASE("a full disk stops a run with its cause, and loses nothing", "[run]") {
  const Workplace here("checkpoint_steps = 10\n");
  const Arguments dense{"output.samples=120", "--resume"};
  here.finish("whole", dense);
  // These limits strike the manifest, a frame, the spectra and the report in turn.
  for (const long limit : {1'000, 30'000, 150'000, 1'500'000}) {
    Launch launch = here.launch();
    launch.file_size_limit = limit;
    const Outcome outcome = run_hlbm(Workplace::arguments("a", dense), launch);
    CHECK(outcome.status == 1);
    CHECK_THAT(outcome.err, Contains("cannot write") && Contains("too large"));
    require_whole_frames(here / "a");
  }
  here.finish("a", dense);
  CHECK(here.results("a") == here.results("whole"));
}

TEST_CASE("divergence stops a run, keeps its last good state and blames a mode", "[run]") {
  const Workplace here;
  const Arguments wild{"flow.mach=1.5", "time.steps=100000", "--json", "--resume"};
  const Outcome outcome = here.run("a", wild);
  CHECK(outcome.status == 3);
  CHECK_THAT(outcome.err, Contains("diverged at step") && Contains("node (") && Contains("blames"));
  const auto summary = nlohmann::json::parse(outcome.out);
  CHECK(summary["status"] == "diverged");
  const auto step = summary["steps"].get<std::int64_t>();
  CHECK(summary["divergence"]["step"] == step + 1);
  CHECK(layout::frames.steps_in(here / "a") == std::vector<std::int64_t>{0, step});
  require_whole_frames(here / "a");
  const auto before = here.results("a");
  CHECK(here.run("a", wild).status == 3);
  CHECK(here.results("a") == before);
}

TEST_CASE("a sweep runs every combination, and resumes with more values", "[run]") {
  const Workplace here(
      "[sweep]\n'scheme.sigma' = [0, 0.5]\n'scheme.form' = ['primitive', 'conservative']\n");
  const Outcome outcome = here.run("s", {"--json"});
  REQUIRE(outcome.status == 0);
  const auto runs = nlohmann::json::parse(outcome.out)["runs"];
  REQUIRE(runs.size() == 4);
  CHECK(runs[3]["scheme.sigma"] == 0.5);
  CHECK(parse_csv(read_file(here / "s/sweep.csv")).size() == 5);
  here.finish("one", {"scheme.sigma=0.5", "scheme.form=conservative"});
  CHECK(here.results("s/" + runs[3]["folder"].get<std::string>()) == here.results("one"));
  CHECK(here.run("s").status == 2);
  CHECK_THAT(here.run("s", {"--resume", "flow.mach=0.2"}).err, Contains("flow.mach was"));

#ifdef HLBM_MPIEXEC
  Arguments ranks{HLBM_MPIEXEC, "-n", "2"};
  for (const auto& word : hlbm_command(Workplace::arguments("m", {"--threads", "1"})))
    ranks.push_back(word);
  Launch launch = here.launch();
  launch.environment = mpi_environment();
  REQUIRE(run_program(ranks, launch).status == 0);
  CHECK(here.results("m") == here.results("s"));
#endif

  const Outcome more = here.run("s", {"--resume", "sweep.scheme.sigma=[0, 0.25, 0.5]"});
  CHECK_THAT(more.err, Contains("done earlier") && Contains("Run 6 of 6"));
  here.finish("s", {"--force", "scheme.sigma=0.5", "scheme.form=conservative"});
  CHECK(here.results("s") == here.results("one"));
}

TEST_CASE("a bounded run resumes from a stored checkpoint of each version", "[run]") {
  const int version = GENERATE(2, 3, 4);
  const Workplace here;
  fs::copy(source_path("tests/samples/run-checkpoint-" + std::to_string(version)), here / "old",
           fs::copy_options::recursive);
  const auto to_step_8 = [&](const Arguments& more) {
    Arguments arguments{"run", "old/case.toml", "--set", "time.steps=8"};
    arguments.insert(arguments.end(), more.begin(), more.end());
    return run_hlbm(arguments, here.launch()).err;
  };
  to_step_8({"--out", "whole"});
  CHECK_THAT(to_step_8({"--resume"}), Contains("from step 4"));
  const Sample resumed = load_run(here / "old").history.back();
  const Sample whole = load_run(here / "whole").history.back();
  CHECK(std::abs(resumed.mass_drift) < 1e-14);
  REQUIRE(resumed.readings.size() == (version == 4 ? 16 : 13));
  // Its first four steps had other rules at the sides, so it is only near the whole run.
  CHECK(resumed.measured.temperature_max == Approx(whole.measured.temperature_max).epsilon(1e-3));
}

TEST_CASE("a folder resumes with the fields that its run took from a file", "[run]") {
  // Its initial file has cells of 1 × 2, and an array T that the run did not read.
  const fs::path sample = source_path("tests/samples/run-from-file-1");
  const Workplace here;
  fs::copy(sample, here / "old", fs::copy_options::recursive);
  const Arguments resume{"run", "old/case.toml", "--resume", "--set", "time.steps=8"};
  CHECK_THAT(run_hlbm(resume, here.launch()).err, Contains("from step 4"));
  CHECK(read_file(here / "old/initial-original.vti") == read_file(sample / "initial-copy.vti"));
  const RunResult extended = load_run(here / "old");
  CHECK(extended.summary.steps == 8);
  CHECK(std::abs(extended.history.back().mass_drift) < 1e-14);
  CHECK(extended.history.back().measured.temperature_max == Approx(300).epsilon(0.01));
}

TEST_CASE("a sweep's folder of version 1 still resumes", "[run]") {
  const Workplace here;
  fs::copy(source_path("tests/samples/sweep-1"), here / "old", fs::copy_options::recursive);
  const Outcome outcome =
      run_hlbm({"run", "old/case.toml", "--resume", "--set", "time.steps=8", "--threads", "1"},
               here.launch());
  CHECK(outcome.status == 0);
  const auto runs = runs_in({here / "old"});
  REQUIRE(runs.size() == 2);
  for (const fs::path& run : runs) {
    const RunResult extended = load_run(run);
    REQUIRE(extended.history.size() == 3);
    for (const int n : {0, 1, 2}) CHECK(extended.history[n].step == 4 * n);
  }
}

TEST_CASE("a folder of version 1 still resumes, and a newer one is refused", "[run]") {
  const Workplace here;
  fs::copy(source_path("tests/samples/run-version-1"), here / "old", fs::copy_options::recursive);
  const RunResult old = load_run(here / "old");
  CHECK(old.summary.steps == 4);
  CHECK(old.snapshot.entropy.size() == 12);
  CHECK(old.history.back().measured.entropy_rms == old.summary.measured.entropy_rms);
  const Arguments resume{"run", "old/case.toml", "--resume", "--set", "time.steps=8"};
  CHECK_THAT(run_hlbm(resume, here.launch()).err, Contains("from step 4"));
  const RunResult extended = load_run(here / "old");
  REQUIRE(extended.history.size() == 3);
  for (const int n : {0, 1, 2}) CHECK(extended.history[n].step == 4 * n);
  CHECK(extended.summary.difference.entropy_rms < 1e-3 * extended.summary.measured.entropy_rms);

  write_file(here / "old/hlbm.json",
             replaced(read_file(here / "old/hlbm.json"), "\"version\": 1", "\"version\": 2"));
  const Outcome newer = run_hlbm(resume, here.launch());
  CHECK(newer.status == 2);
  CHECK_THAT(newer.err, Contains("newer hlbm"));
}

}  // namespace
}  // namespace hlbm::test
