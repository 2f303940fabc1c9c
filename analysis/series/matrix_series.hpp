// Power series whose coefficients are real matrices.
#pragma once

#include <Eigen/Core>
#include <optional>
#include <vector>

#include "analysis/stencil.hpp"

namespace hlbm::power_series {

using Matrix = Eigen::MatrixXd;
/// Σ_n terms[n] zⁿ.
using Terms = std::vector<Matrix>;

Matrix dense(const RealMatrix& matrix);

/// M(k) along a direction of unit length, in powers of z = i|k| up to `order`. The terms are exact.
Terms taylor(const Stencil& step, const Wavenumber& direction, int order);

/// M(z) X(z) = X(z) G(z): M keeps the space of the columns of X, and acts on it as G.
struct Reduction {
  Terms basis;   ///< X
  Terms action;  ///< G
};

/// Follows a space that M(0) keeps, the columns of `start`, to z ≠ 0. Its coordinates are the rows
/// of `coordinates`. Empty if the rest of M(0) has an eigenvalue of that space, to within
/// `tolerance`, or if the coordinates do not tell its vectors apart.
std::optional<Reduction> reduced(const Terms& m, const Matrix& start, const Matrix& coordinates,
                                 double tolerance);

/// Of a series that starts with the identity. The result starts at the first power.
Terms logarithm(Terms g);

/// The vectors that `matrix` takes to zero, as columns, each with a 1 where the others have a 0.
Matrix null_space(const Matrix& matrix, double tolerance);

}  // namespace hlbm::power_series
