// The presets subsonic and low-mach, and their terms. `./dev bench presets` has the long runs.
#include <fmt/format.h>

#include <algorithm>

#include "analysis/prediction/transfer.hpp"
#include "analysis/series/long_waves.hpp"
#include "hlbm/linear_scheme.hpp"
#include "hlbm/run.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/reference.hpp"
#include "tests/validation/bounded_flows.hpp"
#include "tests/validation/preset_figures.hpp"

namespace hlbm::test {
namespace {

bool is_stable_up_to(Preset preset, double highest, double spacing) {
  for (int rung = 0; rung * spacing < highest + 1e-9; ++rung) {
    for (const double angle : {0.0, 20.0, 45.0}) {
      if (!stability(paper_flow("spot", rung * spacing, angle, preset)).stable) return false;
    }
  }
  return true;
}

}  // namespace

TEST_CASE("The terms of the presets have the reference's spectra", "[presets]") {
  for (const auto& row : reference_rows("presets.json")) {
    CAPTURE(row["case"].dump());
    std::vector<Mode> modes = spectrum(case_of(row), row["k"][0], row["k"][1]);
    std::erase_if(modes, [](const Mode& mode) { return mode.omega.imag() <= -5; });
    REQUIRE(modes.size() == row["omega"].size());
    for (const auto& omega : row["omega"]) {
      CHECK(std::ranges::any_of(modes, [&](const Mode& mode) {
        return std::abs(mode.omega - std::complex<double>(omega[0], omega[1])) < 1e-9;
      }));
    }
  }
}

TEST_CASE("The subsonic preset has no term from entropy to shear up to the fourth order",
          "[presets]") {
  Case c = paper_flow("spot", GENERATE(0.1, 0.8), GENERATE(0.0, 30.0), Preset::subsonic);
  c.flow.tau = 0;
  c.scheme.sigma = GENERATE(0.2, 0.35);
  CHECK_FALSE(strongest_term(make_model(c), Wave::entropy, Wave::shear));
  c.scheme.mach_correction = MachCorrection::matched;
  CHECK(strongest_term(make_model(c), Wave::entropy, Wave::shear).value().order == 4);
}

TEST_CASE("The subsonic preset cuts the spot's vorticity a hundredfold in a fast oblique run",
          "[presets]") {
  const auto vorticity = [](Preset preset) {
    return run(paper_flow("spot", 0.8, 30, preset)).summary.measured.vorticity_rms;
  };
  CHECK(vorticity(Preset::subsonic) < vorticity(Preset::none) / 100);
}

TEST_CASE("The presets are stable up to their Mach limits", "[presets]") {
  CHECK(is_stable_up_to(Preset::subsonic, 1.1, 0.275));
  CHECK(is_stable_up_to(Preset::low_mach, 0.6, 0.2));
}

TEST_CASE("The low-mach preset takes under 0.2% of a wave of 16 points", "[presets]") {
  for (const double mach : {0.0, 0.1, 0.3}) {
    const WaveLosses losses = wave_losses(paper_flow("spot", mach, 30, Preset::low_mach));
    CHECK(losses.sound < 2e-3);
    CHECK(losses.shear < 2e-3);
  }
}

TEST_CASE("The presets keep still air still between walls of unlike temperature", "[presets]") {
  const char* preset = GENERATE("subsonic", "low-mach");
  Simulation air(parse_case(R"case(
    flow = { mach = 0, viscosity = 1.85e-5 }
    grid = { cells = [32, 16], length = 0.02 }
    boundary.bottom = { type = "wall", temperature = 325 }
    boundary.top = { type = "wall", temperature = 275 }
    initial.type = "formula"
    initial.temperature = "325 - 50*y/ly + 0.05*sin(pi*y/ly)*cos(2*pi*x/lx)")case",
                            {fmt::format("scheme.preset={}", preset)}));
  air.advance(100'000);  // The preset sharp diverges within 20,000.
  CAPTURE(preset);
  CHECK(std::ranges::max(air.fields().velocity_x) < 1e-3);
}

TEST_CASE("The presets are of second order beside walls", "[presets]") {
  const Keys keys{GENERATE("scheme.preset=subsonic", "scheme.preset=low-mach")};
  CAPTURE(keys);
  CHECK(poiseuille_error(64, 0.1, keys) < poiseuille_error(32, 0.1, keys) / 3.3);
  CHECK(couette_errors(16, keys).temperature < couette_errors(8, keys).temperature / 3.3);
  CHECK(stratified_errors(32, keys)[1] < stratified_errors(16, keys)[1] / 3.3);
}

}  // namespace hlbm::test
