#include "solver/sweep/sweeper.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace hlbm {
namespace {

/// After this many rows the window is copied back to the start of its buffer.
constexpr int slide_rows = 128;

/// A row for results that no one needs, one for resting populations and two for rising ones.
constexpr int spare_row_count = 4;

/// One row for each field, which is all that look() needs.
constexpr auto single_rows = [] {
  std::array<std::ptrdiff_t, physics::field_count> offsets{};
  for (int f = 0; f < physics::field_count; ++f) offsets[f] = std::ptrdiff_t{field_stride} * f;
  return offsets;
}();

/// How far ahead of the first pass the state is prefetched, in rows.
constexpr int prefetch_rows = 2;

}  // namespace

std::size_t Sweeper::doubles_needed(const Skew& skew) {
  const int rows = std::accumulate(skew.depth.begin(), skew.depth.end(), slide_rows);
  // The stencils of ghost columns read just outside their rows, to no effect.
  return std::size_t{field_stride} * rows + 2 * line_doubles;
}

Sweeper::Sweeper(const Model& model, const Storage& storage, Isa isa)
    : model_(model),
      storage_(&storage),
      flow_kernel_(HLBM_DISPATCH(isa, row_kernel)(physics::Pass::flow, model)) {
  const Skew skew = skew_of(model, isa);
  halo_rows_ = skew.halo_rows();
  longest_lag_ = skew.longest_lag;

  // Each pass prefetches its share of a row, so that memory is busy while the passes compute.
  const int passes = static_cast<int>(skew.stages.size());
  for (int n = 0; n < passes; ++n) {
    const auto& stage = skew.stages[n];
    const std::ptrdiff_t lines =
        storage.planes() * (n + 1) / passes - storage.planes() * n / passes;
    stages_.push_back({stage, HLBM_DISPATCH(isa, row_kernel)(stage.pass, model), lines});
  }

  for (int f = 0; f < physics::field_count; ++f) {
    live_rows_ += skew.depth[f];
    field_offsets_[f] = std::ptrdiff_t{field_stride} * (live_rows_ - 1 + skew.written_at[f]);
  }
  fields_ = Buffer(doubles_needed(skew));
  std::fill_n(fields_.data(), doubles_needed(skew), 0.0);
  spare_rows_ = Buffer(spare_row_count * storage.row_doubles());
  std::fill_n(spare_rows_.data(), spare_row_count * storage.row_doubles(), 0.0);
}

void Sweeper::rewind(const double* window) {
  for (std::ptrdiff_t r = 0; r < live_rows_; ++r) {
    std::copy_n(window + r * field_stride, storage_->tiling().columns(),
                first_window() + r * field_stride);
  }
}

/// Row r of the block, or the halo copy of a row beyond it, with its ghost columns filled.
double* Sweeper::fetch_row(const Tiling::Block& block, int r, int parity) const {
  int j = block.first_row + r;
  double* row = nullptr;
  if (r >= 0 && r < block.rows) {
    row = storage_->row(block.tile, j);
  } else {
    const int ny = storage_->tiling().ny;
    j = (j % ny + ny) % ny;
    row = storage_->halo_row(parity, block.tile, j);
  }
  storage_->fill_ghosts(parity, block.tile, j, row);
  return row;
}

Row::Streaming Sweeper::streaming_rows(const Tiling::Block& block, int r) const {
  const auto spare = [&](int n) { return spare_rows_.data() + n * storage_->row_doubles(); };
  const int finished = model_.dimensions == 2 ? r - 1 : r;
  return {finished >= 0 ? storage_->row(block.tile, block.first_row + finished) : spare(0),
          spare(1), spare(2 + (r & 1))};
}

bool Sweeper::step(const Tiling::Block& block, int parity) {
  const std::ptrdiff_t columns = storage_->tiling().columns();
  // The rows of the state that the passes are at; wide enough for the longest lag and one ahead.
  std::array<double*, 2 * ghost_cells> rows{};
  const auto state_row = [&rows](int r) -> double*& {
    return rows[static_cast<unsigned>(r) % rows.size()];
  };

  bool healthy = true;
  double* window = first_window();
  state_row(-halo_rows_) = fetch_row(block, -halo_rows_, parity);
  for (int front = -halo_rows_; front < block.rows + longest_lag_; ++front) {
    // One row early, so that these narrow stores have reached the cache before wide loads need
    // them.
    if (front + 1 < block.rows + halo_rows_)
      state_row(front + 1) = fetch_row(block, front + 1, parity);

    const int ahead = std::clamp(front + prefetch_rows, 0, block.rows - 1);
    const double* prefetch = storage_->row(block.tile, block.first_row + ahead);
    for (const Stage& stage : stages_) {
      const int r = front - stage.lag;
      if (r >= -stage.margin && r < block.rows + stage.margin) {
        const Row row{window - std::ptrdiff_t{field_stride} * stage.lag,
                      &field_offsets_,
                      state_row(r),
                      columns,
                      prefetch,
                      stage.prefetch_lines,
                      stage.streams ? streaming_rows(block, r) : Row::Streaming{}};
        healthy &= stage.kernel(model_, row);
      }
      prefetch += stage.prefetch_lines * columns;
    }
    if (front >= longest_lag_) {
      storage_->publish(1 - parity, block.tile, block.first_row + front - longest_lag_);
    }
    window += field_stride;
    if (window == first_window() + std::ptrdiff_t{field_stride} * slide_rows)
      rewind(std::exchange(window, first_window()));
  }
  return healthy;
}

bool Sweeper::look(int tile, int j, int parity) {
  double* state = fetch_row({tile, j, 1}, 0, parity);
  const std::ptrdiff_t columns = storage_->tiling().columns();
  return flow_kernel_(model_, {first_window(), &single_rows, state, columns, nullptr, 0, {}});
}

const double* Sweeper::field(physics::Field f) const {
  return first_window() + single_rows[static_cast<int>(f)] + ghost_cells;
}

}  // namespace hlbm
