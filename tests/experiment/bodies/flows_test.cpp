// Quick versions of the validations of bodies. docs/validation.md has the full ones.
#include <cmath>

#include "common/case/units.hpp"
#include "experiment/whole/verdict.hpp"
#include "tests/support/catch.hpp"
#include "tests/validation/body_flows.hpp"

namespace hlbm::test {

TEST_CASE("flow and conduction between concentric cylinders converge at second order") {
  const Annulus kind = GENERATE(Annulus::conducting, Annulus::adiabatic, Annulus::slipping);
  CAPTURE(kind);
  // On 8 cells the errors of conduction happen to cancel in part.
  const int cells = kind == Annulus::conducting ? 16 : 8;
  const AnnulusErrors coarse = annulus_errors(kind, cells), fine = annulus_errors(kind, 2 * cells);
  const auto order = [&](double AnnulusErrors::*error) {
    return std::log2(std::abs(coarse.*error / fine.*error));
  };
  CHECK(order(&AnnulusErrors::velocity) > 1.7);
  CHECK(order(&AnnulusErrors::leak) > 1.7);
  if (kind == Annulus::slipping) return;
  CHECK(order(&AnnulusErrors::temperature) > 1.7);
  CHECK(fine.velocity < 2e-3);
  CHECK(std::abs(fine.torque) < 5e-3);
  CHECK(std::abs(fine.heat) < 5e-3);
}

TEST_CASE("a cold body stands in gas that is thirty times as hot") {
  Simulation simulation(parse_case(R"toml(
    grid.cells = [40, 24]
    flow = {mach = 0, viscosity = 0.6}
    scheme = {preset = "shock", theta = 0.0067}
    initial = {type = "formula", density = "rho0", pressure = "p0 * (x > 0.35 ? 30 : 1)"}
    body.a = {shape = "hypot(x - 0.33, y - 0.32) - 3.94 * dx", temperature = "t0"})toml"));
  CHECK_NOTHROW(simulation.advance(200));
}

TEST_CASE("the drag hardly depends on where a cylinder lies in a cell") {
  CHECK(drag_spread(16, 4) < 0.005);
}

TEST_CASE("Schäfer and Turek's steady drag is near on a coarse grid") {
  const SteadyChannel found =
      steady_channel(20, {"grid.cells=[160, 82]", "grid.length=0.8", "define.Ma=0.05"});
  CHECK(std::abs(found.drag / 5.5795 - 1) < 0.025);
  CHECK(std::abs(found.pressure_difference / 0.11752 - 1) < 0.025);
}

TEST_CASE("a cylinder at Re 150 sheds near its Strouhal number on a coarse grid") {
  const Swing swing = aeolian_tone(12, 7).swing;
  CHECK(std::abs(swing.frequency / 0.183 - 1) < 0.06);
  CHECK(std::abs(swing.mean_drag / 1.32 - 1) < 0.1);
}

TEST_CASE("at Mach 3 a cylinder has the Pitot pressure, and a wedge the exact shock") {
  const BowShock bow = bow_shock(40);
  CHECK(std::abs(bow.pitot_pressure / exact_pitot_pressure(3) - 1) < 0.01);
  CHECK(bow.ripple < 0.25);
  CHECK(std::abs(wedge_shock_angle(60, 15) / 32.2404 - 1) < 0.01);
}

TEST_CASE("the verdict on the whole problem tries the surface of a body") {
  const Case c = parse_case(R"toml(
      flow = { mach = 0, tau = 1e-5 }
      grid.cells = [64, 64]
      scheme.preset = "subsonic"
      body.rod.shape = "hypot(x - 0.5, y - 0.5) - 0.2")toml");
  const WholeVerdict verdict = whole_verdict(c, uniform_flow(make_model(c), 64, 64), 100'000);
  CHECK(verdict.stable);
  REQUIRE(verdict.sites.size() == 1);
  CHECK(verdict.sites[0].place == "body rod");
}

}  // namespace hlbm::test
