// The modes along a straight line from k = 0, and the curves that show them.
#pragma once

#include <array>
#include <limits>
#include <optional>
#include <string>
#include <vector>

#include "analysis/modes/modes.hpp"
#include "app/page/figure.hpp"

namespace hlbm::app {

inline constexpr double not_a_number = std::numeric_limits<double>::quiet_NaN();

struct LineRequest {
  double degrees = 0;
  std::optional<double> k_max{};  ///< empty for the edge of the plane
  int points = 129;               ///< with both ends
  bool measure = false;           ///< also take the modes from the solver
  bool group_velocity = false;
};

struct LinePoint {
  double length = 0;  ///< |k|
  Wavenumber k{};
  std::array<PhysicalWave, 4> exact{};
  std::vector<Eigenmode> modes;
  std::vector<double> group_velocities;  ///< of each mode, along the line; empty unless requested
  std::vector<Eigenmode> measured;       ///< in the order of `modes`; empty unless requested
};

struct LineSpectrum {
  ModeAnalysis analysis;
  std::vector<LinePoint> points;
};

LineSpectrum line_spectrum(const ModeAnalysis& analysis, const LineRequest& request);

/// One row for each mode at each wavenumber.
std::string line_csv(const LineSpectrum& line);

/// k Δx and ω Δt, or the Knudsen number ν k / c and ω τ, in which a continuous system does not
/// depend on the grid.
enum class LineUnits { lattice, knudsen };

/// In these charts each mode has the symbol of its wave, Navier–Stokes is drawn as lines, and
/// measured modes as rings.
page::Chart dispersion_chart(const LineSpectrum& line, LineUnits units = LineUnits::lattice);
/// Im ω on a linear axis that shows the physical waves and any growth.
page::Chart dissipation_chart(const LineSpectrum& line, LineUnits units = LineUnits::lattice);
/// −Im ω on a logarithmic axis, which shows every damped mode.
page::Chart damping_chart(const LineSpectrum& line);
page::Chart phase_velocity_chart(const LineSpectrum& line);
page::Chart group_velocity_chart(const LineSpectrum& line);

/// The share of each wave in the mode that best matches `wave`.
page::Chart composition_chart(const LineSpectrum& line, Wave wave);
/// The largest share in each mode that is not a ghost.
page::Chart purity_chart(const LineSpectrum& line);

}  // namespace hlbm::app
