// Methods that need nothing of an operator but what it does to a vector.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "analysis/whole/linear_map.hpp"

namespace hlbm::whole {

struct ArnoldiSearch {
  std::size_t count = 1;
  std::int64_t steps = 1;  ///< that one product takes, which spreads the crowded eigenvalues
  double tolerance = 0;    ///< of the eigenvalues of that product
  int most_products = 2000;
};

/// The vectors that a search holds at once.
std::size_t arnoldi_vectors(std::size_t count);

/// The least damped modes, by ARPACK on many steps of `quick`. One step of `step` then confirms
/// each, and tells its frequency from the aliases. Of a complex pair it gives the one with Re ω >
/// 0. It gives fewer than were asked for if the others do not converge.
std::vector<Eigenpair> least_damped(const LinearMap& step, const Advance& quick,
                                    const ArnoldiSearch& search);

/// x with |A x − b| ≤ tolerance |b|, or else the best that so many products give, by GMRES.
std::vector<double> solved(const std::function<void(std::span<double>)>& times,
                           std::span<const double> b, double tolerance, int most_products);

}  // namespace hlbm::whole
