// The verdict on sides, corners and gradients, and the watch that a run keeps.
#include <algorithm>
#include <cmath>
#include <numbers>

#include "common/case/units.hpp"
#include "experiment/run/linearised_run.hpp"
#include "experiment/run/start.hpp"
#include "experiment/run/watch.hpp"
#include "experiment/whole/verdict.hpp"
#include "hlbm/run.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/paths.hpp"
#include "tests/validation/instabilities.hpp"

namespace hlbm {
namespace {

Case open_duct(const std::vector<std::string>& overrides = {}) {
  return parse_case(R"(
    flow = { mach = 0.2, tau = 0.01 }
    grid.cells = [100, 8]
    scheme.preset = "clean"
    boundary = { left.type = "inflow", right = { type = "outflow", pressure = "p0" } }
    time.steps = 5000)",
                    overrides);
}

WholeVerdict verdict_in_mean_flow(const Case& c) {
  return whole_verdict(c, uniform_flow(make_model(c), c.grid.nx, c.grid.ny), total_steps(c));
}

}  // namespace

TEST_CASE("check finds the place and the growth of what spoils a run", "[whole]") {
  const auto [name, place] = GENERATE(table<std::string, std::string>(
      {{"trt-inflow", "left"}, {"still-air", "temperature gradient"}}));
  CAPTURE(name);
  const WholeVerdict whole =
      whole_stability(load_case(test::source_path("tests/cases/" + name + ".toml")));
  REQUIRE_FALSE(whole.stable);
  CHECK(whole.sites.front().place == place);
  CHECK(whole.max_growth == Approx(test::growth_in_run(test::undisturbed(name))).epsilon(0.05));
}

TEST_CASE("check finds no growth at an outflow along the stream or at rest, or at an inflow",
          "[whole]") {
  const std::string name = GENERATE("outflow-along-stream", "outflow-at-rest", "bgk-inflow");
  CAPTURE(name);
  CHECK(
      whole_stability(load_case(test::source_path("tests/cases/sides/" + name + ".toml"))).stable);
}

// No case file can give a negative relaxation, with which an outflow drives its pressure away.
TEST_CASE("a deliberately unstable outflow is found, however slowly it grows", "[whole]") {
  Case c = open_duct();
  CHECK(verdict_in_mean_flow(c).max_growth == 0);
  c.boundary.right.relaxation = GENERATE(-2.0, -0.1);
  const WholeVerdict whole = verdict_in_mean_flow(c);
  CHECK(whole.sites.front().place == "right");
  // The wave that enters is twice the pressure, and it changes by relaxation (1 − Ma²) c p/L.
  const double rate = -c.boundary.right.relaxation * 0.96 * make_model(c).sound_speed / 100 / 2;
  CHECK(whole.max_growth == Approx(rate).epsilon(0.1));
  CHECK(whole.stable == (rate * 5000 < 4));
}

TEST_CASE("an inflow reflects long sound whole, and an outflow as its theory says", "[whole]") {
  const WholeVerdict whole = whole_stability(open_duct({"flow.mach=0.01", "grid.cells=[1000, 8]"}));
  REQUIRE(whole.reflections.size() == 2);
  CHECK(whole.reflections[0].side == "left");
  CHECK(whole.reflections[0].ratios[2][0] == Approx(1).margin(0.01));
  for (std::size_t a = 0; a < 5; ++a) {
    const double cosine = std::cos(WholeVerdict::Reflection::angles[a] * std::numbers::pi / 180);
    CHECK(whole.reflections[1].ratios[2][a] == Approx((1 - cosine) / (1 + cosine)).margin(0.02));
  }
}

TEST_CASE("check raises no alarm on a shipped case, or at a physical instability", "[whole]") {
  const std::string name = GENERATE("cavity", "couette", "sod", "oblique-shock", "rayleigh-benard",
                                    "shear-layer", "rayleigh-taylor", "lax-liu-3");
  CAPTURE(name);
  CHECK(whole_stability(load_case(test::source_path("cases/" + name + ".toml"))).stable);
}

TEST_CASE("a ripple is measured on a slope, and a jump is none", "[whole]") {
  const Case c = parse_case("grid.cells = [64, 16]");
  Primitives flow = uniform_flow(make_model(c), 64, 16);
  for (std::size_t n = 0; n < flow.cells(); ++n)
    flow.rho[n] = (n % 64 < 20 ? 2 : 1) + 0.01 * static_cast<double>(n % 64);
  CHECK(ripple_of(c, flow).size == 0);
  for (int i = 30; i < 60; ++i) flow.rho[i + 64 * 5] += i % 2 == 0 ? 1e-4 : -1e-4;
  const Ripple ripple = ripple_of(c, flow);
  CHECK(ripple.size == Approx(1e-4));
  CHECK(ripple.y == Approx(5.0 / 64));
  CHECK((ripple.x > 30.0 / 64 && ripple.x < 60.0 / 64));
}

TEST_CASE("a run names the oscillation that grew at a side, and its cause", "[whole]") {
  const Summary s = run(load_case(test::source_path("tests/cases/trt-inflow.toml"))).summary;
  REQUIRE(s.oscillation);
  CHECK(s.oscillation->grows);
  CHECK(s.oscillation->sides == std::vector<std::string>{"left"});
  REQUIRE(s.whole);
  CHECK(s.whole->sites.front().place == "left");

  const RunResult diverged = run(
      load_case(test::source_path("tests/cases/trt-inflow.toml"), {"flow.relaxation_time=0.52"}));
  CHECK(findings_of(diverged).blame == Findings::Blame::whole);
}

TEST_CASE("a run names an oscillation that stays at a side", "[whole]") {
  const Case c = load_case(test::source_path("cases/couette.toml"),
                           {"grid.cells=[16, 16]", "time.steps=4000",
                            "boundary.bottom.velocity_x=0.2 * U * cos(pi * x/dx/2)"});
  const Summary s = run(c).summary;
  REQUIRE(s.oscillation);
  CHECK_FALSE(s.oscillation->grows);
  CHECK(s.oscillation->sides == std::vector<std::string>{"bottom"});
}

namespace {

Case disturbed_couette(const char* size, int steps) {
  Case c = load_case(
      test::source_path("cases/couette.toml"),
      {"grid.cells=[32, 32]", "grid.length=0.001", "time.steps=" + std::to_string(steps)});
  c.define["a"] = size;
  c.initial.type = InitialType::formula;
  c.initial.velocity_x = "U * y/ly";
  c.initial.velocity_y = "a * c0 * sin(pi*y/ly)^2 * sin(2*pi*x/lx)";
  c.initial.temperature = "t0 * (1 + 0.71 * 0.4 * 0.64 * y/ly * (1 - y/ly)/2)";
  return c;
}

}  // namespace

TEST_CASE("a weak disturbance of Couette flow is predicted to 1%, field by field", "[whole]") {
  const test::ScratchFolder folder;
  const RunResult weak = run(disturbed_couette("0.001", 1000), {folder / "whole"});
  REQUIRE(weak.summary.disturbance_error);
  for (const double error : *weak.summary.disturbance_error) CHECK((error > 0 && error < 0.01));
  // The error is that of the terms of second order.
  CHECK(run(disturbed_couette("0.01", 1000)).summary.disturbance_error.value()[1] >
        5 * (*weak.summary.disturbance_error)[1]);
  CHECK_FALSE(run(disturbed_couette("0.2", 100)).summary.disturbance_error);

  const RunResult loaded = load_run(folder / "whole");
  CHECK(loaded.summary.disturbance_error == weak.summary.disturbance_error);
  CHECK(loaded.snapshot.predicted_disturbance == weak.snapshot.predicted_disturbance);
  run(disturbed_couette("0.001", 300), {folder / "parts"});
  const RunResult resumed =
      run(disturbed_couette("0.001", 1000), {folder / "parts", Earlier::resume});
  CHECK(resumed.history.back().disturbance.predicted == weak.history.back().disturbance.predicted);
}

TEST_CASE("a linearised run that steps beside its run predicts what one in turns does", "[whole]") {
  const Case c = disturbed_couette("0.001", 1000);
  const auto twin_on = [&](int threads) {
    const ThreadLimit limit(threads);
    return LinearisedRun::of(c, initial_state(c));
  };
  const auto in_turns = twin_on(1);
  const auto beside = twin_on(2);
  REQUIRE(in_turns->own_threads() == 0);
  beside->run_ahead(300);
  CHECK((beside->predicted(300) == in_turns->predicted(300)));
  // A run may end before the sample that was awaited.
  beside->run_ahead(900);
  CHECK((beside->predicted(500) == in_turns->predicted(500)));
  CHECK((beside->predicted(900) == in_turns->predicted(900)));
  beside->run_ahead(1'000'000'000);  // It must not be waited for.
}

}  // namespace hlbm
