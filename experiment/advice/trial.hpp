// Short runs, which show what no analysis of a frozen state can.
#pragma once

#include <cstdint>

#include "common/physics/state.hpp"
#include "hlbm/outlook.hpp"
#include "solver/fast/options.hpp"

namespace hlbm {

/// What may be spent on one short run.
struct Effort {
  double updates = 1e7;  ///< of a cell; a few tenths of a second
  StopRequest stop{};
};

/// The first `steps` steps of a case from this flow.
Trial trial_of(const Case& c, const Primitives& flow, std::int64_t steps,
               const StopRequest& stop = {});

/// The same gas in a run whose θ is `ratio` times as large, at the nearest nodes of another grid.
Primitives resampled(const Primitives& flow, const Extent& extent, double ratio);

}  // namespace hlbm
