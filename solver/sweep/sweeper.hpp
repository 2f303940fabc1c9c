// One thread's walk down a block, doing every pass of a step on the way.
#pragma once

#include <vector>

#include "solver/sweep/schedule.hpp"
#include "solver/sweep/storage.hpp"

namespace hlbm {

class Sweeper {
 public:
  /// `planes` says which component each plane of the storage holds.
  Sweeper(const Model& model, const std::vector<Component>& planes, const Storage& storage,
          Isa isa);
  static std::size_t doubles_needed(const Schedule& schedule, const Tiling& tiling);

  /// Advances the block by one step, reading the copies of this parity and writing those of the
  /// other. Returns whether the state that it started from was healthy.
  bool step(const Tiling::Block& block, int parity);

  /// Computes the flow of row j, for field() to read. Returns whether it is healthy.
  bool look(int tile, int j, int parity);
  /// The tile's own columns of a field of the row last looked at.
  const double* field(physics::Field f) const { return ring(0)[static_cast<int>(f)] + ghost_cells; }

 private:
  struct Stage : Schedule::Stage {
    RowKernel kernel;
    int prefetch_lines;
  };

  const FieldRow& ring(int phase) const { return ring_rows_[phase + 2 * ghost_cells]; }
  double* fetch_row(const Tiling::Block& block, int r, int parity) const;

  Model model_;
  const Storage* storage_;
  std::vector<Stage> stages_;
  int halo_rows_;
  int longest_lag_;
  PlaneOffsets planes_{};
  Buffer rings_;
  int period_ = 1;  ///< after this many rows every ring is back where it began
  std::vector<FieldRow> ring_rows_;
};

}  // namespace hlbm
