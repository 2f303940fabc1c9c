#include "solver/initial/initial.hpp"

#include <cmath>
#include <numbers>

#include "common/case/units.hpp"
#include "common/io/vtk/vtk.hpp"
#include "solver/starting_state.hpp"
#include "solver/stepper.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/paths.hpp"

namespace hlbm {
namespace {

using Overrides = std::vector<std::string>;

Approx exactly(double value) { return Approx(value).epsilon(1e-13).margin(1e-15); }

Case small(const std::string& type, const Overrides& overrides = {}) {
  return parse_case("grid.cells = [20, 10]\nflow.angle = 30\ninitial.type = '" + type + "'",
                    overrides);
}

TEST_CASE("a vortex turns anticlockwise about the centre and is isentropic", "[initial]") {
  const Case c = small("vortex", {"initial.mach=0.2"});
  const Model model = make_model(c);
  const Primitives flow = initial_flow(c);
  const std::size_t one_radius_right = 12 + 20 * 5;
  CHECK(flow.ux[one_radius_right] == exactly(model.ux));
  const std::size_t one_radius_up = 10 + 20 * 7;
  CHECK(flow.ux[one_radius_up] == exactly(model.ux - 0.2 * model.sound_speed));
  CHECK(flow.uy[one_radius_right] == exactly(model.uy + 0.2 * model.sound_speed));
  CHECK(flow.theta[one_radius_right] == exactly(model.theta * (1 - 0.2 * 0.04)));
  for (std::size_t n = 0; n < flow.cells(); ++n) {
    CHECK(flow.theta[n] / model.theta == exactly(std::pow(flow.rho[n], 0.4)));
  }

  const Primitives athermal =
      initial_flow(small("vortex", {"initial.mach=0.2", "scheme.energy=none"}));
  CHECK(athermal.rho[one_radius_right] == exactly(std::exp(-0.02)));
  CHECK(athermal.theta[one_radius_right] == model.theta);
}

TEST_CASE("a spot peaks at the centre, at uniform pressure, on both lattices", "[initial]") {
  const bool line = GENERATE(false, true);
  const Primitives flow = initial_flow(small("spot", {line ? "scheme.lattice=D1Q3" : "title="}));
  CHECK(flow.theta[line ? 10 : 110] == exactly(0.5 * 1.05));
  for (std::size_t n = 0; n < flow.cells(); ++n) CHECK(flow.rho[n] * flow.theta[n] == exactly(0.5));
}

TEST_CASE("each initial wave travels at its own speed", "[initial]") {
  using Row = std::pair<std::string, double>;
  const Row wave =
      GENERATE(Row{"shear", 0}, Row{"entropy", 0}, Row{"acoustic+", 1}, Row{"acoustic-", -1});
  const Case c = small("wave", {"initial.wave=" + wave.first, "grid.cells=[128, 96]",
                                "initial.periods=[1, -1]", "initial.amplitude=1e-6"});
  const Model model = make_model(c);
  Stepper stepper(model, starting_state(model, initial_flow(c)));
  const int steps = 60;
  stepper.advance(steps);
  Primitives flow;
  stepper.read(flow);

  // The height at the origin is A cos(ωt), with ω = k·u ± c |k|.
  const double kx = 2 * std::numbers::pi / 128;
  const double ky = -2 * std::numbers::pi / 96;
  const double k = std::hypot(kx, ky);
  const double omega = kx * model.ux + ky * model.uy + wave.second * model.sound_speed * k;
  const double across = (kx * (flow.uy[0] - model.uy) - ky * (flow.ux[0] - model.ux)) / k;
  const double height = wave.first == "shear"     ? across / model.sound_speed
                        : wave.first == "entropy" ? flow.theta[0] / model.theta - 1
                                                  : flow.rho[0] - 1;
  CAPTURE(wave.first);
  CHECK(height / 1e-6 == Approx(std::cos(omega * steps)).margin(0.01));
}

TEST_CASE("formulas are in SI, and the gas law and the mean flow complete them", "[initial]") {
  const Case c = small("formula", {"initial.velocity_y=X < 0.5 ? 10*tanh(y) : sin (pi*x) + c0**0",
                                   "initial.temperature=T0 – 30*(-x)/Lx"});
  const Primitives flow = initial_flow(c);
  const double velocity = make_units(c).velocity;
  CHECK(flow.ux[7] == make_model(c).ux);
  CHECK(flow.uy[3 + 20 * 4] * velocity == exactly(10 * std::tanh(0.2)));
  CHECK(flow.uy[10] * velocity == exactly(2));
  CHECK(flow.theta[10] == exactly(0.5 * 1.05));
  CHECK(flow.rho[10] == exactly(1 / 1.05));

  const auto state = [](const Overrides& overrides, double rho, double theta) {
    CAPTURE(overrides);
    const Primitives given = initial_flow(small("formula", overrides));
    CHECK(given.rho[0] == exactly(rho));
    CHECK(given.theta[0] == exactly(theta));
  };
  state({"initial.pressure=2*p0"}, 2, 0.5);
  state({"initial.density=2*rho0"}, 2, 0.25);
  state({"initial.density=2*rho0", "scheme.energy=none"}, 2, 0.5);
  state({"initial.density=2*rho0", "initial.pressure=6*p0"}, 2, 1.5);
  state({"initial.density=2*rho0", "initial.temperature=600"}, 2, 1);
}

TEST_CASE("a faulty initial field is refused with its cause", "[initial]") {
  const auto refused = [](const std::string& type, const Overrides& overrides, const char* cause) {
    CHECK_THROWS_MATCHES(
        initial_flow(small(type, overrides)), InputError,
        Predicate<InputError>(
            [&](const InputError& error) { return Contains(cause).match(error.what()); }, cause));
  };
  refused("formula", {"initial.density=0.5 - x"}, "initial.density is 0 at x = 0.5 m, y = 0 m");
  refused("formula", {"initial.velocity_x=1/x"}, "initial.velocity_x is inf");
  refused("formula", {"initial.velocity_x=0,5*x"}, "decimal point");
  refused("formula", {"initial.velocity_x=sin(0,5*x)"}, "decimal point");
  refused("formula", {"initial.velocity_x=x = 0 ? 1 : 0"}, "==");
  refused("formula", {"initial.velocity_x=2*q"}, "cannot read `q`");
  refused("formula", {"initial.velocity_x=(x", "initial.pressure=1+"}, "\ninitial.pressure");
  refused("formula", {"initial.temperature=310", "scheme.energy=none"}, "scheme.energy = none");
  refused("spot", {"scheme.energy=none"}, "needs a thermal scheme");
  refused("wave", {"initial.periods=[0, 0]"}, "must not be zero");
  refused("wave", {"initial.periods=[0, 6]"}, "more than half");
  refused("wave", {"initial.wave=entropy", "initial.amplitude=1"}, "must be under 1");
  refused("file", {}, "needs initial.path");
  refused("spot", {"grid.cells=[1e9, 1e9]"}, "of memory");
}

TEST_CASE("a run can start from a .vti", "[initial]") {
  const test::ScratchFolder folder;
  const Case c = parse_case("grid.cells = [2, 1]\ninitial.type = 'file'",
                            {"initial.path=" + (folder / "a.vti").string()});
  const std::vector<double> velocity{1, 2, 0, 3, 4, 0};
  const std::vector<double> pressure{101325, 202650};
  const std::vector<double> temperature{300, 450};
  std::vector<ArrayView> arrays{
      {"velocity", velocity, 3}, {"pressure", pressure}, {"temperature", temperature}};
  write_vti(c.initial.path, {2, 1}, arrays);
  const Primitives flow = initial_flow(c);
  CHECK(flow.uy[1] * make_units(c).velocity == exactly(4));
  CHECK(flow.rho[1] == exactly(2 / 1.5));
  CHECK(flow.theta[1] == exactly(0.75));

  arrays.push_back({"density", temperature});
  write_vti(c.initial.path, {2, 1}, arrays);
  CHECK_THROWS_WITH(initial_flow(c), Contains("break the gas law"));
}

TEST_CASE("a run can start from a .vti that ParaView saved", "[initial]") {
  // From ParaView 5.11, on x from 2 to 5 and y from 0 to 2: velocity = (x, y), and in single
  // precision Temperature = 300 + 10 y.
  Case c = parse_case("grid.cells = [4, 3]\ninitial.type = 'file'");
  c.initial.path = test::source_path("tests/solver/files/saved-by-paraview.vti");
  const Primitives flow = initial_flow(c);
  CHECK(flow.ux[1 + 4 * 2] * make_units(c).velocity == exactly(3));
  CHECK(flow.uy[1 + 4 * 2] * make_units(c).velocity == exactly(2));
  CHECK(flow.rho[1 + 4 * 2] == exactly(300.0 / 320));
}

TEST_CASE("the double shear layer loses its energy as in Palabos", "[initial]") {
  const Case c = load_case(test::source_path("cases/double-shear-layer.toml"));
  const Model model = make_model(c);
  const double stream = 0.1 / std::sqrt(3.0);
  CHECK(model.viscosity == Approx(128 * stream / 1e4).epsilon(1e-6));
  Stepper stepper(model, starting_state(model, initial_flow(c)));
  Primitives flow;
  const std::vector<std::pair<int, double>> palabos{
      {555, 0.939693}, {1109, 0.931785}, {1664, 0.923564}, {2218, 0.917493}};
  for (const auto& [step, expected] : palabos) {
    REQUIRE_FALSE(stepper.advance(step - stepper.step()));
    stepper.read(flow);
    double sum = 0;
    for (std::size_t n = 0; n < flow.cells(); ++n)
      sum += std::pow(std::hypot(flow.ux[n], flow.uy[n]), 2);
    CHECK(sum / (128 * 128) / (stream * stream) == Approx(expected).epsilon(0.003));
  }
}

}  // namespace
}  // namespace hlbm
