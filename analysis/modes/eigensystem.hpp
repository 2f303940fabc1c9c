// Eigenvalues and eigenvectors of small matrices, by Eigen's ComplexEigenSolver.
#pragma once

#include <complex>
#include <vector>

#include "analysis/linearisation.hpp"

namespace hlbm {

using ComplexVector = std::vector<std::complex<double>>;

/// Throws std::runtime_error if the iteration does not converge, as for entries that are not
/// finite.
ComplexVector eigenvalues(const ComplexMatrix& matrix);

/// The largest modulus of an eigenvalue.
double spectral_radius(const ComplexMatrix& matrix);

struct Eigensystem {
  ComplexVector values{};
  std::vector<ComplexVector> vectors;  ///< one of unit length for each value
};

Eigensystem eigensystem(const ComplexMatrix& matrix);

/// An orthonormal basis of the vectors that `matrix` multiplies by `value`, to within `tolerance`.
/// Unlike the vectors of eigensystem(), it is sound where eigenvalues coincide.
std::vector<ComplexVector> eigenspace(const ComplexMatrix& matrix, std::complex<double> value,
                                      double tolerance);

/// Accurate even where the rows differ greatly in size. Not finite for a singular matrix.
ComplexMatrix inverse(const ComplexMatrix& matrix);

}  // namespace hlbm
