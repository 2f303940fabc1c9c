#include "tests/validation/preset_figures.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "analysis/modes/modes.hpp"
#include "tests/support/paths.hpp"

namespace hlbm::test {

Case paper_flow(const std::string& name, double mach, double angle, Preset preset) {
  Case c = load_case(source_path("cases/" + name + ".toml"));
  c.flow.mach = mach;
  c.flow.angle = angle;
  if (preset != Preset::none) c.scheme = preset_scheme(preset);
  return c;
}

WaveLosses wave_losses(const Case& c) {
  constexpr double points = 16;
  constexpr double k = 2 * std::numbers::pi / points;
  const ModeAnalysis analysis(c);
  WaveLosses worst;
  for (int degrees = 0; degrees < 360; degrees += 5) {
    const Wavenumber along = unit_vector(degrees);
    const auto loss = [&](Wave wave) {
      const double rate = analysis.mode_of_wave({k * along[0], k * along[1]}, wave).omega.imag();
      return -std::expm1(rate * points / analysis.model().sound_speed);
    };
    worst = {std::max(worst.sound, loss(Wave::acoustic_plus)),
             std::max(worst.shear, loss(Wave::shear))};
  }
  return worst;
}

}  // namespace hlbm::test
