#include <nlohmann/json.hpp>

#include "analysis/stability/verdict.hpp"
#include "common/case/units.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/command.hpp"

namespace hlbm::report {
namespace {

using nlohmann::json;

struct Advised {
  int status = 0;
  json answer;
};

Advised advise(const std::string& name, const std::vector<std::string>& keys) {
  std::vector<std::string> arguments{"advise", test::source_path("cases/" + name), "--json"};
  for (const std::string& key : keys) arguments.insert(arguments.end(), {"--set", key});
  const test::Outcome outcome = test::run_hlbm(arguments);
  INFO(outcome.err);
  REQUIRE(json::accept(outcome.out));
  return {outcome.status, json::parse(outcome.out)};
}

void check_stable_with_margin(Case c) {
  const double mach = c.flow.mach;
  for (const double more : {0.0, 0.04, 0.1}) {
    for (const double angle : {0.0, 13.0, 45.0, 200.0}) {
      c.flow.mach = mach + more;
      c.flow.angle = angle;
      CHECK(stability_verdict(make_model(c)).stable);
    }
  }
}

TEST_CASE("The advice is stable with its margin, and best in its trade-off", "[advise]") {
  const std::vector<std::string> keys{"flow.mach=0.6", "scheme.theta=1", "scheme.sigma=0.9"};
  const Advised advised = advise("spot.toml", keys);
  REQUIRE(advised.status == 0);
  const json& answer = advised.answer;
  CHECK(answer["given"]["stable"] == false);
  Case c = parse_case("", keys);
  c.scheme.theta = answer["theta"];
  c.scheme.sigma = answer["sigma"];
  check_stable_with_margin(c);

  // The spot makes least vorticity near σ = 0.5, and the quickest safe step has a CFL number
  // near 1.
  CHECK(c.scheme.sigma == Approx(0.5).margin(0.1));
  const double largest_theta = answer["trade_off"][0]["theta"];
  CHECK(1.7 * std::sqrt(1.4 * largest_theta / 3) == Approx(0.97).margin(0.03));
  const auto best = std::min_element(answer["trade_off"].begin(), answer["trade_off"].end(),
                                     [](const json& a, const json& b) {
                                       return a["error_at_equal_time"] < b["error_at_equal_time"];
                                     });
  CHECK((*best)["theta"] == answer["theta"]);
}

TEST_CASE("The advice points to a preset when it finds a transfer", "[advise]") {
  const Advised advised = advise("vortex.toml", {GENERATE("flow.mach=0.1", "flow.mach=0.5")});
  REQUIRE(advised.status == 0);
  CHECK_THAT(advised.answer["notes"].dump(), Contains("scheme.preset"));
  CHECK_THAT(advised.answer["alternatives"].dump(), Contains("scheme.preset=subsonic"));
}

TEST_CASE("Without a stable choice, the advice names changes that work", "[advise]") {
  const std::vector<std::string> keys{"flow.mach=0.4", "scheme.energy=total"};
  const Advised advised = advise("spot.toml", keys);
  CHECK(advised.status == 3);
  CHECK(advised.answer["theta"].is_null());
  REQUIRE(!advised.answer["remedies"].empty());
  for (const json& remedy : advised.answer["remedies"]) {
    const std::string toml = "flow.mach = 0.4\nscheme.energy = 'total'";
    check_stable_with_margin(parse_case(toml, remedy.get<std::vector<std::string>>()));
  }
}

TEST_CASE("The advice reaches as far as the best scheme of the family", "[advise]") {
  const json remedies = advise("vortex.toml", {"flow.mach=1.35"}).answer["remedies"];
  CHECK_THAT(remedies.dump(), Contains("scheme.traceless_stress=true"));
}

}  // namespace
}  // namespace hlbm::report
