// Global modes: against the von Neumann analysis, against each other, against runs and against
// theory.
#include "hlbm/modes.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "analysis/whole/band_search.hpp"
#include "common/case/units.hpp"
#include "experiment/run/start.hpp"
#include "experiment/whole/parallel_flow.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/paths.hpp"
#include "tests/validation/instabilities.hpp"

namespace hlbm {
namespace {

Case shipped(const std::string& name, const std::vector<std::string>& overrides = {}) {
  return load_case(test::source_path("cases/" + name + ".toml"), overrides);
}

/// ω Δt
std::complex<double> frequency_of(const GlobalModes& modes, std::size_t n) {
  return make_units(modes.description).time *
         std::complex(modes.modes.at(n).omega, modes.modes[n].growth);
}

}  // namespace

TEST_CASE("in a uniform periodic box the global modes are those of M(k)", "[modes]") {
  const auto method = GENERATE(ModeMethod::direct, ModeMethod::exact);
  const std::string scheme = GENERATE("scheme.preset=clean", "scheme.collision=bgk");
  const Case c =
      parse_case("flow = { mach = 0.2, angle = 25, tau = 0.05 }\ngrid.cells = [7, 5]", {scheme});
  std::vector<std::complex<double>> all;
  for (int i = -3; i <= 3; ++i) {
    for (int j = -2; j <= 2; ++j) {
      for (const Mode& mode :
           spectrum(c, 2 * std::numbers::pi * i / 7, 2 * std::numbers::pi * j / 5))
        all.push_back(mode.omega);
    }
  }
  const GlobalModes found = global_modes(c, {.count = 10, .method = method});
  REQUIRE(found.modes.size() == 10);
  for (std::size_t n = 0; n < found.modes.size(); ++n) {
    const auto distance = [&](std::complex<double> omega) {
      return std::abs(omega - frequency_of(found, n));
    };
    CHECK(distance(std::ranges::min(all, {}, distance)) < 1e-9);
  }
  // None is passed over. The others' conjugates count as the same modes.
  const double last = frequency_of(found, 9).imag();
  for (const std::complex<double> omega : all) {
    if (omega.imag() < last + 1e-9) continue;
    CHECK(std::ranges::any_of(found.modes, [&](const GlobalMode& mode) {
      return std::abs(mode.growth * make_units(c).time - omega.imag()) < 1e-9;
    }));
  }
}

TEST_CASE("the search by shifts finds what the QR algorithm finds", "[modes]") {
  const Case c = resolved(GENERATE(shipped("shear-layer", {"grid.cells=[96, 48]"}),
                                   shipped("poiseuille", {"grid.cells=[134, 43]"}),
                                   load_case(test::source_path("tests/cases/trt-inflow.toml"))));
  const int across = bounded_axes(c)[0] ? 0 : 1;
  const whole::Band band =
      whole::Strip(whole::narrowed(c, initial_state(c), across).exact(), across)
          .at(GENERATE(0.3, 2.0));
  const auto all = whole::least_damped(band, {.count = 2, .dense_up_to = 1000});
  const auto shifted = whole::least_damped(band, {.count = 2, .dense_up_to = 0});
  REQUIRE(shifted.size() == 2);
  for (const int n : {0, 1}) CHECK(shifted[n].growth() == Approx(all[n].growth()).margin(1e-9));
}

TEST_CASE("differences of the fast stepper are the exact linear step", "[modes]") {
  const Case c =
      shipped("heated-cavity", {"grid.cells=[12, 12]", "initial.velocity_x=0.01*sin(5*x + 7*y)",
                                "initial.velocity_y=0.01*cos(3*x - 4*y)"});
  whole::Problem problem(c, initial_state(c));
  CHECK(problem.is_smooth());
  std::vector<double> exact = whole::noise(problem.base().size());
  std::vector<double> quick = exact;
  problem.exact().advance(exact, 20);
  problem.quick(1)(quick, 20);
  std::ranges::transform(quick, exact, quick.begin(), std::minus{});
  CHECK(whole::norm_of(quick) < 1e-6 * whole::norm_of(exact));
}

TEST_CASE("ARPACK and the direct method agree on an unstable steady flow, and a run with both",
          "[modes]") {
  const Case c =
      shipped("rayleigh-benard", {"grid.cells=[32, 16]", "define.Ra=3000", "define.g=0.02"});
  const GlobalModes direct = global_modes(c, {.count = 1, .about = About::steady});
  const GlobalModes arnoldi =
      global_modes(c, {.count = 1, .about = About::steady, .method = ModeMethod::arnoldi});
  CHECK(direct.method == ModeMethod::direct);
  CHECK(direct.drift < 1e-13);
  const GlobalMode& rolls = direct.modes.at(0);
  CHECK(rolls.growth > 0);
  CHECK(rolls.wavenumber == Approx(std::numbers::pi));
  CHECK(arnoldi.modes.at(0).growth == Approx(rolls.growth).epsilon(1e-4));
  CHECK(rolls.kind == ModeKind::physical);
  CHECK(arnoldi.modes[0].kind == ModeKind::physical);
  CHECK(direct.passes());

  Simulation simulation = Simulation::from_fields(c, start_from_mode(direct, 0, 1e-5), 1);
  // Half a wavelength apart, only the rolls differ.
  const auto size = [&] {
    const std::vector<double> rising = simulation.fields().velocity_y;
    return std::hypot(rising[8 * 32] - rising[8 * 32 + 16],
                      rising[8 * 32 + 8] - rising[8 * 32 + 24]);
  };
  const double before = size();
  simulation.advance(3000);
  CHECK(std::log(size() / before) / simulation.time() == Approx(rolls.growth).epsilon(0.02));
}

TEST_CASE("Newton's method finds the flow that a run settles to, and its modes", "[modes]") {
  const Case c = shipped("cavity", {"grid.cells=[24, 24]", "flow.reynolds=50", "time.steady=1e-10",
                                    "output.frames=0"});
  const test::ScratchFolder folder;
  run(c, {folder / "run"});
  const GlobalModes stored =
      global_modes(c, {.count = 5, .about = About::run, .run = folder / "run"});
  const GlobalModes steady = global_modes(c, {.count = 5, .about = About::steady});
  CHECK(steady.method == ModeMethod::arnoldi);
  CHECK(steady.base.velocity_x[300] == Approx(stored.base.velocity_x[300]).epsilon(1e-6));
  CHECK(steady.modes.at(4).growth == Approx(stored.modes.at(4).growth).epsilon(1e-4));
  const auto count = [&](ModeEvidence::Reason reason) {
    return std::ranges::count(steady.modes, reason,
                              [](const GlobalMode& mode) { return mode.evidence.reason; });
  };
  CHECK(count(ModeEvidence::Reason::conserved) == 1);   // the mass
  CHECK(count(ModeEvidence::Reason::grid_scale) >= 2);  // the staggered momenta
  CHECK_THROWS_WITH(global_modes(shipped("cavity"), {.about = About::run, .run = folder / "run"}),
                    Contains("another [grid]"));
}

TEST_CASE("convection without gravity is numerical, and a thin layer's mode unresolved",
          "[modes]") {
  const GlobalModes still =
      global_modes(test::undisturbed("still-air"), {.count = 1, .about = About::steady});
  CHECK(still.modes.at(0).evidence.reason == ModeEvidence::Reason::unfed);
  CHECK_FALSE(still.passes());
  const GlobalModes thin = global_modes(shipped("shear-layer", {"grid.cells=[64, 32]"}),
                                        {.count = 1, .wavenumbers = {0.409}});
  CHECK(thin.modes.at(0).growth > 0);
  CHECK(thin.modes[0].kind == ModeKind::unresolved);
  CHECK(thin.passes());
}

TEST_CASE("the classical instabilities have their known rates", "[modes][validation]") {
  const double coarse = test::convection_onset(16) / test::exact_onset - 1;
  const double fine = test::convection_onset(32) / test::exact_onset - 1;
  CHECK(std::abs(fine) < 0.01);
  CHECK(std::log2(coarse / fine) > 1.9);
  CHECK(test::shear_layer_growth(256) == Approx(test::exact_shear_growth).epsilon(0.01));
  const std::complex<double> speed = test::channel_wave_speed(256);
  CHECK(speed.real() == Approx(test::exact_wave_speed.real()).epsilon(0.01));
  CHECK(speed.imag() == Approx(test::exact_wave_speed.imag()).epsilon(0.05));
}

TEST_CASE("a request that does not suit the case is refused with its cause", "[modes]") {
  const Case box = shipped("cavity", {"grid.cells=[12, 12]"});
  CHECK_THROWS_WITH(global_modes(box, {.wavenumbers = {1}}), Contains("periodic axis"));
  CHECK_THROWS_WITH(global_modes(box, {.count = 0}), Contains("count"));
  CHECK_THROWS_WITH(global_modes(shipped("couette"), {.wavenumbers = {1e9}}), Contains("π/Δx"));
  CHECK_THROWS_WITH(global_modes(shipped("couette", {"boundary.top.velocity_x=sin(t)"}),
                                 {.about = About::steady}),
                    Contains("changes with t"));
  const Case falling = parse_case("grid.cells = [4, 4]\nforce.x = 1e3");
  CHECK_THROWS_WITH(global_modes(falling, {.about = About::steady}), Contains("no steady flow"));
  CHECK(global_modes(box, {.monitor = {.should_stop = [] { return true; }}}).interrupted);
}

}  // namespace hlbm
