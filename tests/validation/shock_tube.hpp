// The shock tube of cases/sod.toml against the exact solution of its Riemann problem.
#pragma once

#include <string>
#include <vector>

namespace hlbm::test {

/// What leaves a membrane between a gas at (ρ, p) = (1, 1) on the left and a thinner one on the
/// right, both at rest, with γ = 1.4. Speeds are in units of √(p/ρ) on the left.
struct TubeWaves {
  double pressure = 0;  ///< between the rarefaction and the shock, like the velocity
  double velocity = 0;
  double expanded_density = 0;  ///< left of the contact
  double shocked_density = 0;   ///< right of it
  double shock_speed = 0;
};

TubeWaves exact_waves(double right_density, double right_pressure);

struct TubeRun {
  TubeWaves exact;
  TubeWaves measured;  ///< each plateau is averaged over its middle half
  double shock_mach = 0;
  /// Profiles against the distance from the membrane over the time.
  std::vector<double> speed, density, exact_density;

  /// The largest relative error among the members of `measured`.
  double worst_error() const;
};

TubeRun run_tube(double right_density, double right_pressure,
                 std::vector<std::string> overrides = {});

}  // namespace hlbm::test
