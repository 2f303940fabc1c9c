// The options that cure the two transfers, and the preset that joins them.

#include <algorithm>

#include "analysis/prediction/prediction.hpp"
#include "analysis/stability/mach_limit.hpp"
#include "common/case/units.hpp"
#include "experiment/run/start.hpp"
#include "hlbm/run.hpp"
#include "solver/starting_state.hpp"
#include "solver/stepper.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/paths.hpp"
#include "tests/support/random_case.hpp"
#include "tests/validation/smooth_flows.hpp"

namespace hlbm::test {
namespace {

Case shipped(const char* name, const std::vector<std::string>& overrides) {
  return load_case(source_path("cases") / name, overrides);
}

Measures predicted(const Case& c, std::int64_t steps) {
  return Prediction(make_model(c), initial_state(c)).measures(steps);
}

bool survives_noise(Case c, double mach, double angle) {
  c.flow.mach = mach;
  c.flow.angle = angle;
  const Model model = make_model(c);
  std::mt19937 random(12);
  Stepper stepper(model, starting_state(model, noisy_flow(model, 48, 48, 1e-4, random)));
  return !stepper.advance(5000);
}

/// What the paper's schemes give for the vortex's entropy and the spot's vorticity.
constexpr double paper_entropy = 4.47265e-5;
constexpr double paper_vorticity = 8.33761e-6;

}  // namespace

TEST_CASE("The clean preset cuts both transfers twentyfold without damping", "[clean]") {
  const Case vortex = shipped("vortex.toml", {"scheme.preset=clean"});
  const Case spot = shipped("spot.toml", {"scheme.preset=clean"});
  const Summary after_vortex = hlbm::run(vortex).summary;
  const Summary after_spot = hlbm::run(spot).summary;
  for (const auto source : {&Summary::measured, &Summary::predicted}) {
    CHECK((after_vortex.*source).entropy_rms < paper_entropy / 20);
    CHECK((after_spot.*source).vorticity_rms < paper_vorticity / 20);
    CHECK((after_vortex.*source).vorticity_rms ==
          Approx(predicted(vortex, 0).vorticity_rms).epsilon(0.01));
    CHECK((after_spot.*source).entropy_rms == Approx(predicted(spot, 0).entropy_rms).epsilon(0.01));
  }
}

TEST_CASE("Each transfer has a cure of its own", "[clean]") {
  const Case vortex = shipped("vortex.toml", {"scheme.entropy_zero=mean"});
  CHECK(predicted(vortex, total_steps(vortex)).entropy_rms < paper_entropy / 1000);
  const Case spot = shipped("spot.toml", {"scheme.fourth_order_equilibrium=true"});
  CHECK(predicted(spot, total_steps(spot)).vorticity_rms < paper_vorticity / 20);
}

TEST_CASE("The clean preset is stable at every angle up to a supersonic limit", "[clean]") {
  const Case c = parse_case("flow.tau = 5e-5", {"scheme.preset=clean"});
  const MachLimit limit = MachSearch().limit(c);
  CHECK(limit.max_mach > 1);
  CHECK_FALSE(limit.unstable_below);
  // Along an axis, where first-order upwind E1 lets noise grow, the solver agrees.
  CHECK(survives_noise(c, limit.max_mach, 0));
  CHECK_FALSE(survives_noise(c, 1.5, 0));
}

TEST_CASE("The shipped fast vortex has a scheme that holds to Mach 1.5", "[clean]") {
  const Case c = shipped("fast-vortex.toml", {});
  CHECK(MachSearch().limit(c).max_mach == Approx(1.5));
  for (const double angle : {0.0, 22.5, 45.0}) CHECK(survives_noise(c, 1.5, angle));
  CHECK_FALSE(survives_noise(c, 1.8, 0));
}

TEST_CASE("The shock sensor is silent in smooth flow", "[clean]") {
  for (const char* name : {"vortex.toml", "acoustic-pulse.toml", "taylor-green.toml"}) {
    INFO(name);
    const Primitives off = final_flow(shipped(name, {"time.steps=100"}));
    const Primitives on = final_flow(shipped(name, {"time.steps=100", "scheme.shock_sensor=true"}));
    double largest = 0;
    for (std::size_t n = 0; n < on.cells(); ++n)
      largest = std::max(largest, std::abs(on.ux[n] - off.ux[n]));
    CHECK(largest < 1e-13);
  }
}

TEST_CASE("MUSCL is third order in space, and its limiter makes no new extremum", "[clean]") {
  // A weak entropy pattern is only carried along, here so slowly that time adds no error.
  const auto carried = [](int cells, const char* shape, const char* limiter) {
    Case c = parse_case(R"(
      flow = { mach = 0.002, tau = 1e-12 }
      scheme = { lattice = "D1Q3", integrator = "muscl", sigma = 0 }
      initial.type = "formula")",
                        {std::string("initial.temperature=t0 * (1 + 1e-6 * ") + shape + ")",
                         "grid.cells=[" + std::to_string(cells) + "]", limiter});
    std::vector<double> pattern = final_flow(c).theta;
    for (double& value : pattern) value = (value / c.scheme.theta - 1) * 1e6;
    return pattern;
  };
  const auto loss = [&](int cells) {
    return 1 - std::ranges::max(carried(cells, "cos(2*pi*x)", "scheme.limiter=none"));
  };
  CHECK(std::log2(loss(32) / loss(64)) == Approx(3).margin(0.1));
  CHECK(std::ranges::max(carried(64, "(x < 0.5)", "scheme.limiter=none")) > 1.03);
  CHECK(std::ranges::max(carried(64, "(x < 0.5)", "scheme.limiter=koren")) < 1.001);
}

}  // namespace hlbm::test
