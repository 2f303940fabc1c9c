// One thread's walk down a block, doing every pass of a step on the way.
//
// The live rows of all fields lie one after another in a window, which slides on by one row at each
// row of the walk. A field's newest row thus takes the place of the next field's oldest, which is
// still in cache, and its neighbouring rows are always field_stride away.
#pragma once

#include <vector>

#include "solver/sweep/skew.hpp"
#include "solver/sweep/storage.hpp"

namespace hlbm {

class Sweeper {
 public:
  Sweeper(const Model& model, const Storage& storage, Isa isa);
  static std::size_t doubles_needed(const Skew& skew);

  /// Advances the block by one step, reading the copies of this parity and writing those of the
  /// other. Returns whether the state that it started from was healthy.
  bool step(const Tiling::Block& block, int parity);

  /// Computes the flow of row j, for field() to read. Returns whether it is healthy.
  bool look(int tile, int j, int parity);
  /// The tile's own columns of a field of the row last looked at.
  const double* field(physics::Field f) const;

 private:
  struct Stage : Skew::Stage {
    RowKernel kernel;
    std::ptrdiff_t prefetch_lines;
  };

  double* first_window() const { return fields_.data() + line_doubles; }
  void rewind(const double* window);
  double* fetch_row(const Tiling::Block& block, int r, int parity) const;
  Row::Streaming streaming_rows(const Tiling::Block& block, int r) const;

  Model model_;
  const Storage* storage_;
  RowKernel flow_kernel_;
  std::vector<Stage> stages_;
  int halo_rows_;
  int longest_lag_;
  int live_rows_ = 0;  ///< of all fields together
  std::array<std::ptrdiff_t, physics::field_count> field_offsets_{};
  Buffer fields_;
  Buffer spare_rows_;
};

}  // namespace hlbm
