// One thread's walk down a block, doing every pass of a plan on the way.
#pragma once

#include <utility>

#include "solver/fast/ghost_marks.hpp"
#include "solver/fast/plan.hpp"
#include "solver/fast/storage.hpp"
#include "solver/fast/window.hpp"
#include "solver/step/rim.hpp"

namespace hlbm {

class Walker {
 public:
  /// `rim` is null for a periodic grid without a force.
  Walker(const Model& model, const Storage& storage, Rim<>* rim, RowKernel flow_kernel);

  /// Advances the block, reading the copies of this parity and writing the ghosts of the other.
  /// Returns whether the states that its steps started from seemed healthy.
  bool walk(const Plan& plan, const Block& block, int parity);

  /// Computes the flow of row j, for field() to read. Returns whether it is healthy.
  bool look(int tile, int j, int parity);
  /// The tile's own columns of a field of the row last looked at.
  const double* field(physics::Field f) const;

  /// Whether a walk since the last call has left a cell that needs the filter.
  bool take_filter_demand() { return std::exchange(wants_filter_, false); }

 private:
  /// Takes each pass over its next rows; those of the first pass start at `front`.
  bool do_passes(const Plan& plan, const Block& block, int parity, int front);
  /// Shows the rim the `count` rows from r on that a stage has just done, at `fields`.
  void show_rim(const Skew::Stage& stage, const Block& block, int r, int count, double* fields);
  /// Readies the caches for the rows after those, and returns where their state starts.
  const double* look_ahead(const Skew& skew, const Block& block, int parity, int front) const;
  bool spans_tile(const Block& block) const { return block.rows() == storage_->tiling().ny; }
  double* state_row(const Block& block, int r, int parity) const;
  Rows::Streaming streaming_rows(const Block& block, int r) const;

  Model model_;
  const Storage* storage_;
  Rim<>* rim_;
  RowKernel flow_kernel_;
  Window window_;
  Buffer spare_row_;   ///< takes the results that no one needs
  Buffer first_rows_;  ///< of a block that spans its tile, as they were before the walk
  Buffer ring_;
  GhostMarks ghost_marks_;
  std::array<SlotOffsets, ghost_cells> offsets_{};  ///< after each relay of the populations
  bool wants_filter_ = false;
};

}  // namespace hlbm
