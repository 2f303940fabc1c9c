// Means and extremes over the nodes of the gas. None depends on the number of threads.
#pragma once

#include <array>
#include <limits>

#include "analysis/prediction/departure.hpp"
#include "analysis/prediction/prediction.hpp"
#include "common/case/gradients.hpp"
#include "common/case/places.hpp"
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
  /// The means of ρ, ρux, ρuy, ρE and ρuz, less those of the mean flow; only of a measured flow.
  std::array<double, 5> conserved{};
  Extremes density, temperature, pressure;  ///< of the departure
  Extremes entropy, divergence;
  double most_vorticity_square = 0, most_speed_square = 0, most_mach_square = 0;
};

Statistics measured_statistics(const Model& model, const Primitives& flow,
                               const Bounded& bounded = {});

/// Density and temperature follow from a predicted departure to first order.
Statistics predicted_statistics(const Model& model, const Departure& departure,
                                const Extent& extent);

/// In the units of the history, without the energies of the waves.
FlowStatistics flow_statistics(const Case& c, const Statistics& s);

/// The largest local departure from the mean flow: of the velocity over c, or of the density,
/// temperature or pressure over its mean.
double amplitude_of(const Case& c, const FlowStatistics& s);

/// Whether a run of this initial amplitude goes without the prediction that its case asks for. It
/// would not apply, and that of a volume can take more than the run itself.
inline bool skips_prediction(const Case& c, double amplitude) {
  return has_three_axes(c) && amplitude > large_amplitude && !c.output.predicted_fields;
}

/// The measures of `predicted` less the departure of `flow`, on a periodic grid.
Measures measures_of_difference(const Model& model, const Departure& predicted,
                                const Primitives& flow);

}  // namespace hlbm
