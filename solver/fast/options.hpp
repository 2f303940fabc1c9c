// How the fast path uses the machine.
#pragma once

#include <functional>

#include "common/physics/simd/isa.hpp"

namespace hlbm {

struct StepperOptions {
  int threads = 0;  ///< 0 takes OpenMP's default
  Isa isa = best_isa();
  int tile_width = 0;  ///< the widest column tile in cells; 0 takes the tuned value
};

/// Asked between steps, from any thread, whether to end early. An empty one never says so.
using StopRequest = std::function<bool()>;

}  // namespace hlbm
