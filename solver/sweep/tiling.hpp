// How the grid is cut into blocks: tiles of columns that keep a sweep's fields in cache, and bands
// of rows that share them among threads.
#pragma once

#include <vector>

#include "solver/sweep/skew.hpp"

namespace hlbm {

/// All tiles are equally wide, a whole number of vectors. Where that does not divide the grid the
/// last wraps around it; the columns computed twice come out identical.
struct Tiling {
  /// The ghost columns of a tile are copies of columns of another.
  struct Ghost {
    int from_column;  ///< the first of them, counted from the source's first ghost column
    int to_tile;
    int to_side;  ///< 0 left, 1 right
  };
  struct Tile {
    int start;  ///< the grid column of its first own cell
    int owned;  ///< how many columns from there belong to no later tile
    std::vector<Ghost> exports;
  };
  struct Block {
    int tile;
    int first_row;
    int rows;
  };

  /// A tall, thin grid is swept with x and y exchanged; nx and ny are then exchanged too.
  bool transposed = false;
  int nx = 0;
  int ny = 0;
  int width = 0;
  int threads = 1;
  std::vector<Tile> tiles;
  std::vector<Block> blocks;  ///< each thread takes an equal, contiguous share
  /// For each row, its place among the rows that another band reads as its halo; −1 for the rest.
  std::vector<int> halo_slot;
  int halo_slots = 0;

  int columns() const { return width + 2 * ghost_cells; }
};

Tiling make_tiling(int nx, int ny, int halo_rows, int threads, int widest_tile);

}  // namespace hlbm
