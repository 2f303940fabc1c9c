#include "common/case/file/case_file.hpp"
#include "common/case/sides.hpp"
#include "common/io/text.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/command.hpp"

namespace hlbm::test {
namespace {

namespace fs = std::filesystem;
using Arguments = std::vector<std::string>;

std::string shipped(const std::string& name) { return source_path("cases/" + name + ".toml"); }

TEST_CASE("every command has help with examples, and stands in the manual", "[cli]") {
  const std::string manual = read_file(source_path("docs/command-line.md"));
  const std::string man_page = replaced(read_file(source_path("docs/hlbm.1")), "\\-", "-");
  const Outcome overview = run_hlbm({"--help"});
  CHECK(overview.status == 0);
  for (const std::string command :
       {"new", "check", "run", "spectrum", "study", "advise", "report", "reproduce"}) {
    CHECK_THAT(overview.out, Contains("\n  " + command + ' '));
    const Outcome help = run_hlbm({command, "--help"});
    CHECK(help.status == 0);
    CHECK_THAT(help.out, Contains("Examples:\n  hlbm " + command));
    int options = 0;
    for (auto at = help.out.find("  --"); at != std::string::npos;
         at = help.out.find("  --", at), ++options) {
      at += 2;
      const std::string option = help.out.substr(at, help.out.find_first_of(" \n", at) - at);
      CHECK_THAT(manual, Contains('`' + option));
      CHECK_THAT(man_page, Contains(option));
    }
    CHECK(options >= 5);
  }
  CHECK_THAT(run_hlbm({"--version"}).out, StartsWith("hlbm 0."));
}

TEST_CASE("bad input exits 2, names the cause and writes nothing", "[cli]") {
  const std::string vortex = shipped("vortex");
  const std::vector<std::pair<Arguments, std::string>> mistakes{
      {{}, "hlbm [OPTIONS] [COMMAND]"},
      {{"rnu"}, "did you mean run?"},
      {{"run"}, "CASE is required"},
      {{"run", "absent.toml"}, "absent.toml: cannot open"},
      {{"run", "."}, "is a folder"},
      {{"run", "/dev/zero"}, "limit of 1 MiB"},
      {{"run", vortex, "--thread", "2"}, "did you mean --threads?"},
      {{"run", vortex, "--threads", "-1"}, "from 1 to 1024"},
      {{"run", vortex, "--set", "flow.mach=1", "flow.tau=1"}, "its own --set"},
      {{"run", vortex, "--set", "scheme.sigam=1"}, "did you mean scheme.sigma?"},
      {{"run", vortex, "--set", "flow.mach=0"}, "time.passes"},
      {{"run", vortex, "--set", "grid.cells=[1e6, 1e6]"}, "of memory"},
      {{"run", shipped("acoustic-pulse"), "--set", "initial.pressure=-1"},
       "initial.pressure is -1"},
      {{"spectrum", vortex, "--k", "0,5,0,25"}, "decimal points"},
      {{"spectrum", vortex, "--k", "1,1", "--plane"}, "excludes"},
      {{"advise", vortex, "--margin", "nan"}, "not a finite number"},
      {{"new", "votrex"}, "did you mean vortex?"}};
  const ScratchFolder folder;
  for (const auto& mistake : mistakes) {
    CAPTURE(mistake.first);
    const Outcome outcome = run_hlbm(mistake.first, {folder.path()});
    CHECK(outcome.status == 2);
    CHECK_THAT(outcome.err, Contains(mistake.second));
    CHECK(outcome.out.empty());
    REQUIRE(fs::is_empty(folder.path()));
  }
}

TEST_CASE("output that cannot be written exits 1", "[cli]") {
  CHECK(run_hlbm({"new", "vortex"}, {.folder = {}, .file_size_limit = 100}).status == 1);
}

TEST_CASE("hlbm new lists and prints the shipped cases", "[cli]") {
  CHECK_THAT(run_hlbm({"new"}).out, Contains("double-shear-layer") && Contains("Entropy spot"));
  CHECK(run_hlbm({"new", "Vortex"}).out == read_file(shipped("vortex")));
  CHECK(parse_case(
            run_hlbm({"--set", "flow.angle=5", "new", "spot", "--set", "grid.cells=[8, 9]"}).out) ==
        load_case(shipped("spot"), {"flow.angle=5", "grid.cells=[8, 9]"}));

  const ScratchFolder folder;
  write_file(folder / "spot.toml", "mine");
  CHECK(run_hlbm({"new", "spot", "--out", folder.path()}).status == 2);
  CHECK(read_file(folder / "spot.toml") == "mine");
  CHECK(run_hlbm({"new", "spot", "--out", folder.path(), "--force"}).status == 0);
  CHECK(read_file(folder / "spot.toml") == read_file(shipped("spot")));
}

TEST_CASE("every shipped case loads without a warning and runs, shortened", "[cli]") {
  int runs = 0;
  for (const fs::directory_entry& entry : fs::recursive_directory_iterator(source_path("cases"))) {
    if (entry.path().extension() != ".toml") continue;
    CAPTURE(entry.path());
    const CaseFile file = CaseFile::read(entry.path());
    CHECK(file.warnings().empty());
    const Case last = file.point(file.points() - 1);
    if (last.initial.type == InitialType::none && is_homogeneous(last)) continue;
    file.require_runnable();

    Arguments arguments{"run",
                        entry.path(),
                        "--json",
                        "--set=time.steps=10",
                        "--set=output.frames=1",
                        "--set=output.samples=1"};
    for (const Setting& swept : file.swept(file.points() - 1)) {
      if (swept.key.starts_with("time.")) continue;
      arguments.push_back("--set=" + swept.key + '=' + to_text(swept.value));
    }
    const Outcome outcome = run_hlbm(arguments);
    CAPTURE(outcome.err);
    CHECK(outcome.status == 0);
    CHECK_THAT(outcome.out, Contains("\"finished\""));
    ++runs;
  }
  CHECK(runs >= 6);
}

}  // namespace
}  // namespace hlbm::test
