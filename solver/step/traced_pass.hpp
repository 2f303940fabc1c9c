// What a pass reads and writes. trace.hpp finds that out.
#pragma once

#include <array>
#include <vector>

#include "common/case/sides.hpp"
#include "common/physics/passes/step.hpp"

namespace hlbm {

struct TracedPass {
  struct Read {
    int slot;
    physics::Offset at;
    int writer = 0;  ///< the place of the pass that wrote it, among those traced
  };

  /// Take notes. Any value will do for a read.
  double read(int slot, physics::Offset at);
  void write(int slot);

  int pass = 0;
  std::vector<Read> reads{};  ///< of earlier passes' fields, also by the rules of the sides
  std::vector<int> writes{};
  bool reads_state = false, writes_state = false;
  /// Whether at_node, at_ghost and at_links each have anything to do at each side.
  std::array<std::array<bool, all_sides.size()>, 3> acts{};
  int inner_depth = 0;       ///< the farthest node from a side of which it makes the first ghost
  physics::Offset depth{};   ///< how far away later passes read its fields, along each axis
  physics::Offset margin{};  ///< how far beyond some nodes it must run, for the step to finish them
};

}  // namespace hlbm
