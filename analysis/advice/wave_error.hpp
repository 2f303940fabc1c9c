// How far a scheme carries a flow's waves from where Navier–Stokes–Fourier would.
#pragma once

#include "analysis/modes/modes.hpp"
#include "analysis/prediction/transfer.hpp"

namespace hlbm {

/// At most `count` wavenumbers that stand for all of `content`, each for an equal part of its
/// energy.
WaveContent representatives(const WaveContent& content, int count);

/// What a scheme does to some waves while they last: until the run ends, they leave through an open
/// side, or the gas has damped them by a factor of e.
struct WaveFit {
  double error = 0;  ///< their difference from the exact waves, over those; at most 2
  /// The root mean square of |ω − ω_NSF| times that time. It is the error while that is small, but
  /// grows without bound, so it ranks schemes even where they all lose the waves.
  double drift = 0;
  double k = 0;                               ///< a root mean square
  double gas_damping = 0, added_damping = 0;  ///< the mean rates, in a step
};

/// `analysis` is that of the case. Each ω − ω_NSF is multiplied by `coarsening`.
WaveFit wave_fit(const Case& c, const ModeAnalysis& analysis, const WaveContent& content,
                 double steps, double coarsening = 1);

/// The root of the sum of squares of the spurious transfers, over the amplitude of the whole flow.
double transfer_error(const Case& c, const WaveContent& content, double steps);

}  // namespace hlbm
