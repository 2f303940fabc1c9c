#include <nlohmann/json.hpp>

#include "report/words/stability.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/command.hpp"

namespace hlbm::report {
namespace {

using Json = nlohmann::json;

test::Outcome check(const std::string& name, const std::vector<std::string>& overrides,
                    bool as_json) {
  std::vector<std::string> arguments{"check", test::source_path("cases/" + name + ".toml")};
  for (const std::string& key : overrides) arguments.insert(arguments.end(), {"--set", key});
  if (as_json) arguments.emplace_back("--json");
  return test::run_hlbm(arguments);
}

}  // namespace

TEST_CASE("check finds the vortex case's weak instability and its transfer", "[check]") {
  const test::Outcome outcome = check("vortex", {}, true);
  CHECK(outcome.status == 3);
  const Json result = Json::parse(outcome.out);
  CHECK(result["stable"] == false);
  CHECK(result["max_growth"] == Approx(1.5e-6).epsilon(0.1));
  CHECK(result["steps"] == 4140);
  CHECK(result["dt"] == Approx(0.005 / std::sqrt(3 * 287.15 * 600)));
  CHECK(result["cfl"] == Approx(1.1 * std::sqrt(1.4 / 6)));
  CHECK(result["transfers"][0]["from"] == "shear");
  CHECK(result["transfers"][0]["to"] == "entropy");
  CHECK(result["predicted"]["entropy_rms"] == Approx(4.47265e-5).epsilon(0.05));
  CHECK_THAT(result["suggestion"], Contains("scheme.preset = \"subsonic\""));
}

TEST_CASE("check passes the spot case, and points to the preset only where it helps", "[check]") {
  const test::Outcome outcome = check("spot", {}, false);
  CHECK(outcome.status == 0);
  CHECK_THAT(outcome.out,
             Contains("Stable") && Contains("entropy to shear") && Contains("\"subsonic\""));
  CHECK(!Json::parse(check("spot", {"scheme.preset=subsonic"}, true).out).contains("suggestion"));
  CHECK(!Json::parse(check("vortex", {"scheme.form=primitive"}, true).out).contains("suggestion"));
}

TEST_CASE("check points a supersonic flow or a jump to the shock preset", "[check]") {
  const auto points = Contains("scheme.preset=shock");
  CHECK_THAT(check("spot", {"flow.mach=2"}, false).out, points);
  CHECK_THAT(check("sod", {"scheme.preset=clean", "scheme.theta=0.2"}, false).out, points);
  CHECK_THAT(check("sod", {}, false).out, !points);
  CHECK_THAT(check("spot", {}, false).out, !points);
}

TEST_CASE("check serves cases that could not be run", "[check]") {
  CHECK(Json::parse(check("spot", {"flow.mach=0"}, true).out)["steps"].is_null());
  CHECK_THAT(check("spot", {"flow.mach=3"}, false).out, Contains("instability drowns them"));
  const test::Outcome flat = check("vortex", {"scheme.lattice=D1Q3"}, false);
  CHECK(flat.status == 0);
  CHECK_THAT(flat.err, Contains("A run would refuse this case"));
  CHECK_THAT(check("spot", {"initial.amplitude=0.9"}, false).out, Contains("a rough guide"));
  CHECK_THAT(check("sod", {}, false).out, Contains("left outflow") && !Contains("Transfers"));

  // A stand-in for a field that is too large gives what the field itself does.
  const Json small = Json::parse(check("spot", {}, true).out);
  const Json large = Json::parse(
      check("spot", {"grid.cells=[20000,20000]", "grid.length=100", "time.steps=4140"}, true).out);
  CHECK(large["transfers"][0]["scheme"] ==
        Approx(small["transfers"][0]["scheme"].get<double>()).epsilon(0.1));
}

TEST_CASE("check reports the least stable point of a sweep", "[check]") {
  const test::Outcome outcome = check("spot", {"sweep.flow.mach=[0.1,1.5,1.2]"}, true);
  CHECK(outcome.status == 3);
  const Json result = Json::parse(outcome.out);
  CHECK(result["rows"][0]["stable"] == true);
  CHECK(result["rows"][1]["flow.mach"] == 1.5);
  CHECK(result["max_growth"] == result["rows"][1]["max_growth"]);
}

TEST_CASE("the limits of the analysis are named", "[check]") {
  const auto limits = [](const std::vector<std::string>& overrides) {
    return describe_omissions(stability(parse_case("", overrides)).omissions);
  };
  CHECK(limits({}).empty());
  CHECK(limits({"scheme.mach_correction=upwind", "flow.angle=30"}).empty());
  CHECK_THAT(limits({"scheme.mach_correction=upwind"}).at(0), Contains("upwind"));
  CHECK_THAT(limits({"scheme.integrator=muscl", "scheme.limiter=koren"}).at(0),
             Contains("limiter"));
  CHECK_THAT(check("spot", {"scheme.shock_sensor=true"}, false).out, Contains("shock sensor"));
}

TEST_CASE("amplification is worded at any size", "[check]") {
  const auto over = [](double growth, std::int64_t steps) {
    return describe_instability({}, {false, growth, {1, 0}, Mode{.omega = {}, .wave = Wave::shear}},
                                steps);
  };
  CHECK_THAT(over(1.5e-6, 4140), Contains("by 0.62%,"));
  CHECK_THAT(over(1e-3, 2000), Contains("by a factor of 7.39."));
  CHECK_THAT(over(0.5, 10000), Contains("by a factor of about 1e2171:"));
}

}  // namespace hlbm::report
