// The states that a flow will develop, from a run on a coarse grid with the most robust scheme.
#pragma once

#include <vector>

#include "analysis/local/states.hpp"
#include "experiment/advice/trial.hpp"

namespace hlbm {

struct Forecast {
  /// Those with the fastest signal, the highest Mach number, the least temperature and the most
  /// diffusion, with the nodes of the given flow. Empty if no coarse grid holds the case.
  std::vector<LocalState> states{};
  double theta = 1;  ///< of their lattice units
  bool shocks = false;
};

/// `flow` is the case's initial field, on any grid of its box. A long run is followed only as far
/// as the effort goes.
Forecast forecast_of(const Case& c, const Primitives& flow, const Effort& most);

}  // namespace hlbm
