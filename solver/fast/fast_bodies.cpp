// The bodies in the layout of the fast path.
#include <omp.h>

#include <algorithm>

#include "solver/boundary/body_surfaces.hpp"
#include "solver/fast/fast_grid.hpp"

namespace hlbm {

void FastGrid::lay_out_bodies() {
  const BodySurfaces& surfaces = *rim_.surroundings().bodies();
  const Tiling& tiling = storage_.tiling();
  // Tiles overlap, and the last wraps around a periodic grid. The owner of a column comes first.
  struct Column {
    int tile, number;
  };
  std::vector<std::vector<Column>> columns(tiling.nx);
  for (int tile = 0; tile < std::ssize(tiling.tiles); ++tile) {
    const Tiling::Tile& t = tiling.tiles[tile];
    for (int n = 0; n < tiling.width && (t.start + n < tiling.nx || !surfaces.bounded()[0]); ++n) {
      auto& copies = columns[(t.start + n) % tiling.nx];
      copies.insert(n < t.owned ? copies.begin() : copies.end(), {tile, ghost_cells + n});
    }
  }
  StateLayout layout;
  for (const int line : lines_) layout.planes.push_back(std::ptrdiff_t{line} * line_doubles);
  layout.places_of = [&](std::size_t node) {
    const NodeIndex at = surfaces.extent().node(node);
    std::vector<std::ptrdiff_t> places;
    for (const Column& c : columns[at[0]])
      places.push_back(storage_.row(c.tile, at[1]) + storage_.offset(c.number) -
                       storage_.row(0, 0));
    return places;
  };
  rim_.bodies().lay_out(layout);

  solid_rows_.resize(tiling.tiles.size());
  for (const std::size_t node : surfaces.solids().nodes) {
    const NodeIndex at = surfaces.extent().node(node);
    for (const Column& c : columns[at[0]]) {
      std::vector<int>& rows = solid_rows_[c.tile];
      if (rows.empty() || rows.back() != at[1]) rows.push_back(at[1]);
    }
  }
}

void FastGrid::set_bodies(Barrier& barrier) {
  const Worker worker{omp_get_thread_num(), omp_get_num_threads(),
                      [&barrier] { barrier.arrive_and_wait(omp_get_num_threads(), [] {}); }};
  worker.wait_for_all();
  rim_.bodies().set(storage_.row(0, 0), worker);
  worker.wait_for_all();
  for (int share = worker.number; share < shares_.count(); share += worker.count) {
    shares_.for_each_block(share, [&](const Block& block) {
      const std::vector<int>& rows = solid_rows_[block.tile];
      const auto first = std::ranges::lower_bound(rows, block.first.row);
      const auto end = std::ranges::lower_bound(rows, block.last.row);
      if (first == end) return;
      for (auto j = first; j != end; ++j) {
        if (rim_.surroundings().bounded()[0]) storage_.level_surplus(block.tile, *j);
        storage_.publish_ghosts(1 - parity_, block.tile, *j);
      }
      storage_.publish_halos(1 - parity_, block, next_shares_);
    });
  }
}

}  // namespace hlbm
