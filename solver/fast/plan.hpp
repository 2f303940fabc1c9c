// A skew made ready to run, with the kernel of each of its stages.
#pragma once

#include <optional>
#include <vector>

#include "solver/boundary/surroundings.hpp"
#include "solver/fast/kernels.hpp"
#include "solver/fast/skew.hpp"

namespace hlbm {

struct Plan {
  Skew skew;
  std::vector<RowKernel> kernels;
};

/// The walks that a model takes.
struct Plans {
  Plans(const Model& model, const Surroundings& surroundings, Isa isa);

  std::vector<Plan> steps;  ///< for 1 step, and for each further one that a walk can take
  /// It follows each step in a walk of its own, so that both have all the ghost cells to reach
  /// into.
  std::optional<Plan> filter;
  Plan looking;                    ///< publishes the flow, and no more
  bool filters_on_demand = false;  ///< the walk of a step tells whether any cell needs the filter

  int halo_rows() const;
};

}  // namespace hlbm
