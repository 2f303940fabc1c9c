// How much of a plane wave of sound a side sends back.
#pragma once

#include "analysis/whole/strip.hpp"

namespace hlbm::whole {

/// The rows that the strip needs, of which the farthest third absorbs. The side is at row 0.
inline constexpr int reflection_rows = 48;

struct IncidentSound {
  /// The uniform gas, in cells a step. The normal velocity counts outwards.
  double sound_speed = 0, normal_velocity = 0, tangential_velocity = 0;
  double angle = 0;                     ///< of the wave vector from the outward normal, in radians
  double wavelength = 0;                ///< in cells
  double density = 1, temperature = 1;  ///< of the gas, over those of the mean flow
};

/// The amplitude of the reflected pressure over that of the incident one, on the side. NaN if the
/// stream keeps such a wave from reaching the side.
double reflection(const Strip& strip, const IncidentSound& sound);

}  // namespace hlbm::whole
