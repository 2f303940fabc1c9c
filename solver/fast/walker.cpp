#include "solver/fast/walker.hpp"

#include <algorithm>

namespace hlbm {
namespace {

std::ptrdiff_t ring_doubles(const Tiling& tiling) { return 2 * 3 * tiling.columns(); }

}  // namespace

Walker::Walker(const Model& model, const Storage& storage, Rim<>* rim, RowKernel flow_kernel)
    : model_(model),
      storage_(&storage),
      rim_(rim),
      flow_kernel_(flow_kernel),
      window_(storage.tiling().columns()),
      spare_row_(storage.row_doubles(), 0),
      first_rows_(ghost_cells * storage.row_doubles()),
      ring_(ring_doubles(storage.tiling()), 0),
      ghost_marks_(storage.tiling().columns(), field_spacing / storage.tiling().columns()) {
  const int columns = storage.tiling().columns();
  for (int relays = 0; relays < ghost_cells; ++relays) {
    SlotOffsets& offsets = offsets_[relays];
    for (int slot = 0; slot < physics::slot_count; ++slot) offsets[slot] = slot * field_spacing;
    physics::Lattices::choose(model.lattice, [&]<class L>(L) {
      for (const physics::Moment n : L::moments) {
        const physics::Offset c = n.velocity();
        offsets[slot_of<L>(physics::population_field<L>(c))] -=
            relays * population_shift(c[1], columns);
      }
    });
  }
}

/// Row r of the block, or what stands for a row beyond it.
double* Walker::state_row(const Block& block, int r, int parity) const {
  const int rows = block.rows();
  if (r >= 0 && r < rows) return storage_->row(block.tile, block.first.row + r);
  if (spans_tile(block)) {
    // The walk has done with the rows before the first by the time that it changes any.
    return r < 0 ? storage_->row(block.tile, wrap(r, rows))
                 : first_rows_.data() + (r - rows) * storage_->row_doubles();
  }
  return r < 0 ? storage_->halo_row(parity, block.first, r)
               : storage_->halo_row(parity, block.last, r - rows);
}

Rows::Streaming Walker::streaming_rows(const Block& block, int r) const {
  const auto own_row = [&](int n) {
    const bool own = n >= 0 && n < block.rows();
    return own ? storage_->row(block.tile, block.first.row + n) : spare_row_.data();
  };
  const std::ptrdiff_t size = ring_doubles(storage_->tiling());
  return {.finished = own_row(r + 1 - model_.dimensions),
          .resting = own_row(r),
          .rising = ring_.data() + (r & 1) * size / 2,
          .ring = ring_.data(),
          .ring_end = ring_.data() + size};
}

const double* Walker::look_ahead(const Skew& skew, const Block& block, int parity,
                                 int front) const {
  const Tiling& tiling = storage_->tiling();
  const int rows = block.rows();
  const int pace = window_.pace(skew);
  int tile = block.tile;
  // Not beyond the block, where another thread may be writing.
  int r = std::min(front + pace, rows - pace);
  if (tiling.is_short()) {
    // A walk needs both ends of a short tile at once, so it looks a whole tile ahead.
    tile = block.next_tile;
    r = front + skew.halo_rows();
  } else if (!spans_tile(block) && front + pace <= rows && front + 2 * pace > rows) {
    storage_->announce_halo(parity, block.last);
  }
  r = std::clamp(r, 0, rows - 1);
  storage_->announce(parity, tile, block.first.row + r, std::min(pace, rows - r));
  return storage_->row(tile, block.first.row + r);
}

void Walker::show_rim(const Skew::Stage& stage, const Block& block, int r, int count,
                      double* fields) {
  const Tiling& tiling = storage_->tiling();
  const Tiling::Tile& tile = tiling.tiles[block.tile];
  if (stage.job != Job::pass && !stage.relay.collides) return;
  const Box nodes{{Interval{tile.start, tile.start + tiling.width}.grown(ghost_cells),
                   {block.first.row + r, block.first.row + r + count},
                   {}}};
  const Box own{
      {Interval{tile.start, tile.start + tile.owned}, {block.first.row, block.last.row}, {}}};
  rim_->follow(stage, {fields, &offsets_[stage.streamed], tiling.columns(), nodes, own});
}

bool Walker::do_passes(const Plan& plan, const Block& block, int parity, int front) {
  const int rows = block.rows();
  const int pace = window_.pace(plan.skew);
  Rows run{.columns = storage_->tiling().columns(), .ghosts = ghost_marks_.data()};
  run.prefetch = look_ahead(plan.skew, block, parity, front);

  bool healthy = true;
  for (std::size_t n = 0; n < plan.kernels.size(); ++n) {
    const Skew::Stage& stage = plan.skew.stages[n];
    const int end = std::min(front + pace - stage.lag, rows + stage.margin[1]);
    const bool streams = stage.job == Job::streaming_collision;
    run.streamed = stage.streamed;
    run.relay = stage.relay;
    for (int r = std::max(front - stage.lag, -stage.margin[1]); r < end;) {
      // Halo rows lie apart from the others, and row 0 streams into one.
      const bool alone = r < (streams ? 1 : 0) || r >= rows;
      const int count = alone ? 1 : std::min(end, rows) - r;
      run.fields = window_.row(r - front);
      run.state = state_row(block, r, parity);
      run.cells = count * run.columns;
      if (streams) run.streaming = streaming_rows(block, r);
      const Outcome outcome = plan.kernels[n](model_, run);
      // A row beyond the block is another's to judge, if it is in the grid at all.
      healthy &= outcome.healthy || r < 0 || r >= rows;
      wants_filter_ |= outcome.needs_filter;
      run.prefetch = outcome.prefetched;
      if (rim_ != nullptr) show_rim(stage, block, r, count, run.fields);
      r += count;
    }
  }
  return healthy;
}

bool Walker::walk(const Plan& plan, const Block& block, int parity) {
  const Skew& skew = plan.skew;
  const int rows = block.rows();
  const int ny = storage_->tiling().ny;
  const int pace = window_.pace(skew);
  bool healthy = true;
  const bool ends_in_boundary = rim_ != nullptr && rim_->surroundings().bounded()[0];
  window_.reset();
  if (spans_tile(block)) {
    for (int r = 0; r < skew.halo_rows(); ++r) {
      std::copy_n(storage_->row(block.tile, r % rows), storage_->row_doubles(),
                  state_row(block, rows + r, parity));
    }
  }
  for (int front = -skew.halo_rows(); front < rows + skew.longest_lag; front += pace) {
    for (int r = front; r < std::min(front + pace, rows + skew.halo_rows()); ++r) {
      const int j = block.first.row + r;
      storage_->fill_ghosts(parity, block.tile, j < 0 || j >= ny ? wrap(j, ny) : j,
                            state_row(block, r, parity));
    }
    healthy &= do_passes(plan, block, parity, front);
    const int finished = front - skew.longest_lag;
    for (int r = std::max(finished, 0); r < std::min(finished + pace, rows); ++r) {
      if (ends_in_boundary) storage_->level_surplus(block.tile, block.first.row + r);
      storage_->publish_ghosts(1 - parity, block.tile, block.first.row + r);
    }
    window_.slide(skew);
  }
  return healthy;
}

bool Walker::look(int tile, int j, int parity) {
  double* state = storage_->row(tile, j);
  storage_->fill_ghosts(parity, tile, j, state);
  const int columns = storage_->tiling().columns();
  return flow_kernel_(model_, {.fields = window_.row(0),
                               .state = state,
                               .columns = columns,
                               .cells = columns,
                               .prefetch = state + storage_->row_doubles()})
      .healthy;
}

const double* Walker::field(physics::Field f) const {
  return window_.row(0) + slot_in(model_, f) * field_spacing + ghost_cells;
}

}  // namespace hlbm
