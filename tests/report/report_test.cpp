#include "report/run/comparison.hpp"

#include <algorithm>
#include <cmath>

#include "hlbm/report.hpp"
#include "report/words/run.hpp"
#include "tests/support/browser.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/command.hpp"

namespace hlbm::test {
namespace {

namespace fs = std::filesystem;
using namespace report;
using Keys = std::vector<std::string>;

Case small_case(const Keys& keys) {
  return parse_case("[grid]\ncells = [64, 64]\n[initial]\ntype = 'vortex'\n[time]\nsteps = 600\n",
                    keys);
}

void run_into(const fs::path& folder, const Case& c) {
  hlbm::run(c, {.folder = folder, .monitor = {.stored = write_report}});
}

/// The verdict as one line.
std::string verdict_on(const Keys& keys) {
  const RunResult result = hlbm::run(small_case(keys));
  const Conclusion conclusion = conclude(result, findings_of(result));
  std::string text = conclusion.headline;
  for (const std::string& sentence : conclusion.sentences) text += ' ' + sentence;
  CHECK_THAT(text, !Contains("nan ") && !Contains(" inf"));
  return text;
}

TEST_CASE("the verdict names a transfer and its cure, and only then", "[report]") {
  CHECK_THAT(verdict_on({"scheme.form=conservative", "scheme.sigma=0.5"}),
             Contains("of its shear into entropy") && Contains("turns its own pattern") &&
                 Contains("scheme.preset = \"subsonic\""));
  CHECK_THAT(verdict_on({"initial.type=spot"}),
             Contains("of its entropy into shear") && Contains("linearly stable"));
  CHECK_THAT(verdict_on({"initial.type=spot", "scheme.preset=subsonic", "initial.radius=0.03"}),
             !Contains("preset"));
  CHECK_THAT(verdict_on({"grid.cells=[128, 128]"}), Contains("no spurious transfer to speak of") &&
                                                        !Contains("preset") &&
                                                        !Contains("fields differ because"));
}

TEST_CASE("the verdict does not call round-off a disagreement", "[report]") {
  CHECK_THAT(verdict_on({"initial.type=wave", "initial.wave=entropy", "initial.amplitude=1e-6"}),
             Contains("vorticity stays at round-off") && !Contains("second order"));
  CHECK_THAT(verdict_on({"initial.type=formula", "initial.velocity_y=0"}),
             Contains("entropy stays at round-off") && !Contains("differ"));
}

TEST_CASE("the verdict on sound speaks of its energy and its damping", "[report]") {
  CHECK_THAT(verdict_on({"initial.type=wave", "initial.wave=acoustic+", "initial.amplitude=1e-5",
                         "initial.periods=[4, 0]"}),
             Contains("kinetic_energy is") && Contains("Numerical damping") &&
                 Contains("but the scheme damped away"));
}

TEST_CASE("the verdict does not blame viscous heat on a turning pattern", "[report]") {
  CHECK_THAT(verdict_on({"initial.mach=0.02", "flow.tau=0.1", "flow.mach=0"}),
             Contains("a factor of") && Contains("viscous heat") && !Contains("turns its own"));
}

TEST_CASE("the verdict warns of a run that has left its linear start", "[report]") {
  CHECK_THAT(verdict_on({"initial.type=spot", "grid.cells=[48, 48]", "time.steps=9936"}),
             Contains("not conserved its energy") && Contains("does not apply at the end"));
  CHECK_THAT(verdict_on({"initial.mach=0.2", "output.prediction=false"}),
             Contains("does not apply at this amplitude"));
}

TEST_CASE("the report points to the shock preset, and shows where its fallback acted", "[report]") {
  Keys jump{"initial.type=formula", "initial.pressure=p0*(x<0.5 ? 1.15 : 1)", "flow.tau=0.05",
            "time.steps=20"};
  CHECK_THAT(verdict_on(jump), Contains("scheme.preset = \"shock\""));
  CHECK_THAT(html(hlbm::run(small_case(jump))), !Contains("Where the fallback acted"));
  jump.insert(jump.end(), {"scheme.preset=shock", "scheme.theta=0.3"});
  CHECK_THAT(verdict_on(jump), !Contains("scheme.preset = \"shock\""));

  const ScratchFolder scratch;
  run_into(scratch.path() / "run", small_case(jump));
  const RunResult stored = load_run(scratch.path() / "run");
  CHECK(std::ranges::max(stored.snapshot.fallback) == 1);
  CHECK_THAT(html(stored), Contains("Where the fallback acted"));
}

TEST_CASE("the verdict says when linear theory does not apply", "[report]") {
  CHECK_THAT(verdict_on({"initial.mach=0.2"}), Contains("does not apply at this amplitude"));
  CHECK_THAT(verdict_on({"initial.type=formula", "initial.pressure=p0*(x<0.5 ? 1.15 : 1)",
                         "flow.tau=0.05", "time.steps=20"}),
             Contains("a shock"));
  CHECK_THAT(verdict_on({"scheme.mach_correction=upwind"}), Contains("upwind difference"));
  CHECK_THAT(verdict_on({"scheme.shock_sensor=true"}), Contains("shock sensor"));
  CHECK_THAT(verdict_on({"initial.type=wave", "initial.amplitude=1e-13", "flow.mach=1.5",
                         "time.steps=15"}),
             Contains("unstable") && Contains("grow from round-off") && Contains("hlbm advise"));
  CHECK_THAT(verdict_on({"flow.mach=1.5"}),
             Contains("diverged. It failed at step") && Contains("blames the scheme"));
  CHECK_THAT(verdict_on({"flow.mach=0.7", "initial.mach=0.9"}),
             Contains("diverged") && Contains("blames the initial field"));
}

TEST_CASE("a last good state has an entropy, however cold a cell has become", "[report]") {
  const Case c = load_case(source_path("cases/vortex.toml"),
                           {"grid.cells=48", "flow.mach=0.9", "time.passes=20"});
  const Summary summary = hlbm::run(c).summary;
  REQUIRE(summary.divergence);
  CHECK(std::isfinite(summary.measured.entropy_rms));
}

TEST_CASE("every figure of a report is drawn, and a title stays text", "[report][browser]") {
  if (lacks_browser()) return;
  const ScratchFolder folder;
  const std::string title = "=</script><b id=\"x\">&amp;";
  run_into(folder / "a", small_case({"title=" + title, "scheme.form=conservative"}));
  const OpenedPage page = open_page(folder / "a/report.html");
  CHECK(page.faults.empty());
  CHECK(page.figures == 18);
  CHECK_THAT(page.dom, Contains("=&lt;/script&gt;&lt;b id=\"x\"&gt;&amp;amp;"));

  const std::string first = read_file(folder / "a/report.html");
  fs::remove(folder / "a/report.html");
  REQUIRE(run_hlbm({"report", folder / "a"}).status == 0);
  CHECK((read_file(folder / "a/report.html") == first));
}

TEST_CASE("unusual runs have sound reports, and compare with each other", "[report][browser]") {
  if (lacks_browser()) return;
  const ScratchFolder folder;
  const Keys line{"scheme.lattice=D1Q3", "grid.cells=[64]", "initial.type=wave",
                  "initial.wave=acoustic+", "initial.amplitude=1e-4"};
  Keys athermal_line = line;
  athermal_line.emplace_back("scheme.energy=none");
  const std::vector<Keys> kinds{line,
                                athermal_line,
                                {"flow.mach=1.5"},
                                {"scheme.energy=none", "output.diagnostics=false",
                                 "output.prediction=false", "output.frames=0"}};
  Keys compare{"report", "--out", folder / "all"};
  for (std::size_t n = 0; n < kinds.size(); ++n) {
    const fs::path run = folder / std::to_string(n);
    run_into(run, small_case(kinds[n]));
    CHECK_THAT(read_file(run / "report.html"), Contains("The run ") && Contains("class=\"panel\""));
    compare.push_back(run);
  }
  const OpenedPage diverged = open_page(folder / "2/report.html");
  CAPTURE(diverged.faults);
  CHECK(diverged.faults.empty());
  REQUIRE(run_hlbm(compare).status == 0);
  const OpenedPage page = open_page(folder / "all/report.html");
  CAPTURE(page.faults);
  CHECK(page.faults.empty());
  CHECK_THAT(page.dom, Contains("3 finished, 1 diverged") && Contains("scheme.lattice"));

  compare[2] = folder / "0";
  CHECK_THAT(run_hlbm(compare).err, Contains("its own report"));
  write_file(folder / "0/summary.json", "{");
  CHECK_THAT(run_hlbm({"report", folder / "0"}).err, Contains("summary.json is damaged"));
  CHECK(run_hlbm({"report", folder / "absent"}).status == 2);
}

TEST_CASE("a report stays under 15 MB on a large grid", "[report]") {
  const ScratchFolder folder;
  run_into(folder / "a", small_case({"grid.cells=[768, 512]", "time.steps=2", "output.frames=0"}));
  CHECK(fs::file_size(folder / "a/report.html") < 8'000'000);
  write_comparison(folder / "all", std::vector<fs::path>(20, folder / "a"));
  CHECK(fs::file_size(folder / "all/report.html") < 15'000'000);
}

}  // namespace
}  // namespace hlbm::test
