#include "analysis/modes/eigensystem.hpp"

#include <Eigen/Eigenvalues>
#include <algorithm>
#include <stdexcept>

namespace hlbm {
namespace {

using Matrix = Eigen::Matrix<std::complex<double>, Eigen::Dynamic, Eigen::Dynamic, Eigen::ColMajor,
                             max_components, max_components>;
using Solver = Eigen::ComplexEigenSolver<Matrix>;

Solver solve(const ComplexMatrix& matrix, bool with_vectors) {
  Matrix copy(matrix.rows, matrix.columns);
  for (int row = 0; row < matrix.rows; ++row) {
    for (int column = 0; column < matrix.columns; ++column) copy(row, column) = matrix(row, column);
  }
  Solver solver(matrix.rows);
  // Defective eigenvalues converge slowly, and can need more than Eigen's 30 iterations a row.
  solver.setMaxIterations(300 * static_cast<Eigen::Index>(matrix.rows));
  solver.compute(copy, with_vectors);
  if (solver.info() != Eigen::Success) {
    throw std::runtime_error("the eigenvalues of the linearised scheme did not converge");
  }
  return solver;
}

}  // namespace

ComplexVector eigenvalues(const ComplexMatrix& matrix) {
  const Solver solver = solve(matrix, false);
  ComplexVector values{};
  std::copy_n(solver.eigenvalues().data(), matrix.rows, values.begin());
  return values;
}

double spectral_radius(const ComplexMatrix& matrix) {
  double radius = 0;
  for (const std::complex<double> value : eigenvalues(matrix)) {
    radius = std::max(radius, std::abs(value));
  }
  return radius;
}

Eigensystem eigensystem(const ComplexMatrix& matrix) {
  const Solver solver = solve(matrix, true);
  Eigensystem result;
  for (int n = 0; n < matrix.rows; ++n) {
    result.values[n] = solver.eigenvalues()[n];
    std::copy_n(&solver.eigenvectors()(0, n), matrix.rows, result.vectors[n].begin());
  }
  return result;
}

}  // namespace hlbm
