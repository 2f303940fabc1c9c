// The least damped eigenvalues of a banded matrix.
#pragma once

#include <cmath>
#include <cstddef>
#include <vector>

#include "analysis/whole/matrices.hpp"

namespace hlbm::whole {

struct BandSearch {
  std::size_t count = 1;
  double floor = -HUGE_VAL;  ///< modes that grow less in a step are not wanted
  /// Re ω Δt near which physics expects slow modes.
  std::vector<double> frequencies{0};
  /// Up to this order the QR algorithm finds all eigenvalues. Beyond it, shifted inverse Arnoldi
  /// iterations climb towards the largest, from the frequencies and from what outlasts many steps.
  int dense_up_to = 240;
};

/// Least damped first, each with its vector.
std::vector<Eigenpair> least_damped(const Band& matrix, const BandSearch& search);

/// A few of those that lie nearest to `value`, each with its vector.
std::vector<Eigenpair> nearest_to(const Band& matrix, Complex value);

}  // namespace hlbm::whole
