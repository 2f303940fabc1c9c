// The figures by which the presets are judged.
#pragma once

#include <string>
#include <vector>

#include "hlbm/analysis.hpp"

namespace hlbm::test {

/// cases/vortex.toml or cases/spot.toml in another mean flow. A preset replaces the paper's scheme.
Case paper_flow(const std::string& name, double mach, double angle, Preset preset = Preset::none);

/// The shares of their amplitudes that waves of 16 points lose, in the worst direction, while sound
/// travels one wavelength through the gas.
struct WaveLosses {
  double sound = 0, shear = 0;
};

WaveLosses wave_losses(const Case& c);

/// The Rayleigh number at which a pair of rolls starts to grow, in runs on 32 rows between rigid
/// walls.
double onset_in_runs(Preset preset);

}  // namespace hlbm::test
