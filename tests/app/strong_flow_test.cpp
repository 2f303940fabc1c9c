#include <nlohmann/json.hpp>

#include "tests/support/catch.hpp"
#include "tests/support/command.hpp"

namespace hlbm::test {

TEST_CASE("check exits 3 for a stream that is in the formula", "[local]") {
  const std::string file = source_path("tests/cases/stream-in-formula.toml");
  const Outcome outcome = run_hlbm({"check", file, "--json"});
  CHECK(outcome.status == 3);
  const auto result = nlohmann::json::parse(outcome.out);
  CHECK(result["stable"] == true);
  CHECK(result["local"]["stable"] == false);
  CHECK(result["local"]["position"].size() == 2);
  CHECK_THAT(run_hlbm({"check", file}).out, Contains("risk") && Contains("1.1,"));
}

TEST_CASE("A strong flow's report opens with the flow, and blames the shock", "[local]") {
  const ScratchFolder folder;
  const Outcome outcome =
      run_hlbm({"run", source_path("tests/cases/shu-osher.toml"), "--out", folder / "run"});
  CHECK(outcome.status == 0);
  CHECK_THAT(outcome.err, Contains("at risk"));
  const std::string page = read_file(folder / "run/report.html");
  const std::string text = page.substr(0, page.find("<script"));
  // The Mach 3 shock starts in a trough of the density, which weakens it.
  CHECK_THAT(text, Contains("shocks of up to Mach 2.87") && Contains("Mach 1.44"));
  CHECK_THAT(text, Contains("however fine the grid") && Contains("type=\"range\""));
  CHECK_THAT(text, Contains("<h2 id=\"section-1\">The flow</h2>") && Contains("Local stability"));
  CHECK(text.find("does not apply") == text.rfind("does not apply"));
}

TEST_CASE("A divergence is told in the units of the θ that auto chose", "[local]") {
  const ScratchFolder folder;
  // No time step saves a gas that is cooled without end.
  write_file(folder / "case.toml", R"toml(
    flow.mach = 0
    grid.cells = [32]
    scheme = {lattice = 'D1Q3', preset = 'shock', theta = 'auto'}
    source.heat = -1e8
    time.steps = 500)toml");
  const Outcome outcome = run_hlbm({"run", folder / "case.toml", "--out", folder / "run"});
  CHECK(outcome.status == 3);
  CHECK_THAT(outcome.err, Contains("the temperature fell to -"));
}

TEST_CASE("A run that an unstable side has spoiled exits 3, and its remedy 0", "[local]") {
  const ScratchFolder folder;
  std::vector<std::string> arguments{"run",    source_path("tests/cases/trt-inflow.toml"),
                                     "--out",  folder / "run",
                                     "--json", "--force"};
  const Outcome outcome = run_hlbm(arguments);
  CHECK(outcome.status == 3);
  const auto result = nlohmann::json::parse(outcome.out);
  CHECK(result["status"] == "finished");
  for (const auto& setting : result.at("remedy").at("settings"))
    arguments.insert(arguments.end(), {"--set", setting.get<std::string>()});
  CHECK(run_hlbm(arguments).status == 0);
}

TEST_CASE("Every command takes auto", "[local]") {
  const std::string file = source_path("tests/cases/lax.toml");
  const auto with_auto = [&](std::vector<std::string> arguments) {
    arguments.insert(arguments.end(),
                     {file, "--json", "--set", "scheme.theta=auto", "--set", "grid.cells=[200]"});
    const Outcome outcome = run_hlbm(arguments);
    INFO(arguments[0] << ": " << outcome.err);
    REQUIRE(outcome.status == 0);
    return nlohmann::json::parse(outcome.out);
  };
  CHECK(with_auto({"run"})["theta"] == with_auto({"check"})["theta"]);
  CHECK(with_auto({"run", "--set", "sweep.scheme.sigma=[0.2,0.3]", "--threads", "1"})["runs"]
            .size() == 2);
  with_auto({"spectrum"});
  with_auto({"study"});
  CHECK(run_hlbm({"study", file, "--set", "sweep.scheme.theta=[0.1,\"auto\"]"}).status == 2);
}

}  // namespace hlbm::test
