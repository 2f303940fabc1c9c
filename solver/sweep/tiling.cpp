#include "solver/sweep/tiling.hpp"

#include <algorithm>
#include <cassert>
#include <cstdint>

#include "solver/sweep/kernels.hpp"

namespace hlbm {
namespace {

/// Below these sizes the rows recomputed at a band's edges, or the barrier, cost what is gained.
constexpr int fewest_band_rows = 4 * ghost_cells;
constexpr int fewest_thread_cells = 1024;
/// Narrower rows are mostly ghost columns.
constexpr int thin_grid = 48;

int divide_up(int a, int b) { return (a - 1) / b + 1; }
int wrap(std::int64_t n, int size) { return static_cast<int>((n % size + size) % size); }
int share(int total, int part, int parts) {
  return static_cast<int>(std::int64_t{total} * part / parts);
}

void cut_tiles(Tiling& t, int count) {
  t.width = line_doubles * divide_up(divide_up(t.nx, count), line_doubles);
  count = divide_up(t.nx, t.width);
  // The last tile wraps around the grid. It starts early enough to hold the first tile's ghosts.
  const auto start = [&](int n) {
    return n == count ? t.nx : std::min(n * t.width, std::max(t.nx - ghost_cells, 0));
  };
  for (int n = 0; n < count; ++n) t.tiles.push_back({start(n), start(n + 1) - start(n), {}});

  for (int to = 0; to < count; ++to) {
    for (const int side : {0, 1}) {
      const int first = wrap(std::int64_t{start(to)} + (side == 0 ? -ghost_cells : t.width), t.nx);
      const int from = first >= start(count - 1) ? count - 1 : first / t.width;
      assert(first >= start(from) && first - start(from) + ghost_cells <= t.width);
      t.tiles[from].exports.push_back({ghost_cells + first - start(from), to, side});
    }
  }
}

void cut_bands(Tiling& t, int count, int halo_rows) {
  t.halo_slot.assign(t.ny, -1);
  for (int band = 0; band < count; ++band) {
    const int first = share(t.ny, band, count);
    const int rows = share(t.ny, band + 1, count) - first;
    for (int tile = 0; tile < std::ssize(t.tiles); ++tile) t.blocks.push_back({tile, first, rows});
    for (int j = first - halo_rows; j < first + halo_rows; ++j) {
      int& slot = t.halo_slot[wrap(j, t.ny)];
      if (slot < 0) slot = t.halo_slots++;
    }
  }
}

}  // namespace

Tiling make_tiling(int nx, int ny, int halo_rows, int threads, int widest_tile) {
  Tiling t;
  t.transposed = nx < thin_grid && ny > nx;
  t.nx = t.transposed ? ny : nx;
  t.ny = t.transposed ? nx : ny;
  t.threads = static_cast<int>(
      std::clamp<std::int64_t>(std::int64_t{nx} * ny / fewest_thread_cells, 1, threads));

  // Threads share out tiles where there are plenty, since that recomputes no rows; else bands.
  int tiles = divide_up(t.nx, widest_tile);
  int bands = 1;
  if (tiles < 8 * t.threads) {
    bands = std::clamp(t.ny / fewest_band_rows, 1, t.threads);
    while (t.threads % bands != 0) --bands;
  }
  const int side_by_side = t.threads / bands;
  cut_tiles(t, side_by_side * divide_up(tiles, side_by_side));
  cut_bands(t, bands, halo_rows);
  t.threads = std::min(t.threads, static_cast<int>(t.blocks.size()));
  return t;
}

}  // namespace hlbm
