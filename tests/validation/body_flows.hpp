// Flows around bodies, against exact solutions and benchmarks. `cells` are those of a diameter,
// unless stated otherwise.
#pragma once

#include <vector>

#include "tests/validation/body_run.hpp"

namespace hlbm::test {

enum class Annulus {
  conducting,  ///< both cylinders have their temperature given
  adiabatic,   ///< the inner one has not
  slipping,    ///< the outer one is a slip wall, so the gas turns as a rigid body
};

/// The root mean squares over the gas are relative to the range of the exact field. What the exact
/// flow lacks is zero.
struct AnnulusErrors {
  double velocity = 0, temperature = 0;
  double torque = 0, heat = 0;  ///< of the inner cylinder
  double leak = 0;              ///< the share of the mass that one turn adds
};

enum class Refinement {
  diffusive,  ///< at Re 15, with a Mach number of 1.6/cells
  acoustic,   ///< at Re 46 and Mach 0.2, up to 48 cells
};

/// With so many cells across the gap, an even number.
AnnulusErrors annulus_errors(Annulus kind, int cells, Refinement refinement = Refinement::diffusive,
                             const Keys& overrides = {});

/// How far the drag at Re 20 in a periodic array varies as the cylinder moves within a cell, over
/// its mean.
double drag_spread(int cells, int places, const Keys& overrides = {});

/// Schäfer and Turek's case 2D-1: the coefficients, and the pressure difference in Pa. `cells` is a
/// multiple of 10.
struct SteadyChannel {
  double drag = 0, lift = 0;
  double pressure_difference = 0;
};
SteadyChannel steady_channel(int cells, const Keys& overrides = {});

/// Their case 2D-2, as coefficients and a Strouhal number.
Swing shedding_channel(int cells, const Keys& overrides = {});

struct AeolianTone {
  Swing swing;  ///< as coefficients and a Strouhal number
  /// The power of the distance by which the tone falls across the stream, from 12 diameters on.
  double decay = 0;
  double upstream_share = 0;  ///< the tone straight ahead, over that across the stream
};

/// Of cases/vortex-street.toml, in a box that reaches so many diameters to each side.
AeolianTone aeolian_tone(int cells, int reach, const Keys& overrides = {});

struct BowShock {
  double pitot_pressure = 0;  ///< at the nose, over the stream's
  double stand_off = 0;       ///< in radii
  /// The farthest that the shock departs from a parabola ahead of the nose, in cells.
  double ripple = 0;
};

/// Of the front of cases/supersonic-cylinder.toml, with its centre off the grid's lines.
BowShock bow_shock(int cells, const Keys& overrides = {});
double exact_pitot_pressure(double mach);

/// The angle of the shock on a wedge at Mach 3, in degrees, with so many cells along the wedge.
double wedge_shock_angle(int cells, double half_angle, const Keys& overrides = {});
double exact_shock_angle(double mach, double half_angle);

/// The drag coefficient of a sphere at Re 100, of which the grid holds a quarter.
double sphere_drag(int cells, const Keys& overrides = {});

}  // namespace hlbm::test
