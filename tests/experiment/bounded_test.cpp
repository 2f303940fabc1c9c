// Quick versions of the bounded flows of docs/validation.md.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "common/case/file/case_file.hpp"
#include "common/case/units.hpp"
#include "hlbm/check.hpp"
#include "hlbm/run.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/paths.hpp"
#include "tests/validation/bounded_flows.hpp"

namespace hlbm::test {
namespace {

const Keys in_flux_form{"scheme.preset=shock", "scheme.theta=0.3"};

double reading(const Sample& sample, const std::string& name) {
  const auto found = std::ranges::find(sample.readings, name, &Reading::name);
  REQUIRE(found != sample.readings.end());
  return found->value;
}

TEST_CASE("Poiseuille and Couette flow converge at second order from rest", "[bounded]") {
  for (const Keys& keys : {Keys{}, {"scheme.preset=none"}, in_flux_form}) {
    CAPTURE(keys);
    const double coarse = poiseuille_error(8, 1, keys);
    CHECK(coarse < 0.02);
    CHECK(poiseuille_error(16, 1, keys) < coarse / 3.5);
    const double rise = couette_errors(8, keys).temperature;
    const CouetteErrors finer = couette_errors(16, keys);
    CHECK(rise < 0.02);
    CHECK(finer.temperature < rise / 3.5);
    CHECK(finer.velocity < 1e-3);
  }
}

TEST_CASE("A steady run ends early, with the exact forces and heat fluxes", "[bounded]") {
  const Case c = load_case(source_path("cases/couette.toml"),
                           {"grid.cells=[4,16]", "define.Re=100", "output.samples=2"});
  const RunResult result = hlbm::run(c);
  CHECK(result.summary.status == Status::finished);
  CHECK(result.summary.steps < total_steps(c));
  const double speed = 0.8 * std::sqrt(1.4 * 287.15 * 300);
  const double stress = *c.flow.viscosity * speed / (4 * c.grid.length);
  const Sample& last = result.history.back();
  CHECK(reading(last, "bottom_force_x") == Approx(stress * c.grid.length).epsilon(1e-3));
  CHECK(reading(last, "top_force_x") == Approx(-stress * c.grid.length).epsilon(1e-3));
  CHECK(reading(last, "top_heat_flux") == Approx(-stress * speed / 2).epsilon(0.01));
  CHECK(reading(last, "probe_middle_velocity_x") == Approx(speed / 2).epsilon(1e-3));
  CHECK(std::abs(last.mass_drift) < 1e-12);
}

TEST_CASE("A stratified gas stays at rest, to second order", "[bounded]") {
  for (const Keys& keys : {Keys{}, in_flux_form}) {
    const auto coarse = stratified_errors(16, keys);
    const auto fine = stratified_errors(32, keys);
    CHECK(fine[0] < 1e-3);
    for (const int n : {0, 1}) CHECK(fine[n] < coarse[n] / 3.5);
  }
}

TEST_CASE("The cavities match their benchmarks at Re 100 and Ra 1e4", "[bounded]") {
  const auto found = cavity_extremes({"grid.cells=[48,48]", "flow.reynolds=100"});
  const std::array benchmark{-0.2140424, 0.1795728, -0.2538030};
  for (const int n : {0, 1, 2}) CHECK(found[n] == Approx(benchmark[n]).epsilon(0.01));
  for (const double nusselt : nusselt_numbers({"grid.cells=[32,32]", "define.Ra=1e4"}))
    CHECK(nusselt == Approx(2.243).epsilon(0.01));
}

TEST_CASE("Sound and vortices leave through an outflow", "[bounded]") {
  for (Keys keys : {Keys{}, {"flow.mach=0.3"}, {"scheme.energy=none"}, in_flux_form}) {
    CAPTURE(keys);
    CHECK(reflected_sound(keys) < 0.005);
    keys.emplace_back("boundary.right.pressure=1");
    CHECK(reflected_sound(keys) < 0.02);
  }
  CHECK(vortex_remainder() < 0.02);
}

TEST_CASE("A channel takes the pressure of its outflow, and keeps its mass flow", "[bounded]") {
  const RunResult result = hlbm::run(parse_case(R"toml(
    gas.gas_constant = 1
    flow = {density = 1, pressure = 1, mach = 0, viscosity = 2e-3}
    grid = {cells = [48, 16], length = 3}
    scheme = {collision = 'rr', theta = 1}
    probes = {end = [3, 0.5], before = [2, 0.5], early = [1, 0.5]}
    time = {duration = 2000, steady = 1e-8}
    [boundary]
    left = {type = 'inflow', velocity_x = '0.2 * y * (1 - y)'}
    right = {type = 'outflow', pressure = 1.01}
    bottom.type = 'wall'
    top.type = 'wall')toml"));
  const Sample& last = result.history.back();
  const double fall = 0.4 * 2e-3;
  CHECK(reading(last, "probe_end_pressure") == Approx(1.01).margin(0.1 * fall));
  CHECK(reading(last, "probe_early_pressure") - reading(last, "probe_before_pressure") ==
        Approx(fall).epsilon(0.02));
  CHECK(reading(last, "left_mass_flow") == Approx(1.01 * 0.2 / 6).epsilon(0.01));
  CHECK(reading(last, "right_mass_flow") == Approx(-reading(last, "left_mass_flow")).epsilon(1e-4));
}

/// The largest Mach number after some steps in a channel with a parabolic inflow.
double channel_mach(const Keys& keys, int steps) {
  Simulation simulation(parse_case(R"toml(
    grid.cells = [32]
    [boundary]
    left = {type = 'inflow', velocity_x = '40 * y * (1 - y)'}
    right = {type = 'outflow', pressure = 'p0'}
    bottom.type = 'wall'
    top.type = 'wall')toml",
                                   keys));
  simulation.advance(steps);
  return std::ranges::max(simulation.fields().mach);
}

TEST_CASE("A channel survives gas that flows back in, and a wall that is not resolved",
          "[bounded]") {
  // The gas starts at Mach 0.1, and the inflow peaks at 0.03. Without the fourth order, a hot wall
  // drives the false flow of which the case would warn.
  for (const char* tau : {"flow.tau=0.03", "flow.tau=1e-3"}) {
    CAPTURE(tau);
    CHECK(channel_mach({tau}, 2000) < 0.035);
    const Keys hot{tau, "boundary.bottom.temperature=350", "scheme.fourth_order_equilibrium=true"};
    for (const int steps : {2000, 5000}) CHECK(channel_mach(hot, steps) < 0.035);
  }
}

TEST_CASE("A cold inflow beside a hot wall leaves no mode of two cells", "[bounded]") {
  for (const char* collision : {"scheme.collision=hrr", "scheme.collision=rr"}) {
    const Keys keys{"flow.mach=0", "flow.kinematic_viscosity=0.5", "scheme.preset=clean", collision,
                    "boundary.bottom.temperature=600"};
    // The inflow peaks at Mach 0.03, and no gas more than doubles its volume.
    CHECK(channel_mach(keys, 6000) < 0.06);
  }
}

TEST_CASE("An oblique shock reflects at the exact angle and pressure", "[bounded]") {
  const ReflectedShock found = reflected_shock({"grid.cells=[120,30]"});
  CHECK(found.angle == Approx(exact_reflected_shock().angle).epsilon(0.01));
  CHECK(found.pressure == Approx(exact_reflected_shock().pressure).epsilon(0.01));
}

TEST_CASE("A shock that runs along an outflow stays plane", "[bounded]") {
  Simulation simulation(parse_case(R"(
    gas.gas_constant = 1
    flow = {density = 1, pressure = 1, mach = 0}
    grid.cells = [16, 80]
    scheme = {preset = 'shock', theta = 0.12}
    boundary = {left.type = 'outflow', right.type = 'outflow', bottom.type = 'outflow', top.type = 'outflow'}
    [initial]
    type = 'formula'
    density = '(y > 4 ? 0.5323 : 0.138) * (1 + 1e-13 * sin(1000 * x * y))'
    pressure = 'y > 4 ? 0.3 : 0.029'
    velocity_x = 1.206
    velocity_y = 'y > 4 ? 0 : 1.206')"));
  simulation.advance(400);
  const std::vector<double> density = simulation.fields().density;
  double bend = 0;
  for (std::size_t n = 0; n < density.size(); ++n)
    bend = std::max(bend, std::abs(density[n] - density[n - n % 16]));
  CHECK(bend < 1e-9);
}

TEST_CASE("Local stability sees the states that the sides impose", "[bounded]") {
  const auto verdict = [](const std::string& sides) {
    return local_stability(
        parse_case("flow.mach = 0\ngrid.cells = [32]\ntime.steps = 5000\n[boundary]\n" + sides));
  };
  const std::string lid = "bottom.type = 'wall'\ntop.type = 'wall'\ntop.velocity_x = ";
  CHECK(verdict(lid + "'0.3 * c0'").stable);
  const LocalVerdict fast = verdict(lid + "'1.2 * c0 * min(100 * t, 1)'");
  CHECK_FALSE(fast.stable);
  CHECK(fast.state.mach == Approx(1.2));
  // The two gases meet at the speed of sound, and such a piston drives a shock of Mach 0.6 + √1.36.
  CHECK(verdict("left = {type = 'inflow', velocity_x = '2 * c0'}\nright.type = 'outflow'")
            .shock_mach == Approx(0.6 + std::sqrt(1.36)));
  // This gust lasts for five of the 5000 steps.
  CHECK(verdict(lid + "'1.2 * c0 * (0.0123 < t < 0.0125)'").state.mach == Approx(1.2));
}

TEST_CASE("A flow is not steady before its sides have stopped changing", "[bounded]") {
  const Case c = parse_case(R"toml(
    flow = {mach = 0, kinematic_viscosity = 0.5}
    grid = {cells = [4, 8], length = 0.125}
    scheme.energy = 'none'
    time = {duration = 1, steady = 1e-8}
    probes.middle = ['lx/2', 'ly/2']
    boundary = {bottom = {type = 'wall', velocity_x = 't > 0.03 ? 10 : 0'}, top.type = 'wall'})toml");
  const ScratchFolder folder;
  const RunResult result = hlbm::run(c, {folder / "run"});
  CHECK(result.summary.steps < total_steps(c));
  CHECK(reading(result.history.back(), "probe_middle_velocity_x") == Approx(5).epsilon(1e-3));

  const RunResult resumed = hlbm::run(c, {folder / "run", Earlier::resume});
  CHECK(resumed.summary.status == Status::finished);
  CHECK(resumed.summary.steps == result.summary.steps);
  CHECK(resumed.summary.change == result.summary.change);
}

TEST_CASE("A side's formula that fails in the course of a run is named", "[bounded]") {
  const Case c = parse_case(R"toml(
    grid.cells = [8]
    time.duration = 0.02
    [boundary]
    left = {type = 'inflow', velocity_x = 'u0 + sqrt(0.01 - t)'}
    right = {type = 'outflow', pressure = 'p0'})toml");
  CHECK(findings_of(hlbm::run(c)).blame == Findings::Blame::boundary_value);
  CHECK_THROWS_WITH(Simulation(c).run(),
                    Contains("boundary.left.velocity_x is not a number") && Contains("t = 0.01"));
}

TEST_CASE("A heated wall warns of the false flow that it would drive", "[bounded]") {
  const ScratchFolder folder;
  write_file(folder / "box.toml", R"toml(
    flow = {mach = 0, kinematic_viscosity = 0.5}
    grid.cells = [8]
    time.duration = 2
    [boundary]
    bottom = {type = 'wall', temperature = '330 + 20 * sin(2 * pi * x)'}
    top = {type = 'wall', temperature = 300})toml");
  const auto warnings = [&](const Keys& keys) {
    return fmt::to_string(fmt::join(CaseFile::read(folder / "box.toml", keys).warnings(), "\n"));
  };
  const auto last_mach = [&](const Keys& keys) {
    Simulation simulation(load_case(folder / "box.toml", keys));
    simulation.run();
    return std::ranges::max(simulation.fields().mach);
  };
  const Keys cured{"scheme.fourth_order_equilibrium=true"};
  CHECK_THAT(warnings({}), Contains("false flow"));
  CHECK(last_mach({}) > 1e-3);
  CHECK(warnings(cured).empty());
  CHECK(last_mach(cured) < 1e-6);
  CHECK(warnings({"boundary.bottom.temperature=350"}).empty());
  CHECK_THAT(warnings({"boundary.bottom.temperature=20"}), Contains("20 °C is 293.15 K"));
}

TEST_CASE("Sides that cannot work are refused by name", "[bounded]") {
  const std::string ends = "boundary.left.type = 'wall'\nboundary.right.type = 'inflow'\n";
  const std::pair<std::string, const char*> mistakes[] = {
      {"boundary.left.type = 'wall'", "give boundary.right.type as well"},
      {"scheme.lattice = 'D1Q3'\nboundary.top.type = 'wall'", "needs two dimensions"},
      {ends + "grid.cells = [3, 9]", "at least 4"},
      {ends + "boundary.left.velocity_x = 1", "across the wall"},
      {ends + "boundary.right.velocity_x = 'zeta'", "boundary.right.velocity_x"},
      {"source.heat = 'zeta'", "source.heat"},
      {"probes.far = [2, 0]", "outside the grid"}};
  for (const auto& mistake : mistakes)
    CHECK_THROWS_WITH(parse_case(mistake.first), Contains(mistake.second));
}

}  // namespace
}  // namespace hlbm::test
