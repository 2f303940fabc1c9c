// The state of a few nodes at every so many steps, which a grid notes between its walks.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <vector>

#include "solver/body/account.hpp"

namespace hlbm {

struct Taps {
  /// The step of the next row. Steps that are taken again come before it, and so add nothing.
  std::int64_t next() const { return first_step + rows * stride; }

  /// Forgets the rows after a step.
  void cut_after(std::int64_t step) {
    if (rows == 0) return;
    const std::size_t row_size = values.size() / rows;
    const std::size_t body_count = bodies.size() / rows;
    rows = step < first_step ? 0 : std::min(rows, (step - first_step) / stride + 1);
    values.resize(row_size * rows);
    bodies.resize(body_count * rows);
  }

  std::vector<std::size_t> nodes{};  ///< their indices in a plane of a State
  std::int64_t stride = 1;
  std::int64_t first_step = std::numeric_limits<std::int64_t>::max();
  std::int64_t rows = 0;
  std::vector<double> values{};       ///< by row, then by node, and then by plane
  std::vector<BodyAccount> bodies{};  ///< by row, and then by body
};

}  // namespace hlbm
