#include <algorithm>
#include <cmath>

#include "analysis/advice/search.hpp"
#include "analysis/local/frozen.hpp"
#include "analysis/local/local.hpp"
#include "common/case/file/case_file.hpp"
#include "hlbm/tables.hpp"
#include "hlbm/threads.hpp"
#include "solver/initial/initial.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/paths.hpp"

namespace hlbm::test {
namespace {

Case strong_case(const std::string& name, std::vector<std::string> keys = {}) {
  keys.insert(keys.end(), {"output.prediction=false", "output.diagnostics=false"});
  return load_case(
      source_path((name.find('/') == std::string::npos ? "tests/cases/" : "") + name + ".toml"),
      keys);
}

}  // namespace

TEST_CASE("A stream in a formula has the growth of the same mean flow", "[local]") {
  const CheckResult found = check(strong_case("stream-in-formula"));
  CHECK(found.verdict.stable);
  CHECK_FALSE(found.passes());
  CHECK(found.local.state.mach == Approx(1.1).epsilon(1e-4));
  CHECK(found.local.share == 1);
  CHECK(found.local.max_growth ==
        Approx(stability(parse_case("flow.mach = 1.1")).max_growth).epsilon(0.05));
}

TEST_CASE("A frozen state keeps the viscosity and the zero of entropy", "[local]") {
  const Case c = parse_case(
      "flow.viscosity = 0.3\nscheme.form = 'conservative'\nscheme.entropy_zero = 'mean'");
  const Model frozen = frozen_model(make_model(c), {0.8, 0.1, 0, 0.75});
  Case same = c;
  same.flow.temperature *= 1.5;
  same.flow.pressure *= 1.2;
  same.scheme.theta = 0.75;
  CHECK(frozen.tau == Approx(make_model(same).tau));
  CHECK(frozen.conductivity == Approx(make_model(same).conductivity));
  CHECK(frozen.mean_entropy == Approx(std::log(1.5) - 0.4 * std::log(0.8)));
}

TEST_CASE("Groups of states find the growth that every node gives", "[local]") {
  const Case c = strong_case("shu-vortex", {"grid.cells=[30,30]", "scheme.theta=0.2"});
  const Primitives flow = initial_flow(c);
  std::vector<double> each(flow.cells());
  for (std::size_t n = 0; n < each.size(); ++n)
    each[n] = frozen_growth(make_model(c), state_at(flow, n)).rate;
  const double most = std::ranges::max(each);
  const LocalStability grouped(c, flow, 128);
  CHECK(grouped.verdict(c, 1).max_growth == Approx(most).epsilon(0.1));
  const std::vector<double> map = grouped.map(c, flow);
  for (std::size_t n = 0; n < each.size(); ++n) REQUIRE(std::abs(map[n] - each[n]) < 0.3 * most);

  // The states of one θ serve for another.
  const Case other = strong_case("shu-vortex", {"grid.cells=[30,30]", "scheme.theta=0.35"});
  CHECK(grouped.verdict(other, 1).max_growth ==
        Approx(LocalStability(other, initial_flow(other), 128).verdict(other, 1).max_growth)
            .epsilon(0.05));
}

TEST_CASE("Groups of states do not depend on the threads that gather them", "[local]") {
  const Case c = strong_case("shu-vortex", {"grid.cells=[131,131]", "scheme.theta=0.2"});
  const Primitives flow = initial_flow(c);
  const auto groups_on = [&](int threads) {
    const ThreadLimit limit(threads);
    return StateGroups(make_model(c), flow, {}, 64);
  };
  const StateGroups one = groups_on(1), three = groups_on(3);
  REQUIRE(one.sizes().size() > 8);
  REQUIRE(three.sizes() == one.sizes());
  for (std::size_t n = 0; n < one.members().size(); ++n) {
    CHECK(three.members()[n].node == one.members()[n].node);
    CHECK(three.members()[n].strain == one.members()[n].strain);
    CHECK(three.group_of(one.members()[n]) == n);
  }
}

TEST_CASE("A jump breaks up into the states of Riemann's problem", "[local]") {
  const Model model = make_model(parse_case(""));
  Jumps jumps;
  add_jump(model, {0.445, 0.698, 0, 3 * 3.528 / 0.445}, {0.5, 0, 0, 3 * 0.571 / 0.5}, 0, jumps);
  REQUIRE(jumps.states.size() == 2);
  CHECK(jumps.states[0].pressure() == Approx(2.4661).margin(1e-4));
  CHECK(jumps.states[1].ux == Approx(1.5287).margin(1e-4));
  CHECK(jumps.states[0].rho == Approx(0.3446).margin(1e-4));
  CHECK(jumps.states[1].rho == Approx(1.3041).margin(1e-4));
  CHECK_FALSE(local_stability(strong_case("lax")).stable);
  CHECK(local_stability(strong_case("lax", {"scheme.theta=0.1"})).stable);
}

TEST_CASE("Strong flows finish with auto, and with the advice", "[local]") {
  for (const char* name : {"kh", "shu-vortex", "lax", "cases/gresho"}) {
    CAPTURE(name);
    const RunResult result =
        run(strong_case(name, {"scheme.theta=auto", "scheme.sigma=auto", "output.samples=1"}));
    CHECK(result.summary.status == Status::finished);
    CHECK(result.description.scheme.theta > 0.04);
    const Case given =
        strong_case(name, {"output.samples=1", "study.wavenumbers=[32,16]", "study.angles=3"});
    const Advice advice = advise(given);
    REQUIRE(advice.best);
    CHECK(run(with_choice(given, advice.best.value_or(Choice{}))).summary.status ==
          Status::finished);
  }
}

TEST_CASE("A run records the numbers that auto chose, and resumes with them", "[local]") {
  const ScratchFolder folder;
  const auto tube = [](const char* steps) {
    return strong_case(
        "lax", {"scheme.theta=auto", "grid.cells=[200]", "output.stability_field=true", steps});
  };
  CHECK(parse_case("scheme.theta = 'auto'", {"scheme.preset=clean"}).scheme.theta == automatic);
  CHECK_THROWS_WITH(Simulation(tube("time.steps=4")), Contains("hlbm::resolved"));
  const double theta = run(tube("time.steps=4"), {folder / "run"}).description.scheme.theta;
  CHECK(load_case(folder / "run/case.toml").scheme.theta == theta);
  CHECK(run(tube("time.steps=300"), {folder / "run", Earlier::resume}).description.scheme.theta ==
        theta);
  CHECK(load_frame(folder / "run", 300).arrays.back().name == "growth");
}

TEST_CASE("A run warns once when it enters unstable states, and blames them", "[local]") {
  // The pulse is at rest at first, and speeds up as it spreads.
  const Case c = parse_case(
      "", {"grid.cells=[400]", "time.steps=2000", "output.samples=200", "flow.mach=0",
           "scheme.lattice=D1Q3", "scheme.theta=1.15", "initial.type=formula",
           "initial.temperature=T0", "initial.pressure=p0*(1 + 12*exp(-200*(x - 0.5)^2))"});
  int warnings = 0;
  RunOptions options;
  options.monitor.at_risk = [&](const RunResult&) { ++warnings; };
  const RunResult result = run(c, options);
  CHECK(result.summary.local.value_or(LocalVerdict{false}).stable);
  CHECK(warnings == 1);
  CHECK(findings_of(result).blame == Findings::Blame::later_flow);
}

TEST_CASE("The post-mortem feels the local entropy", "[local]") {
  const RunResult result = run(strong_case(
      "cases/spot", {"grid.cells=[64,64]", "scheme.form=conservative", "scheme.entropy_zero=mean",
                     "initial.amplitude=0.2", "time.passes=4"}));
  REQUIRE(result.summary.divergence);
  CHECK(findings_of(result).blame == Findings::Blame::initial_field);
}

TEST_CASE("No remedy changes the gas or the physics", "[local]") {
  const Case c = parse_case(
      "", {"scheme.energy=none", "scheme.collision=bgk", "flow.mach=0.9",
           "study.wavenumbers=[32,16]", "study.angles=3", "scheme.mach_correction=none"});
  const auto found = remedies(c, 0.1, LocalStability(c, uniform_flow(make_model(c), 1, 1)), false);
  REQUIRE_FALSE(found.empty());
  for (const Case& remedy : found) {
    for (const std::string& setting : overrides_between(c, remedy)) {
      CHECK(setting.starts_with("scheme."));
      CHECK_FALSE(setting.starts_with("scheme.energy"));
    }
  }
}

}  // namespace hlbm::test
