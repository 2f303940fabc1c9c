// What tells a kernel the ghost columns of its rows from the others.
#pragma once

#include <algorithm>
#include <cstddef>

#include "solver/fast/buffer.hpp"
#include "solver/fast/kernels.hpp"

namespace hlbm {

/// For each cell of some rows: 1 in the ghost columns, and 0 in the others. It is 1 for a line
/// before and after them too.
class GhostMarks {
 public:
  GhostMarks(std::ptrdiff_t columns, std::ptrdiff_t rows)
      : marks_(rows * columns + 2 * line_doubles, 1) {
    for (std::ptrdiff_t row = 0; row < rows; ++row)
      std::fill_n(data() + row * columns + ghost_cells, columns - 2 * ghost_cells, 0.0);
  }

  double* data() const { return marks_.data() + line_doubles; }

 private:
  Buffer marks_;
};

}  // namespace hlbm
