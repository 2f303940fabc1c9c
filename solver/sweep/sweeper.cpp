#include "solver/sweep/sweeper.hpp"

#include <algorithm>

namespace hlbm {
namespace {

std::ptrdiff_t ring_doubles(const Tiling& tiling) { return 2 * 3 * tiling.columns(); }

}  // namespace

Sweeper::Sweeper(const Model& model, const Storage& storage, Isa isa)
    : model_(model),
      storage_(&storage),
      flow_kernel_(HLBM_DISPATCH(isa, row_kernel)(physics::Pass::flow, model)),
      window_(storage.tiling().columns()),
      spare_row_(storage.row_doubles(), 0),
      ring_(ring_doubles(storage.tiling()), 0),
      ghost_marks_(field_spacing, 1) {
  const int columns = storage.tiling().columns();
  for (int n = 0; n + columns <= field_spacing; n += columns) {
    std::fill_n(ghost_marks_.data() + n + ghost_cells, storage.tiling().width, 0.0);
  }
}

/// Row r of the block, or the halo copy of a row beyond it.
double* Sweeper::state_row(const Block& block, int r, int parity) const {
  if (r < 0) return storage_->halo_row(parity, block.first, r);
  if (r >= block.rows()) return storage_->halo_row(parity, block.last, r - block.rows());
  return storage_->row(block.tile, block.first.row + r);
}

Rows::Streaming Sweeper::streaming_rows(const Block& block, int r) const {
  const auto own_row = [&](int n) {
    const bool own = n >= 0 && n < block.rows();
    return own ? storage_->row(block.tile, block.first.row + n) : spare_row_.data();
  };
  const std::ptrdiff_t size = ring_doubles(storage_->tiling());
  return {.finished = own_row(model_.dimensions == 2 ? r - 1 : r),
          .resting = own_row(r),
          .rising = ring_.data() + (r & 1) * size / 2,
          .ring = ring_.data(),
          .ring_end = ring_.data() + size};
}

bool Sweeper::do_passes(const Plan& plan, const Block& block, int parity, int front) {
  const int rows = block.rows();
  const int pace = window_.pace(plan.skew);
  Rows run{.columns = storage_->tiling().columns(), .ghosts = ghost_marks_.data()};
  const int next = block.first.row + std::clamp(front + pace, 0, rows - 1);
  storage_->announce(parity, block.tile, next, std::min(pace, block.last.row - next));
  run.prefetch = storage_->row(block.tile, next);

  bool healthy = true;
  for (std::size_t n = 0; n < plan.kernels.size(); ++n) {
    const Skew::Stage& stage = plan.skew.stages[n];
    const int end = std::min(front + pace - stage.lag, rows + stage.margin);
    run.streamed = stage.streamed;
    for (int r = std::max(front - stage.lag, -stage.margin); r < end;) {
      // Halo rows lie apart from the others, and row 0 streams into one.
      const bool alone = r < (stage.streams ? 1 : 0) || r >= rows;
      const int count = alone ? 1 : std::min(end, rows) - r;
      run.fields = window_.row(r - front);
      run.state = state_row(block, r, parity);
      run.cells = count * run.columns;
      if (stage.streams) run.streaming = streaming_rows(block, r);
      healthy &= plan.kernels[n](model_, run);
      run.prefetch += prefetch_lines(model_, stage.pass) * run.cells;
      r += count;
    }
  }
  return healthy;
}

bool Sweeper::walk(const Plan& plan, const Block& block, int parity) {
  const Skew& skew = plan.skew;
  const int rows = block.rows();
  const int ny = storage_->tiling().ny;
  const int pace = window_.pace(skew);
  bool healthy = true;
  window_.reset();
  for (int front = -skew.halo_rows(); front < rows + skew.longest_lag; front += pace) {
    for (int r = front; r < std::min(front + pace, rows + skew.halo_rows()); ++r) {
      const int j = block.first.row + r;
      storage_->fill_ghosts(parity, block.tile, j < 0 || j >= ny ? wrap(j, ny) : j,
                            state_row(block, r, parity));
    }
    healthy &= do_passes(plan, block, parity, front);
    const int finished = front - skew.longest_lag;
    for (int r = std::max(finished, 0); r < std::min(finished + pace, rows); ++r) {
      storage_->publish_ghosts(1 - parity, block.tile, block.first.row + r);
    }
    window_.slide(skew);
  }
  return healthy;
}

bool Sweeper::look(int tile, int j, int parity) {
  double* state = storage_->row(tile, j);
  storage_->fill_ghosts(parity, tile, j, state);
  const int columns = storage_->tiling().columns();
  return flow_kernel_(model_, {.fields = window_.row(0),
                               .state = state,
                               .columns = columns,
                               .cells = columns,
                               .prefetch = state + storage_->row_doubles()});
}

const double* Sweeper::field(physics::Field f) const {
  return window_.row(0) + static_cast<int>(f) * field_spacing + ghost_cells;
}

}  // namespace hlbm
