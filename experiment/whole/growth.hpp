// The fastest growth in a window, in two ways that make up for each other.
#pragma once

#include <span>

#include "experiment/whole/window.hpp"

namespace hlbm::whole {

struct Growth {
  double rate = 0;                       ///< Im ω Δt; 0 if nothing grows
  double frequency = 0, wavelength = 0;  ///< |Re ω Δt|, and cells along y
  Node peak{};
  bool held = false;  ///< the fallback at shocks stops it while it is still faint
};

/// The least rate that trial_growth() is sure to see, for a long run.
inline constexpr double trial_resolution = 2e-3;

/// By steps of the solver from faint noise, in a window of uniform gas. This takes any window, and
/// also a rule that switches with the sign of the departure and so has no linearisation.
/// It is the shorter for a run of few `steps`, in which only fast growth matters.
Growth trial_growth(const Window& window, std::int64_t steps);

/// The wavenumbers along y of a strip.
struct Wavenumbers {
  int samples = 6;
  int period = 0;  ///< the nodes of a periodic axis, which has its own alone; 0 for a bounded one
};

/// By the direct method, which sees the slowest growth above `floor`. It finds all eigenvalues of
/// the `narrow` window, and then follows the worst in the `wide` one.
Growth direct_growth(const Window& narrow, const Window& wide, Wavenumbers wavenumbers,
                     double floor);

}  // namespace hlbm::whole
