// hlbm modes, and what check and run say of a whole problem.
#include <filesystem>
#include <nlohmann/json.hpp>

#include "common/io/vtk/vtk.hpp"
#include "tests/support/browser.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/command.hpp"

namespace hlbm {

TEST_CASE("check exits 3 for an unstable side, and names it", "[check][whole]") {
  const std::string file = test::source_path("tests/cases/trt-inflow.toml");
  const test::Outcome outcome = test::run_hlbm({"check", file, "--json"});
  CHECK(outcome.status == 3);
  const auto result = nlohmann::json::parse(outcome.out);
  CHECK(result["stable"] == true);
  CHECK(result["whole"]["stable"] == false);
  CHECK(result["whole"]["place"] == "left");
  const auto steps = static_cast<int>(3.5 / result["whole"]["max_growth"].get<double>());
  const test::Outcome brief =
      test::run_hlbm({"check", file, "--set", "time.steps=" + std::to_string(steps)});
  CHECK(brief.status == 0);
  CHECK_THAT(brief.out,
             Contains("weakly unstable at the left side") && Contains("an open side reflects"));
  CHECK_THAT(test::run_hlbm({"run", file}).out,
             StartsWith("The run finished, but the scheme is unstable at the left side."));
}

TEST_CASE("modes sweeps a key, and a run starts from its file and is predicted",
          "[modes][browser]") {
  if (test::lacks_browser()) return;
  const test::ScratchFolder folder;
  const auto hlbm = [&](const char* command, std::vector<std::string> arguments) {
    arguments.insert(arguments.begin(), {command, test::source_path("cases/rayleigh-benard.toml"),
                                         "--set", "output.frames=1", "--json"});
    const test::Outcome outcome = test::run_hlbm(arguments, {folder.path()});
    INFO(outcome.err);
    REQUIRE(outcome.status == 0);
    return nlohmann::json::parse(outcome.out);
  };
  const auto sweep =
      hlbm("modes", {"--about", "steady", "--count", "2", "--out", "modes", "--wavenumbers",
                     "0,3.141592653589793,6.2832", "--set", "sweep.define.Ra=[1700, 2000]"});
  CHECK(sweep["rows"].size() == 2);
  CHECK(sweep["onsets"][0].get<double>() == Approx(1708).epsilon(0.01));
  CHECK(sweep["modes"][0]["kind"] == "physical");
  CHECK(sweep["modes"][0]["omega"] == 0);
  CHECK(read_vti(folder / "modes/mode_1.vti").find("mode_imag_velocity") != nullptr);
  CHECK_FALSE(std::filesystem::exists(folder / "modes/mode_3.vti"));

  const auto run = hlbm("run", {"--out", "run", "--set", "initial.type=file", "--set",
                                "initial.path=modes/mode_1.vti", "--set", "time.steps=2000"});
  CHECK(run["disturbance_error"]["temperature"].get<double>() < 0.01);
  for (const char* page : {"modes/modes.html", "run/report.html"}) {
    const test::OpenedPage opened = test::open_page(folder / page);
    CHECK(opened.faults.empty());
    CHECK(opened.figures > 6);
  }
}

TEST_CASE("modes names the cause of bad input", "[modes]") {
  const std::string file = test::source_path("cases/couette.toml");
  const auto [option, value, cause] = GENERATE(table<std::string, std::string, std::string>(
      {{"--about", "stedy", "stedy is no such folder"},
       {"--method", "qr", "auto, direct, arnoldi or exact"},
       {"--count", "0", "--count"}}));
  const test::Outcome outcome = test::run_hlbm({"modes", file, option, value});
  CHECK(outcome.status == 2);
  CHECK_THAT(outcome.err, Contains(cause));
}

}  // namespace hlbm
