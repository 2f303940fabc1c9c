#include "solver/linear_stepper.hpp"

#include <algorithm>
#include <cmath>

#include "common/case/file/settings.hpp"
#include "common/case/units.hpp"
#include "solver/starting_state.hpp"
#include "solver/stepper.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/random_case.hpp"

namespace hlbm::test {
namespace {

/// A box whose corners all join the same two types.
Case box_of(const std::vector<std::string>& keys, int upright, int level) {
  Case c = parse_case("flow = {mach = 0.2, angle = 30, tau = 0.01}\ngrid.cells = [9, 8]", keys);
  const auto side = [](int type, bool given) {
    return Boundary{
        static_cast<BoundaryType>(1 + type), given ? "20 + y" : "",   given ? "10 - x" : "", "",
        given ? "1.001 * p0" : "",           given ? "1.01 * t0" : ""};
  };
  c.boundary = {side(upright, false), side(upright, true), side(level, true), side(level, false)};
  if ((upright + level) % 2 == 1) c.force = {"300", "-500 * cos(x)"};
  if ((upright + 2 * level) % 5 == 0) {
    c.source = {"x", "1e5 * y"};
    c.gas.viscosity_law = ViscosityLaw::sutherland;
    c.boundary.left.layer = c.boundary.top.layer = 0.3;
    c.boundary.right.parts.push_back(
        {.type = c.boundary.top.type, .name = "a", .where = "y > 0.5"});
  }
  return c;
}

State after_fast_step(const Case& c, const State& state) {
  Stepper stepper(make_model(c), Surroundings(c), state);
  REQUIRE_FALSE(stepper.advance(1));
  return stepper.state();
}

/// The largest difference from a difference of the fast stepper, over the largest slope. A kink of
/// a limiter spoils the difference on its own side, so the better side counts.
double error_of_slopes(const Case& c, double noise, std::mt19937& random) {
  const Model m = make_model(c);
  const Surroundings surroundings(c);
  // After a step, the outflows remember something.
  const State base = after_fast_step(
      c, starting_state(m, surroundings, noisy_flow(m, c.grid.nx, c.grid.ny, noise, random)));
  LinearStepper linear(m, surroundings, base);
  std::vector<double> departure(linear.size());
  std::ranges::generate(departure,
                        [&] { return std::uniform_real_distribution(-1.0, 1.0)(random); });
  // So small that a kink is rare. Round-off then errs by about 1e-16 over it.
  const double size = noise > 1e-4 ? 4e-9 : 1e-11;
  const auto stepped = [&](double sign) {
    std::vector<double> variables = variables_of(surroundings, base);
    for (std::size_t n = 0; n < variables.size(); ++n) variables[n] += sign * size * departure[n];
    State state = base;
    set_variables(surroundings, variables, state);
    return variables_of(surroundings, after_fast_step(c, state));
  };
  const auto above = stepped(1);
  const auto below = stepped(-1);
  const auto middle = stepped(0);
  linear.advance(departure);
  const auto error_of = [&](const auto& high, const auto& low, double width) {
    double error = 0;
    for (std::size_t n = 0; n < departure.size(); ++n) {
      const double difference = (high[n] - low[n]) / width - departure[n];
      error = std::isnan(difference)
                  ? HUGE_VAL
                  : std::max(error, std::abs(difference) / (1 + std::abs(departure[n])));
    }
    return error;
  };
  return std::min({error_of(above, below, 2 * size), error_of(above, middle, size),
                   error_of(middle, below, size)});
}

}  // namespace

TEST_CASE("with every side and corner, the step on dual numbers is the slope of the fast one") {
  std::mt19937 random(24);
  const std::vector<std::vector<std::string>> schemes{
      {},
      {"scheme.preset=clean"},
      {"scheme.preset=shock", "scheme.theta=0.2", "scheme.adaptive_filter=false"},
      {"scheme.energy=total", "scheme.form=conservative", "scheme.integrator=rk1upo1",
       "scheme.filter=0.5"},
      {"scheme.collision=bgk", "scheme.energy=none", "scheme.theta=1",
       "scheme.mach_correction=none"}};
  for (const auto& keys : schemes) {
    for (int types = 0; types < 36; ++types) {
      const Case c = box_of(keys, types / 6, types % 6);
      INFO(to_toml(c));
      CHECK(error_of_slopes(c, 2e-3, random) < 1e-5);
    }
  }
}

TEST_CASE("the rounded sensor has no slope") {
  std::mt19937 random(25);
  const Case c =
      parse_case("grid.cells = [9, 8]\nscheme = {preset = 'shock', theta = 0.2}\nflow.angle = 30");
  // So faint that α lies between 0 and 1.
  CHECK(error_of_slopes(c, 2e-5, random) < 1e-4);
}

TEST_CASE("a linear step reaches as far as it says, from the node that it says") {
  std::mt19937 random(26);
  Case c = box_of({"scheme.preset=clean"}, 3, 3);
  c.grid.nx = c.grid.ny = 12;
  const Model m = make_model(c);
  const State base = after_fast_step(c, starting_state(m, noisy_flow(m, 12, 12, 2e-3, random)));
  LinearStepper linear(m, Surroundings(c), base);
  int farthest = 0;
  for (std::size_t from = 0; from < linear.size(); from += 5) {
    std::vector<double> departure(linear.size());
    departure[from] = 1;
    linear.advance(departure);
    for (std::size_t to = 0; to < departure.size(); ++to) {
      for (int a = 0; a < 2 && departure[to] != 0; ++a) {
        farthest = std::max(farthest, std::abs(linear.node_of(to)[a] - linear.node_of(from)[a]));
      }
    }
  }
  CHECK(farthest == linear.reach());
}

TEST_CASE("the linear step sees bodies") {
  std::mt19937 random(33);
  for (const char* preset : {"scheme.preset=none", "scheme.preset=low-mach"}) {
    const Case c = parse_case(R"toml(
      grid.cells = [24, 20]
      body.a = { shape = "hypot(x - 0.3, y - 0.3) - 0.2", temperature = 320, velocity_x = 9 }
      body.b = { shape = "hypot(x - 0.7, y - 0.5) - 0.17", type = "slip" })toml",
                              {preset, "flow.tau=0.05"});
    CHECK(error_of_slopes(c, 2e-3, random) < 1e-5);
  }
}

}  // namespace hlbm::test
