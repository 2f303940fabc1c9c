// The figures by which the presets are judged.
#pragma once

#include <string>
#include <vector>

#include "hlbm/analysis.hpp"

namespace hlbm::test {

/// cases/vortex.toml or cases/spot.toml in another mean flow. A preset replaces the paper's scheme.
Case paper_flow(const std::string& name, double mach, double angle, Preset preset = Preset::none);

/// The same in a cube with so many cells a side, in a stream along no plane of the lattice. The run
/// has one sample.
Case paper_volume(const std::string& name, Lattice lattice, int cells);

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
