// Where a thread keeps the fields that the passes hand to each other as it walks up a tile.
//
// A whole plane of every field would outgrow the cache, so a tile has only some rows. Each field
// keeps as many of its planes as later passes read, in a ring of its own.
#pragma once

#include <vector>

#include "solver/fast/plan.hpp"
#include "solver/step/patch.hpp"

namespace hlbm {

class Rings {
 public:
  /// The rows around a tile's own that a plane has. A side's rules read beyond the outermost ghost.
  static constexpr int spare_rows = ghost_cells + 2;

  /// How many planes each slot keeps, for the stages of a walk in turn. A side's rules may look at
  /// any plane that a later pass does.
  static std::vector<std::vector<int>> planes_kept(const Skew& skew, bool bounded);

  /// For tiles of up to so many columns, rows and planes.
  Rings(const Skew& skew, bool bounded, int columns, int rows, int planes);

  std::size_t doubles() const { return doubles_; }
  /// Where a stage finds the fields of a tile's plane, and where it leaves them. They count from
  /// the first column of the tile's first row.
  const SlotOffsets* to_read(std::size_t stage, int plane) const {
    return to_write(relayed_ && stage > 0 ? stage - 1 : stage, plane);
  }
  const SlotOffsets* to_write(std::size_t stage, int plane) const {
    return &offsets_[relayed_ ? stage : 0][spare_planes + plane];
  }

 private:
  static constexpr int spare_planes = 3 * ghost_cells;

  bool relayed_;  ///< each relay has its own populations
  std::size_t doubles_ = 0;
  std::vector<std::vector<SlotOffsets>> offsets_;
};

}  // namespace hlbm
