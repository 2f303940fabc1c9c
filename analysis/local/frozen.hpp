// The growth of a scheme in a uniform flow of one state, and what it can do to a run.
#pragma once

#include <cstdint>
#include <span>

#include "analysis/local/states.hpp"
#include "hlbm/analysis.hpp"

namespace hlbm {

struct FrozenGrowth {
  double rate = 0;  ///< 0 for a stable state
  Wavenumber k{};
};

/// The fastest growth among some hundreds of wavenumbers. Works on the calling thread.
FrozenGrowth frozen_growth(const Model& model, const LocalState& state);

/// LocalVerdict::gain for one state, in a run of so many steps.
double frozen_gain(double rate, const LocalState& state, std::int64_t steps);

/// Whether so much gain, with signals this fast, is a real risk to a run.
bool is_risk(double gain, double max_cfl);

}  // namespace hlbm
