// Centered differences of output fields, with Δx = 1. At a boundary they are one-sided.
#pragma once

#include <cstddef>
#include <vector>

#include "common/case/sides.hpp"

namespace hlbm {

/// The indices of node (i, j) and of its four neighbours.
struct Neighbours {
  std::size_t centre, west, east, south, north;
  double per_dx = 0.5, per_dy = 0.5;

  /// At a boundary the node stands in for the neighbour that it lacks.
  Neighbours(int i, int j, int nx, int ny, const Bounded& bounded = {}) {
    const std::size_t width = nx;
    const std::size_t row = width * j;
    centre = row + i;
    west = row + (i == 0 ? nx : i) - 1;
    east = row + (i + 1 == nx ? 0 : i + 1);
    south = width * ((j == 0 ? ny : j) - 1) + i;
    north = width * (j + 1 == ny ? 0 : j + 1) + i;
    if (bounded[0] && (i == 0 || i + 1 == nx)) {
      (i == 0 ? west : east) = centre;
      per_dx = 1;
    }
    if (bounded[1] && (j == 0 || j + 1 == ny)) {
      (j == 0 ? south : north) = centre;
      per_dy = 1;
    }
  }

  double curl(const std::vector<double>& ux, const std::vector<double>& uy) const {
    return (uy[east] - uy[west]) * per_dx - (ux[north] - ux[south]) * per_dy;
  }
  double divergence(const std::vector<double>& ux, const std::vector<double>& uy) const {
    return (ux[east] - ux[west]) * per_dx + (uy[north] - uy[south]) * per_dy;
  }
};

/// ∂x uy − ∂y ux at every node.
inline std::vector<double> curl(const std::vector<double>& ux, const std::vector<double>& uy,
                                int nx, int ny, const Bounded& bounded = {}) {
  std::vector<double> result(ux.size());
#pragma omp parallel for
  for (int j = 0; j < ny; ++j) {
    for (int i = 0; i < nx; ++i) {
      const Neighbours at(i, j, nx, ny, bounded);
      result[at.centre] = at.curl(ux, uy);
    }
  }
  return result;
}

}  // namespace hlbm
