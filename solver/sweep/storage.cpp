#include "solver/sweep/storage.hpp"

#include <cstring>
#include <utility>

namespace hlbm {
namespace {

constexpr int parities = 2;
constexpr int sides = 2;
constexpr std::size_t ghost_bytes = ghost_cells * sizeof(double);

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
  const int columns = tiling_.columns();
  for (const Tiling::Ghost& ghost : tiling_.tiles[tile].exports) {
    double* to = ghosts(parity, ghost.to_side, ghost.to_tile, j);
    const double* edge = from + ghost.from_column;
    for (int p = planes_; p > 0; --p, to += ghost_cells, edge += columns) {
      std::memcpy(to, edge, ghost_bytes);
    }
  }
  if (tiling_.halo_slot[j] >= 0) {
    std::memcpy(halo_row(parity, tile, j), from, row_doubles_ * sizeof(double));
  }
}

void Storage::fill_ghosts(int parity, int tile, int j, double* row) const {
  const double* left = ghosts(parity, 0, tile, j);
  const double* right = ghosts(parity, 1, tile, j);
  const int columns = tiling_.columns();
  for (int p = planes_; p > 0; --p, left += ghost_cells, right += ghost_cells, row += columns) {
    std::memcpy(row, left, ghost_bytes);
    std::memcpy(row + columns - ghost_cells, right, ghost_bytes);
  }
}

}  // namespace hlbm
