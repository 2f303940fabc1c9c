// "auto", the accuracy at a flow's own scales, and the remedies.
#include <cmath>

#include "common/case/file/case_file.hpp"
#include "common/case/units.hpp"
#include "hlbm/run.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/paths.hpp"
#include "tests/validation/reasonable_cases.hpp"

namespace hlbm::advice_test {
namespace {

using Keys = std::vector<std::string>;
using Reason = SchemeChoice::Reason;

Case advice_case(const std::string& name, const Keys& keys = {}) {
  return load_case(test::source_path("tests/cases") / (name + ".toml"), keys);
}

constexpr const char* open_vortex = R"toml(
  grid.cells = [32, 32]
  flow.viscosity = 0.01
  scheme.preset = 'auto'
  initial = {type = 'vortex', mach = 0.05, radius = 0.15}
  time.duration = 0.005)toml";

TEST_CASE("auto takes the preset that suits the flow", "[advice]") {
  struct Row {
    Keys keys;
    Preset preset;
    Reason reason;
  };
  const std::string formula = "initial.type=formula";
  const std::vector<Row> rows{
      {{}, Preset::low_mach, Reason::slow},
      {{"flow.mach=0.7"}, Preset::subsonic, Reason::fast},
      {{"flow.mach=1.6"}, Preset::shock, Reason::supersonic},
      {{formula, "initial.pressure=p0*(x < 0.5 ? 4 : 1)"}, Preset::shock, Reason::shocks},
      {{formula, "initial.density=rho0*(x < 0.5 ? 2 : 1)"}, Preset::shock, Reason::jumps},
      // Only a coarse run shows what a force will do.
      {{"force.x=1e5"}, Preset::shock, Reason::supersonic}};
  for (const Row& row : rows) {
    CAPTURE(row.keys);
    const Resolution chosen = resolution_of(parse_case(open_vortex, row.keys));
    CHECK(chosen.description.scheme.preset == row.preset);
    CHECK(chosen.choice.value().reason == row.reason);
    CHECK_NOTHROW(Simulation(chosen.description).run());
  }
  CHECK_THROWS_WITH(Simulation(parse_case(open_vortex)), Contains("hlbm::resolved"));
}

TEST_CASE("The keys beside auto hold, and the case is written as it was given", "[advice]") {
  const Case c = parse_case(open_vortex, {"flow.mach=1.6", "scheme.theta=0.05", "scheme.filter=1"});
  const Scheme chosen = resolved(c).scheme;
  CHECK((chosen.shock_fallback && chosen.theta == 0.05 && chosen.filter == 1));
  const CaseFile again = CaseFile::parse(to_toml(c), "case");
  CHECK(again.base() == c);
  CHECK(!again.gives("scheme.form"));
  CHECK_THAT(CaseFile::parse(open_vortex, "case", {"scheme.form=primitive"}).warnings().at(0),
             Contains("may replace"));
}

TEST_CASE("A run records what auto chose, and keeps that when it is resumed", "[advice]") {
  const test::ScratchFolder folder;
  const auto with = [&](const char* duration, Earlier earlier) {
    return run(parse_case(open_vortex, {"force.x=2e4", "output.frames=0", duration}),
               {.folder = folder / "run", .earlier = earlier});
  };
  const RunResult first = with("time.duration=0.001", Earlier::refuse);
  REQUIRE(first.description.scheme.preset == Preset::low_mach);
  REQUIRE(resolved(parse_case(open_vortex, {"force.x=2e4", "time.duration=0.007"})).scheme !=
          first.description.scheme);
  with("time.duration=0.007", Earlier::resume);
  const RunResult stored = load_run(folder / "run");
  CHECK(stored.description.scheme == first.description.scheme);
  CHECK(stored.summary.choice.value().mach == first.summary.choice.value().mach);
  CHECK(stored.summary.steps > first.summary.steps);
}

TEST_CASE("θ = auto keeps to the limits of conduction and viscosity", "[advice]") {
  for (const Case& c :
       {advice_case("shocks/viscous-shock"),
        advice_case("advice/viscous-tube", {"grid.cells=[100, 8]", "grid.length=0.1",
                                            "grid.origin=[0.45, 0]", "time.duration=0.01"})}) {
    const Case chosen = resolved(c);
    CHECK(local_stability(chosen).max_diffusion > 0.4);
    CHECK_NOTHROW(Simulation(chosen).run());
  }
}

TEST_CASE("A step that is too long for diffusion is blamed, and its remedy finishes", "[advice]") {
  const RunResult failed = run(advice_case("shocks/viscous-shock", {"scheme.theta=0.05"}));
  REQUIRE(failed.summary.divergence);
  CHECK(failed.summary.local.value().outruns_diffusion);
  const Keys settings = failed.summary.remedy.value().settings;
  REQUIRE(settings.size() == 1);
  CHECK_NOTHROW(Simulation(advice_case("shocks/viscous-shock", settings)).run());
}

TEST_CASE("The accuracy is that of the flow's own scales", "[advice]") {
  const Accuracy duct = accuracy_of(advice_case("advice/duct"));
  CHECK(!duct.adequate);
  CHECK(duct.layers.at(0).stokes);
  CHECK(duct.layers.at(0).cells == Approx(0.15).margin(0.005));

  // The run differs from the exact pulse by 27%.
  CHECK(accuracy_of(advice_case("advice/pulse")).scales.at(0).error == Approx(0.27).margin(0.04));

  const Accuracy pulsing = accuracy_of(parse_case(R"toml(
    flow = {mach = 0, kinematic_viscosity = 0.5}
    grid.cells = [16, 16]
    boundary = {bottom.type = 'wall', top.type = 'wall'}
    force.x = 'cos(100*t)'
    time.duration = 1)toml"));
  CHECK(pulsing.layers.at(0).cells == Approx(16 * std::sqrt(2 * 0.5 / 100)).epsilon(0.03));
}

TEST_CASE("check names a scheme whose viscosity does not hide that of air", "[advice]") {
  const Accuracy given = check(advice_case("advice/convection-in-air")).accuracy;
  const Accuracy::Scale& eddy = given.scales.back();
  CHECK(eddy.source == Accuracy::Scale::Source::gap);
  CHECK(eddy.added_diffusivity > eddy.gas_diffusivity);
  CHECK(
      accuracy_of(advice_case("advice/convection-in-air", given.change.value().settings)).adequate);
}

TEST_CASE("The dissipation of gas and scheme adds up to the energy that is lost", "[advice]") {
  const RunResult result = run(parse_case(R"toml(
    flow = {mach = 0, tau = 0.003}
    grid.cells = [32, 32]
    scheme.preset = 'clean'
    time.steps = 1000
    [initial]
    type = 'formula'
    velocity_x = 'sin(2*pi*x)*cos(4*pi*y)'
    velocity_y = '-cos(2*pi*x)*sin(4*pi*y)/2')toml"));
  const double lost = std::log(result.history.front().measured.kinetic_energy /
                               result.history.back().measured.kinetic_energy);
  const double by_gas =
      2 * make_model(result.description).viscosity * 5 * std::pow(std::acos(-1) / 16, 2) * 1000;
  CHECK(result.summary.scheme_dissipation.value() == Approx(1 - by_gas / lost).margin(0.02));
  CHECK(1 - by_gas / lost > 0.3);
}

TEST_CASE("A plate is blamed neither for the energy that passed, nor for a shock", "[advice]") {
  const RunResult plate =
      run(advice_case("advice/plate-recovery", {"grid.cells=[60, 16]", "time.passes=40"}));
  CHECK(std::abs(plate.history.back().energy_drift) > 0.01);
  const Findings findings = findings_of(plate);
  CHECK(!findings.energy_drift);
  CHECK(!findings.needs_remedy);
}

TEST_CASE("check has a verdict on a side whose step overflows", "[advice]") {
  const test::ReasonableCase drawn = test::reasonable_case(2264);
  CHECK_FALSE(check(drawn.with(drawn.scheme)).passes());
}

TEST_CASE("Reasonable cases finish with auto", "[advice]") {
  for (std::uint32_t seed = 2000; seed < 2010; ++seed) {
    const test::ReasonableCase drawn = test::reasonable_case(seed);
    CAPTURE(drawn.flow);
    CHECK_NOTHROW(Simulation(resolved(drawn.with({"scheme.preset=auto"}))).run());
  }
}

}  // namespace
}  // namespace hlbm::advice_test
