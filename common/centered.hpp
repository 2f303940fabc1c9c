// Centered differences of output fields on a periodic grid, with Δx = 1.
#pragma once

#include <cstddef>
#include <vector>

namespace hlbm {

/// The indices of node (i, j) and of its four neighbours.
struct Neighbours {
  std::size_t centre, west, east, south, north;

  Neighbours(int i, int j, int nx, int ny) {
    const std::size_t width = nx;
    const std::size_t row = width * j;
    centre = row + i;
    west = row + (i == 0 ? nx : i) - 1;
    east = row + (i + 1 == nx ? 0 : i + 1);
    south = width * ((j == 0 ? ny : j) - 1) + i;
    north = width * (j + 1 == ny ? 0 : j + 1) + i;
  }

  double curl(const std::vector<double>& ux, const std::vector<double>& uy) const {
    return (uy[east] - uy[west]) / 2 - (ux[north] - ux[south]) / 2;
  }
  double divergence(const std::vector<double>& ux, const std::vector<double>& uy) const {
    return (ux[east] - ux[west]) / 2 + (uy[north] - uy[south]) / 2;
  }
};

/// ∂x uy − ∂y ux at every node.
inline std::vector<double> curl(const std::vector<double>& ux, const std::vector<double>& uy,
                                int nx, int ny) {
  std::vector<double> result(ux.size());
#pragma omp parallel for
  for (int j = 0; j < ny; ++j) {
    for (int i = 0; i < nx; ++i) {
      const Neighbours at(i, j, nx, ny);
      result[at.centre] = at.curl(ux, uy);
    }
  }
  return result;
}

}  // namespace hlbm
