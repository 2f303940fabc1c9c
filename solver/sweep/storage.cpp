#include "solver/sweep/storage.hpp"

#include <cstring>
#include <utility>

namespace hlbm {
namespace {

constexpr int parities = 2;
constexpr int sides = 2;
/// Copies ghost_cells values of each plane.
void copy_strided(const double* from, int from_stride, double* to, int to_stride, int planes) {
  for (int p = 0; p < planes; ++p, from += from_stride, to += to_stride) {
    std::memcpy(to, from, ghost_cells * sizeof(double));
  }
}

std::size_t state_size(const Tiling& t, int planes) {
  return t.tiles.size() * t.ny * planes * t.columns();
}
std::size_t halo_size(const Tiling& t, int planes) {
  return parities * t.tiles.size() * t.halo_slots * planes * t.columns();
}
std::size_t ghost_size(const Tiling& t, int planes) {
  return parities * sides * t.tiles.size() * t.ny * planes * ghost_cells;
}

}  // namespace

Storage::Storage(Tiling tiling, int planes)
    : tiling_(std::move(tiling)),
      planes_(planes),
      row_doubles_(static_cast<std::size_t>(planes) * tiling_.columns()),
      rows_(state_size(tiling_, planes)),
      halos_(halo_size(tiling_, planes)),
      ghosts_(ghost_size(tiling_, planes)) {}

std::size_t Storage::doubles_needed(const Tiling& tiling, int planes) {
  return state_size(tiling, planes) + halo_size(tiling, planes) + ghost_size(tiling, planes);
}

double* Storage::halo_row(int parity, int tile, int j) const {
  const std::size_t set = parity * tiling_.tiles.size() + tile;
  return halos_.data() + (set * tiling_.halo_slots + tiling_.halo_slot[j]) * row_doubles_;
}

double* Storage::ghosts(int parity, int side, int tile, int j) const {
  const std::size_t set = (parity * sides + side) * tiling_.tiles.size() * tiling_.ny;
  return ghosts_.data() + (set + row_number(tile, j)) * planes_ * ghost_cells;
}

void Storage::publish(int parity, int tile, int j) const {
  const double* from = row(tile, j);
  for (const Tiling::Ghost& ghost : tiling_.tiles[tile].exports) {
    double* to = ghosts(parity, ghost.to_side, ghost.to_tile, j);
    if (ghost.from_column % line_doubles + ghost_cells <= line_doubles) {
      copy_strided(from + offset(ghost.from_column), line_doubles, to, ghost_cells, planes_);
      continue;
    }
    for (int n = 0; n < ghost_cells; ++n) {
      const double* column = from + offset(ghost.from_column + n);
      for (int p = 0; p < planes_; ++p) to[p * ghost_cells + n] = column[p * line_doubles];
    }
  }
  if (tiling_.halo_slot[j] >= 0) {
    std::memcpy(halo_row(parity, tile, j), from, row_doubles_ * sizeof(double));
  }
}

void Storage::fill_ghosts(int parity, int tile, int j, double* row) const {
  double* right = row + offset(tiling_.columns() - ghost_cells);
  copy_strided(ghosts(parity, 0, tile, j), ghost_cells, row, line_doubles, planes_);
  copy_strided(ghosts(parity, 1, tile, j), ghost_cells, right, line_doubles, planes_);
}

}  // namespace hlbm
