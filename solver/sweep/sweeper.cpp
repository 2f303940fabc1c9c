#include "solver/sweep/sweeper.hpp"

#include <algorithm>
#include <numeric>

namespace hlbm {
namespace {

/// The distance between ring rows. It leaves a line between them, which the ghost columns' own
/// stencils read to no effect, and is an odd number of lines, so that rows share no cache sets.
std::size_t ring_stride(const Tiling& tiling) {
  return static_cast<std::size_t>((tiling.columns() / line_doubles + 1) | 1) * line_doubles;
}

/// How far ahead of the first pass the state is prefetched, in rows.
constexpr int prefetch_rows = 2;

}  // namespace

std::size_t Sweeper::doubles_needed(const Schedule& schedule, const Tiling& tiling) {
  const int rows = std::accumulate(schedule.depth.begin(), schedule.depth.end(), 0);
  return rows * ring_stride(tiling) + line_doubles;
}

Sweeper::Sweeper(const Model& model, const std::vector<Component>& planes, const Storage& storage,
                 Isa isa)
    : model_(model), storage_(&storage) {
  const Schedule schedule = schedule_of(model);
  const Tiling& tiling = storage.tiling();
  halo_rows_ = schedule.halo_rows();
  longest_lag_ = schedule.longest_lag();

  // Each pass prefetches its share of a row, so that memory is busy while the passes compute.
  const int passes = static_cast<int>(schedule.stages.size());
  for (int n = 0; n < passes; ++n) {
    const auto& stage = schedule.stages[n];
    const int lines = storage.planes() * (n + 1) / passes - storage.planes() * n / passes;
    stages_.push_back({stage, HLBM_DISPATCH(isa, row_kernel)(stage.pass, model), lines});
  }
  for (int p = 0; p < storage.planes(); ++p) {
    planes_[static_cast<int>(planes[p])] = std::ptrdiff_t{p} * tiling.columns();
  }

  const std::size_t doubles = doubles_needed(schedule, tiling);
  rings_ = Buffer(doubles);
  std::fill_n(rings_.data(), doubles, 0.0);
  for (const int depth : schedule.depth) period_ = std::lcm(period_, std::max(depth, 1));
  ring_rows_.resize(period_ + 3 * ghost_cells);
  double* first = rings_.data() + line_doubles;
  for (int f = 0; f < physics::field_count; ++f) {
    const int depth = schedule.depth[f];
    for (std::size_t r = 0; r < ring_rows_.size() && depth > 0; ++r) {
      ring_rows_[r][f] = first + r % depth * ring_stride(tiling);
    }
    first += depth * ring_stride(tiling);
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

bool Sweeper::step(const Tiling::Block& block, int parity) {
  const int columns = storage_->tiling().columns();
  // The rows of the state that the passes are at; wide enough for the longest lag and one ahead.
  constexpr unsigned window = 2 * ghost_cells;
  std::array<double*, window> rows{};
  const auto state_row = [&rows](int r) -> double*& {
    return rows[static_cast<unsigned>(r) % window];
  };

  bool healthy = true;
  int phase = 0;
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
        const Row row{&ring(phase - stage.lag), state_row(r), &planes_, columns, prefetch,
                      stage.prefetch_lines};
        healthy &= stage.kernel(model_, row);
      }
      prefetch += stage.prefetch_lines * columns;
    }
    if (front >= longest_lag_) {
      storage_->publish(1 - parity, block.tile, block.first_row + front - longest_lag_);
    }
    if (++phase == period_) phase = 0;
  }
  return healthy;
}

bool Sweeper::look(int tile, int j, int parity) {
  double* state = fetch_row({tile, j, 1}, 0, parity);
  const Row row{&ring(0), state, &planes_, storage_->tiling().columns(), nullptr, 0};
  return stages_.front().kernel(model_, row);
}

}  // namespace hlbm
