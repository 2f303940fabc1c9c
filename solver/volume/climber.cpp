#include "solver/volume/climber.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace hlbm {
namespace {

/// A tile beside a side must hold the nodes that the side's ghosts mirror.
constexpr int thinnest_tile = 2 * ghost_cells;

/// Lower tiles compute more rows twice, and in higher ones the fields leave the cache.
int bands_for(const SlabLayout& layout, const StepperOptions& options) {
  constexpr int usual_rows = 16;
  const int rows = options.tile_rows > 0 ? options.tile_rows : usual_rows;
  return std::clamp((layout.extent.ny + rows / 2) / rows, 1,
                    std::max(layout.extent.ny / thinnest_tile, 1));
}

int pieces_for(const SlabLayout& layout, int bands, int threads) {
  const int wanted = threads == 1 ? 1 : (2 * threads - 1) / bands + 1;
  return std::clamp(wanted, 1, std::max((layout.most_planes - 1) / thinnest_tile, 1));
}

}  // namespace

Climb::Climb(Plan walk, const SlabLayout& layout, bool bounded, const StepperOptions& options,
             int threads)
    : plan(std::move(walk)),
      bands(bands_for(layout, options)),
      pieces(pieces_for(layout, bands, threads)),
      rings(plan.skew, bounded, layout.columns, (layout.extent.ny - 1) / bands + 1,
            layout.most_planes) {}

Climber::Climber(const Model& model, const Slabs& slabs, Rim<>* rim, std::size_t doubles)
    : model_(model),
      slabs_(&slabs),
      rim_(rim),
      fields_(doubles, 0),
      ghost_marks_(slabs.layout().columns, slabs.layout().extent.ny + 2 * ghost_cells) {}

Sighting Climber::walk(const Climb& climb, std::size_t slab, int tile, bool wraps_rows) {
  const SlabLayout& layout = slabs_->layout();
  const Skew& skew = climb.plan.skew;
  const Box& whole = layout.slabs[slab];
  const Box own{{whole[0], part_of(whole[1], tile % climb.bands, climb.bands),
                 part_of(whole[2], tile / climb.bands, climb.pieces)}};
  const double* source = slabs_->memory(slab);
  double* target = slabs_->next_memory(slab);
  const int reach = skew.halo_rows();
  Sighting seen;
  for (int front = own[2].first - reach; front < own[2].end + skew.longest_lag; ++front) {
    Rows run{.columns = layout.columns, .ghosts = ghost_marks_.data()};
    // The planes beyond the last are those that the next tile starts with, more or less.
    const int ahead =
        front + 1 < own[2].end + reach ? front + 1 : front - own[2].size() - 2 * reach + 1;
    run.prefetch =
        source + layout.row(whole, own[1].first - reach, std::max(ahead, own[2].first - reach));
    bool renewed = false;  // An earlier stage has written the new state.
    for (std::size_t n = 0; n < skew.stages.size(); ++n) {
      const Skew::Stage& stage = skew.stages[n];
      const int k = front - stage.lag;
      const bool reads_new = std::exchange(renewed, renewed || stage.writes_state);
      if (!own[2].grown(stage.margin[2]).holds(k)) continue;
      const Interval rows = own[1].grown(stage.margin[1]);
      const std::ptrdiff_t first = layout.row(whole, rows.first, k);
      run.fields = fields_.data() - stage.margin[1] * run.columns;
      run.to_read = climb.rings.to_read(n, k - own[2].first);
      run.to_write = climb.rings.to_write(n, k - own[2].first);
      run.state = (reads_new ? target : slabs_->memory(slab)) + first;
      run.next_state = target + first;
      run.cells = rows.size() * run.columns;
      run.relay = stage.relay;
      if (stage.pass == physics::pass<physics::Filter>)
        std::copy_n(source + first, rows.size() * layout.row_doubles(), run.next_state);
      const Outcome outcome = climb.plan.kernels[n](model_, run);
      seen.healthy &= outcome.healthy;
      seen.needs_filter |= outcome.needs_filter;
      run.prefetch = outcome.prefetched;
      if (rim_ != nullptr && (stage.job == Job::pass || stage.relay.collides)) {
        rim_->follow(stage, {run.fields + (ghost_cells - stage.margin[0]), run.to_write,
                             run.columns, own.grown(stage.margin).at(2, k), own});
      }
    }
    const int finished = front - skew.longest_lag;
    for (int j = own[1].first; wraps_rows && own[2].holds(finished) && j < own[1].end; ++j)
      slabs_->wrap_row(target + layout.row(whole, j, finished));
  }
  return seen;
}

bool Climber::look(const Climb& climb, std::size_t slab, int j, int k) {
  const SlabLayout& layout = slabs_->layout();
  double* state = slabs_->memory(slab) + layout.row(layout.slabs[slab], j, k);
  const SlotOffsets* offsets = climb.rings.to_write(0, 0);
  return climb.plan.kernels
      .front()(model_, {.fields = fields_.data(),
                        .state = state,
                        .columns = layout.columns,
                        .cells = layout.columns,
                        .prefetch = state + layout.row_doubles(),
                        .to_read = offsets,
                        .to_write = offsets})
      .healthy;
}

const double* Climber::field(const Climb& climb, physics::Field f) const {
  return fields_.data() + (*climb.rings.to_write(0, 0))[slot_of<physics::LargestLattice>(f)] +
         ghost_cells;
}

}  // namespace hlbm
