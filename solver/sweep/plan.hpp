// A skew made ready to run: the kernel of each stage, and the place of each field in the window.
//
// The live rows of all fields lie one after another in a window, which slides on by one row at each
// row of the walk. A field's newest row thus takes the place of the next field's oldest, which is
// still in cache, and its neighbouring rows are always field_stride away.
#pragma once

#include <vector>

#include "solver/sweep/kernels.hpp"
#include "solver/sweep/skew.hpp"

namespace hlbm {

struct Plan {
  struct Stage : Skew::Stage {
    RowKernel kernel;
    std::ptrdiff_t arriving, leaving;  ///< its sets of populations, as offsets like a field's
  };
  std::vector<Stage> stages;
  int halo_rows = 0;
  int longest_lag = 0;
  int live_rows = 0;  ///< of all fields together
  std::array<std::ptrdiff_t, first_population> field_offsets{};
};

/// The plans for walks of 1 to steps_a_walk(model) steps.
std::vector<Plan> plans_of(const Model& model, Isa isa);

}  // namespace hlbm
