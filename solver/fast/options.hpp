// How the fast path uses the machine.
#pragma once

#include <functional>

#include "common/physics/simd/isa.hpp"

namespace hlbm {

struct StepperOptions {
  int threads = 0;  ///< 0 takes OpenMP's default
  Isa isa = best_isa();
  int tile_width = 0;  ///< the widest column tile in cells; 0 takes the tuned value
  /// The same in a volume, for the rows of a tile and the planes of a slab.
  int tile_rows = 0, slab_planes = 0;
};

/// Asked between steps, from any thread, whether to end early. An empty one never says so.
using StopRequest = std::function<bool()>;

}  // namespace hlbm
