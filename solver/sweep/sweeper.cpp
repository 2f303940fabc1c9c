#include "solver/sweep/sweeper.hpp"

#include <algorithm>
#include <utility>

namespace hlbm {
namespace {

/// After this many rows the window is copied back to the start of its buffer.
constexpr int slide_rows = 256;

/// A row for results that no one needs, one for resting populations and two for rising ones.
constexpr int spare_row_count = 4;

/// One row for each field, which is all that look() needs.
constexpr auto single_rows = [] {
  std::array<std::ptrdiff_t, first_population> offsets{};
  for (int f = 0; f < first_population; ++f) offsets[f] = std::ptrdiff_t{field_stride} * f;
  return offsets;
}();

/// How far ahead of the first pass the state is prefetched, in rows.
constexpr int prefetch_rows = 2;

Buffer filled(std::size_t count, double value) {
  Buffer buffer(count);
  std::fill_n(buffer.data(), count, value);
  return buffer;
}

}  // namespace

std::size_t Sweeper::doubles_needed(const Plan& largest) {
  // The stencils of ghost columns read just outside their rows, to no effect.
  const int rows = std::max(largest.live_rows, first_population) + slide_rows;
  return std::size_t{field_stride} * rows + 2 * line_doubles;
}

Sweeper::Sweeper(const Model& model, const Storage& storage, Isa isa, const Plan& largest)
    : model_(model),
      storage_(&storage),
      flow_kernel_(HLBM_DISPATCH(isa, row_kernel)(physics::Pass::flow, model)),
      fields_(filled(doubles_needed(largest), 0)),
      spare_rows_(filled(spare_row_count * storage.row_doubles(), 0)),
      ghost_marks_(filled(field_stride, 1)) {
  std::fill_n(ghost_marks_.data() + ghost_cells, storage.tiling().width, 0.0);
}

void Sweeper::rewind(const double* window, int live_rows) {
  for (std::ptrdiff_t r = 0; r < live_rows; ++r) {
    std::copy_n(window + r * field_stride, storage_->tiling().columns(),
                first_window() + r * field_stride);
  }
}

/// Row r of the block, or the halo copy of a row beyond it, with its ghost columns filled.
double* Sweeper::fetch_row(const Block& block, int r, int parity) const {
  int j = block.first.row + r;
  double* row = nullptr;
  if (r < 0) {
    row = storage_->halo_row(parity, block.first, r);
  } else if (r >= block.rows()) {
    row = storage_->halo_row(parity, block.last, r - block.rows());
  } else {
    row = storage_->row(block.tile, j);
  }
  if (const int ny = storage_->tiling().ny; j < 0 || j >= ny) j = wrap(j, ny);
  storage_->fill_ghosts(parity, block.tile, j, row);
  return row;
}

Row::Streaming Sweeper::streaming_rows(const Block& block, int r) const {
  const auto spare = [&](int n) { return spare_rows_.data() + n * storage_->row_doubles(); };
  const int finished = model_.dimensions == 2 ? r - 1 : r;
  const bool own = finished >= 0 && finished < block.rows();
  return {own ? storage_->row(block.tile, block.first.row + finished) : spare(0), spare(1),
          spare(2 + (r & 1))};
}

bool Sweeper::walk(const Plan& plan, const Block& block, int parity) {
  // The rows of the state that the passes are at; wide enough for the longest lag and one ahead.
  std::array<double*, 2 * ghost_cells> state_rows{};
  const auto state_row = [&state_rows](int r) -> double*& {
    return state_rows[static_cast<unsigned>(r) % state_rows.size()];
  };

  const int rows = block.rows();
  Row row{.field_offsets = &plan.field_offsets,
          .columns = storage_->tiling().columns(),
          .ghosts = ghost_marks_.data()};
  bool healthy = true;
  double* window = first_window();
  state_row(-plan.halo_rows) = fetch_row(block, -plan.halo_rows, parity);
  for (int front = -plan.halo_rows; front < rows + plan.longest_lag; ++front) {
    // One row early, so that these narrow stores have reached the cache before wide loads need
    // them.
    if (front + 1 < rows + plan.halo_rows)
      state_row(front + 1) = fetch_row(block, front + 1, parity);

    row.prefetch =
        storage_->row(block.tile, block.first.row + std::clamp(front + prefetch_rows, 0, rows - 1));
    for (const Plan::Stage& stage : plan.stages) {
      const int r = front - stage.lag;
      if (r >= -stage.margin && r < rows + stage.margin) {
        row.window = window - std::ptrdiff_t{field_stride} * stage.lag;
        row.arriving = row.window + stage.arriving;
        row.leaving = row.window + stage.leaving;
        row.state = state_row(r);
        if (stage.streams) row.streaming = streaming_rows(block, r);
        healthy &= stage.kernel(model_, row);
      }
      row.prefetch += prefetch_lines(stage.pass) * row.columns;
    }
    if (front >= plan.longest_lag) {
      storage_->publish_ghosts(1 - parity, block.tile, block.first.row + front - plan.longest_lag);
    }
    window += field_stride;
    if (window == first_window() + std::ptrdiff_t{field_stride} * slide_rows) {
      rewind(std::exchange(window, first_window()), plan.live_rows);
    }
  }
  return healthy;
}

bool Sweeper::look(int tile, int j, int parity) {
  double* state = storage_->row(tile, j);
  storage_->fill_ghosts(parity, tile, j, state);
  return flow_kernel_(model_, {.window = first_window(),
                               .field_offsets = &single_rows,
                               .state = state,
                               .columns = storage_->tiling().columns(),
                               .prefetch = state + storage_->row_doubles()});
}

const double* Sweeper::field(physics::Field f) const {
  return first_window() + single_rows[static_cast<int>(f)] + ghost_cells;
}

}  // namespace hlbm
