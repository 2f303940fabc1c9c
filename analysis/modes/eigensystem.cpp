#include "analysis/modes/eigensystem.hpp"

#include <Eigen/Eigenvalues>
#include <algorithm>
#include <stdexcept>

namespace hlbm {
namespace {

using EigenMatrix = Eigen::MatrixXcd;
using EigenSolver = Eigen::ComplexEigenSolver<EigenMatrix>;

EigenMatrix to_eigen(const ComplexMatrix& matrix) {
  EigenMatrix copy(matrix.rows, matrix.columns);
  for (int row = 0; row < matrix.rows; ++row) {
    for (int column = 0; column < matrix.columns; ++column) copy(row, column) = matrix(row, column);
  }
  return copy;
}

EigenSolver solve(const ComplexMatrix& matrix, bool with_vectors) {
  EigenSolver solver(matrix.rows);
  // Defective eigenvalues converge slowly, and can need more than Eigen's 30 iterations a row.
  solver.setMaxIterations(300 * static_cast<Eigen::Index>(matrix.rows));
  solver.compute(to_eigen(matrix), with_vectors);
  if (solver.info() != Eigen::Success) {
    throw std::runtime_error("the eigenvalues of the linearised scheme did not converge");
  }
  return solver;
}

}  // namespace

ComplexVector eigenvalues(const ComplexMatrix& matrix) {
  const EigenSolver solver = solve(matrix, false);
  return {solver.eigenvalues().begin(), solver.eigenvalues().end()};
}

double spectral_radius(const ComplexMatrix& matrix) {
  double radius = 0;
  for (const std::complex<double> value : eigenvalues(matrix)) {
    radius = std::max(radius, std::abs(value));
  }
  return radius;
}

Eigensystem eigensystem(const ComplexMatrix& matrix) {
  const EigenSolver solver = solve(matrix, true);
  Eigensystem result{{solver.eigenvalues().begin(), solver.eigenvalues().end()}, {}};
  for (int n = 0; n < matrix.rows; ++n) {
    const std::complex<double>* column = &solver.eigenvectors()(0, n);
    result.vectors.emplace_back(column, column + matrix.rows);
  }
  return result;
}

// With (A − λ)ᴴ P = Q R, the columns of Q beyond the rank are orthogonal to every row of A − λ.
std::vector<ComplexVector> eigenspace(const ComplexMatrix& matrix, std::complex<double> value,
                                      double tolerance) {
  EigenMatrix shifted = to_eigen(matrix).adjoint();
  shifted.diagonal().array() -= std::conj(value);
  const Eigen::ColPivHouseholderQR<EigenMatrix> qr(shifted);
  const EigenMatrix q = qr.householderQ();
  std::vector<ComplexVector> basis;
  for (int n = matrix.rows - 1; n >= 0 && std::abs(qr.matrixR()(n, n)) <= tolerance; --n) {
    basis.emplace_back(&q(0, n), &q(0, n) + matrix.rows);
  }
  return basis;
}

// A⁻¹ = (D A)⁻¹ D, where D scales each row to unit size.
ComplexMatrix inverse(const ComplexMatrix& matrix) {
  EigenMatrix scaled = to_eigen(matrix);
  std::vector<double> sizes(matrix.rows);
  for (int row = 0; row < matrix.rows; ++row) {
    sizes[row] = scaled.row(row).norm();
    scaled.row(row) /= sizes[row];
  }
  const EigenMatrix inverted = scaled.inverse();
  ComplexMatrix result{.rows = matrix.rows, .columns = matrix.rows};
  for (int row = 0; row < matrix.rows; ++row) {
    for (int n = 0; n < matrix.rows; ++n) result(row, n) = inverted(row, n) / sizes[n];
  }
  return result;
}

}  // namespace hlbm
