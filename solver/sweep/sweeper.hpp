// One thread's walk down a block, doing every pass of a plan on the way.
#pragma once

#include "solver/sweep/plan.hpp"
#include "solver/sweep/storage.hpp"

namespace hlbm {

class Sweeper {
 public:
  /// It can run any plan that has no more live rows than `largest`.
  Sweeper(const Model& model, const Storage& storage, Isa isa, const Plan& largest);
  static std::size_t doubles_needed(const Plan& largest);

  /// Advances the block, reading the copies of this parity and writing the ghosts of the other.
  /// Returns whether the states that its steps started from seemed healthy.
  bool walk(const Plan& plan, const Block& block, int parity);

  /// Computes the flow of row j, for field() to read. Returns whether it is healthy.
  bool look(int tile, int j, int parity);
  /// The tile's own columns of a field of the row last looked at.
  const double* field(physics::Field f) const;

 private:
  double* first_window() const { return fields_.data() + line_doubles; }
  void rewind(const double* window, int live_rows);
  double* fetch_row(const Block& block, int r, int parity) const;
  Row::Streaming streaming_rows(const Block& block, int r) const;

  Model model_;
  const Storage* storage_;
  RowKernel flow_kernel_;
  Buffer fields_;
  Buffer spare_rows_;
  Buffer ghost_marks_;
};

}  // namespace hlbm
