// Means and extremes over the nodes of the gas. None depends on the number of threads.
#pragma once

#include <array>
#include <limits>

#include "analysis/prediction/departure.hpp"
#include "analysis/prediction/prediction.hpp"
#include "common/case/sides.hpp"
#include "hlbm/run.hpp"

namespace hlbm {

struct Extremes {
  double least = std::numeric_limits<double>::infinity();
  double most = -std::numeric_limits<double>::infinity();
};

/// Velocities are over the mean sound speed, gradients times Δx, and the rest over its mean value.
struct Statistics {
  double entropy_square = 0;    ///< the mean of (s'/c_v)²
  double vorticity_square = 0;  ///< of the squared vorticity
  double velocity_square = 0;   ///< of |u'|²
  /// The means of ρ, ρux, ρuy and ρE, less those of the mean flow; only of a measured flow.
  std::array<double, 4> conserved{};
  Extremes density, temperature, pressure;  ///< of the departure
  Extremes entropy, vorticity, divergence;
  Extremes speed_square;  ///< of |u'|²
  Extremes mach_square;
};

Statistics measured_statistics(const Model& model, const Primitives& flow,
                               const Departure& departure, const Bounded& bounded = {});

/// Density and temperature follow from a predicted departure to first order.
Statistics predicted_statistics(const Model& model, const Departure& departure, int nx, int ny);

/// In the units of the history, without the energies of the waves.
FlowStatistics flow_statistics(const Case& c, const Statistics& s);

/// The largest local departure from the mean flow: of the velocity over c, or of the density,
/// temperature or pressure over its mean.
double amplitude_of(const Case& c, const FlowStatistics& s);

/// The measures of `first` − `second`.
Measures measures_of_difference(const Departure& first, const Departure& second, int nx, int ny);

}  // namespace hlbm
