// The collisions in nonlinear runs.
#include <algorithm>
#include <cmath>

#include "common/case/units.hpp"
#include "hlbm/simulation.hpp"
#include "solver/stepper.hpp"
#include "tests/plain/plain_steps.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/paths.hpp"
#include "tests/support/random_case.hpp"

namespace hlbm::test {
namespace {

bool agree(const std::vector<double>& a, const std::vector<double>& b) {
  return std::ranges::equal(a, b, [](double x, double y) { return std::abs(x - y) < 1e-13; });
}

/// The flow after 20 steps from strong noise.
Primitives noise_after(const std::string& common, const std::vector<std::string>& keys) {
  const Model model = make_model(parse_case("flow.tau = 0.02\nflow.angle = 25\n" + common, keys));
  std::mt19937 random(7);
  Stepper stepper(model, starting_state(model, noisy_flow(model, 13, 9, 0.05, random)));
  REQUIRE_FALSE(stepper.advance(20));
  return primitives_of(model, stepper.state());
}

}  // namespace

TEST_CASE("The identities between collisions hold in nonlinear runs", "[collisions]") {
  const std::string common =
      GENERATE(as<std::string>{}, "[scheme]\nenergy = 'none'\ntheta = 1\nmach_correction = 'none'",
               "[scheme]\ntheta = 0.8");
  const auto same = [&](const std::vector<std::string>& a, const std::vector<std::string>& b) {
    const Primitives first = noise_after(common, a);
    const Primitives second = noise_after(common, b);
    return agree(first.rho, second.rho) && agree(first.ux, second.ux) &&
           agree(first.uy, second.uy) && agree(first.theta, second.theta);
  };
  const std::string third = "scheme.third_rate=shear";
  const std::string fourth = "scheme.fourth_rate=shear";
  const std::string product = "scheme.equilibrium=product";
  CAPTURE(common);
  CHECK(same({"scheme.collision=mrt", third, fourth}, {"scheme.collision=bgk"}));
  CHECK(same({"scheme.collision=central", third, fourth}, {"scheme.collision=bgk"}));
  CHECK(same({"scheme.collision=kbc", "scheme.stabiliser=2"}, {"scheme.collision=bgk"}));
  CHECK(same({"scheme.collision=mrt"}, {"scheme.collision=pr"}));
  CHECK(same({"scheme.collision=central", product}, {"scheme.collision=rr", product}));
  CHECK_FALSE(same({"scheme.collision=central", product}, {"scheme.collision=cumulant", product}));
}

TEST_CASE("Every collision's fast path equals the plain one, however the steps are grouped",
          "[collisions]") {
  std::mt19937 random(8);
  for (int round = 0; round < 200; ++round) {
    Case c;
    c.flow.angle = 30;
    c.flow.tau = 0.01;
    c.scheme.theta = 0.9;
    draw_collision(c.scheme, random);
    if (round % 5 != 0) c.scheme.stabiliser.reset();
    if (round % 4 != 0) {
      c.scheme.energy = Energy::none;
      c.scheme.mach_correction = MachCorrection::none;
    }
    if (round == 0) c.scheme = preset_scheme(Preset::sharp);
    const Model model = make_model(c);
    const State start = starting_state(model, noisy_flow(model, 19, 11, 0.03, random));
    const State plain = plain_steps(model, start, 5);
    for (const Isa isa : supported_isas()) {
      INFO(describe(model) << ", " << name_of(isa));
      Stepper at_once(model, start, 0, {1, isa});
      Stepper singly(model, start, 0, {1, isa});
      at_once.advance(5);
      for (int step = 0; step < 5; ++step) singly.advance(1);
      REQUIRE(agree(at_once.state().values, plain.values));
      REQUIRE((at_once.state() == singly.state()));
    }
  }
}

TEST_CASE("kbc finishes the double shear layer at Re 1e6, where bgk diverges", "[collisions]") {
  Case c = load_case(source_path("cases/double-shear-layer.toml"));
  c.flow.viscosity = c.flow.viscosity.value_or(0) / 100;
  CHECK_THROWS_AS(Simulation(c, 1).run(), DivergenceError);

  c.scheme.collision = Collision::kbc;
  Simulation kbc(c, 1);
  const auto energy = [&kbc] {
    double sum = 0;
    const Fields fields = kbc.fields();
    for (const double mach : fields.mach) sum += mach * mach;
    return sum;
  };
  const double start = energy();
  kbc.run();
  CHECK(energy() < start);
  CHECK(energy() > 0.98 * start);
}

}  // namespace hlbm::test
