// The vector kernels that solve many small eigenproblems at once, one in each lane.
#pragma once

#include <cstddef>

#include "common/physics/simd/isa.hpp"

namespace hlbm {

/// exp(i kx), exp(i ky) and exp(i kz).
struct Phase {
  double cos_x = 1;
  double sin_x = 0;
  double cos_y = 1;
  double sin_y = 0;
  double cos_z = 1;
  double sin_z = 0;
};

/// A view of M(k) as sparse real sums. Opposite offsets share a term:
///   C_δ exp(i k·δ) + C_−δ exp(−i k·δ) = even cos(k·δ) + i odd sin(k·δ).
struct SparseStep {
  static constexpr int max_size = 128;
  static constexpr int max_reach = 16;

  struct Offset {
    int dx = 0;
    int dy = 0;
    int dz = 0;  ///< never negative

    bool operator==(const Offset&) const = default;
  };
  struct Term {
    double even = 0;
    double odd = 0;
    int offset = 0;  ///< index into `offsets`
  };

  int size = 0;
  int reach = 0;
  int offset_count = 0;
  const Offset* offsets = nullptr;
  const Term* terms = nullptr;  ///< those of each entry of the matrix in turn, in row order
  const int* ends = nullptr;    ///< where the terms of each entry end
  int axes = 2;                 ///< 3 if some offset has a dz
};

/// The square of the spectral radius at each phase, or NaN where the iteration did not converge.
/// A value does not depend on the other phases of the call.
HLBM_DECLARE_KERNEL(void squared_radii(const SparseStep& step, const Phase* phases,
                                       std::size_t count, double* results))

/// A positive number where every eigenvalue is certainly inside the unit circle. Any other result
/// proves nothing. Several times cheaper than squared_radii.
HLBM_DECLARE_KERNEL(void damping_margins(const SparseStep& step, const Phase* phases,
                                         std::size_t count, double* results))

}  // namespace hlbm
