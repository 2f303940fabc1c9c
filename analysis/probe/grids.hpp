// Making, moving and comparing fields on a small periodic grid.
#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include "common/physics/extent.hpp"
#include "hlbm/linear_scheme.hpp"

namespace hlbm {

inline Extent extent_of(const GridArray& field) { return {field.nx, field.ny, field.nz}; }

inline GridArray zeros_on(int components, const Extent& e) {
  return GridArray::volume(components, e.nx, e.ny, e.nz);
}

/// A line, a square or a cube.
inline Extent box_of(int side, int dimensions) {
  return {side, dimensions > 1 ? side : 1, dimensions > 2 ? side : 1};
}

inline GridArray uniform_field(const std::vector<double>& mean, int side, int dimensions) {
  GridArray field = zeros_on(static_cast<int>(mean.size()), box_of(side, dimensions));
  const std::size_t cells = field.values.size() / mean.size();
  for (std::size_t n = 0; n < field.values.size(); ++n) field.values[n] = mean[n / cells];
  return field;
}

/// The field whose node x holds that of `field` at x + (dx, dy, dz).
inline GridArray shifted(const GridArray& field, int dx, int dy, int dz = 0) {
  const auto wrapped = [](int n, int size) { return (n % size + size) % size; };
  GridArray result = field;
  for (int c = 0; c < field.components; ++c) {
    for (int row = 0; row < field.ny * field.nz; ++row) {
      const int j = row % field.ny;
      const int k = row / field.ny;
      for (int i = 0; i < field.nx; ++i) {
        result(c, i, j, k) = field(c, wrapped(i + dx, field.nx), wrapped(j + dy, field.ny),
                                   wrapped(k + dz, field.nz));
      }
    }
  }
  return result;
}

/// The largest difference of two values.
inline double distance(const GridArray& a, const GridArray& b) {
  double largest = 0;
  for (std::size_t n = 0; n < a.values.size(); ++n) {
    largest = std::max(largest, std::abs(a.values[n] - b.values[n]));
  }
  return largest;
}

}  // namespace hlbm
