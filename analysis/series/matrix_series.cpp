#include "analysis/series/matrix_series.hpp"

#include <Eigen/LU>
#include <cmath>

namespace hlbm::power_series {
namespace {

using Solver = Eigen::FullPivLU<Matrix>;

Solver solver_of(const Matrix& matrix, double tolerance) {
  Solver solver(matrix);
  // Eigen's threshold is relative to the largest pivot, which may itself be round-off.
  solver.setThreshold(tolerance / std::clamp(solver.maxPivot(), tolerance, 1.0));
  return solver;
}

/// The map (X, G) → (M₀ X − X G₀ − X₀ G, W X), on X stacked above G, column after column.
Matrix bordered(const Matrix& m0, const Matrix& x0, const Matrix& g0, const Matrix& w) {
  const Eigen::Index size = x0.rows();
  const Eigen::Index rank = x0.cols();
  const Eigen::Index both = size + rank;
  Matrix system = Matrix::Zero(both * rank, both * rank);
  for (Eigen::Index j = 0; j < rank; ++j) {
    system.block(j * both, j * both, size, size) = m0;
    system.block(j * both, j * both + size, size, rank) = -x0;
    system.block(j * both + size, j * both, rank, size) = w;
    for (Eigen::Index l = 0; l < rank; ++l) {
      system.block(j * both, l * both, size, size).diagonal().array() -= g0(l, j);
    }
  }
  return system;
}

}  // namespace

Matrix dense(const RealMatrix& matrix) {
  return Eigen::Map<const Matrix>(matrix.values.data(), matrix.columns, matrix.rows).transpose();
}

// exp(i k·δ) = Σ_n (z direction·δ)ⁿ/n!
Terms taylor(const Stencil& step, const Wavenumber& direction, int order) {
  const int size = step.taps.front().weights.rows;
  Terms terms(order + 1, Matrix::Zero(size, size));
  for (const Stencil::Tap& tap : step.taps) {
    Matrix term = dense(tap.weights);
    for (int n = 0; n <= order; ++n) {
      terms[n] += term;
      term *= tap.phase(direction) / (n + 1);
    }
  }
  return terms;
}

// The terms in zⁿ of M X = X G and of W X = I are
//     M₀ X_n − X_n G₀ − X₀ G_n = Σ_{0<j<n} X_j G_{n−j} − Σ_{0<j≤n} M_j X_{n−j},    W X_n = 0.
std::optional<Reduction> reduced(const Terms& m, const Matrix& start, const Matrix& coordinates,
                                 double tolerance) {
  const Solver measure = solver_of(coordinates * start, tolerance);
  if (!measure.isInvertible()) return {};
  Terms x{start * Matrix(measure.inverse())};
  Terms g{coordinates * Matrix(m[0] * x[0])};
  const Solver solver = solver_of(bordered(m[0], x[0], g[0], coordinates), tolerance);
  if (!solver.isInvertible()) return {};

  const Eigen::Index size = start.rows();
  const Eigen::Index rank = start.cols();
  for (std::size_t n = 1; n < m.size(); ++n) {
    Matrix known = Matrix::Zero(size, rank);
    for (std::size_t j = 1; j < n; ++j) known += x[j] * g[n - j];
    for (std::size_t j = 1; j <= n; ++j) known -= m[j] * x[n - j];
    Matrix stacked = Matrix::Zero(size + rank, rank);
    stacked.topRows(size) = known;
    stacked.resize(stacked.size(), 1);  // Of the same size, so it keeps its values.
    Matrix found = solver.solve(stacked);
    found.resize(size + rank, rank);
    x.emplace_back(found.topRows(size));
    g.emplace_back(found.bottomRows(rank));
  }
  return Reduction{x, g};
}

// ln(I + Y) = Y − Y²/2 + Y³/3 − …
Terms logarithm(Terms g) {
  g[0].setZero();
  Terms sum(g.size() - 1, g[0]);
  Terms power = g;
  for (std::size_t p = 1; p < g.size(); ++p) {
    const double weight = (p % 2 == 1 ? 1.0 : -1.0) / static_cast<double>(p);
    Terms next(g.size(), g[0]);
    for (std::size_t n = p; n < g.size(); ++n) {
      sum[n - 1] += weight * power[n];
      for (std::size_t j = 1; n + j < g.size(); ++j) next[n + j] += power[n] * g[j];
    }
    power = std::move(next);
  }
  return sum;
}

// Gauss–Jordan elimination on the basis that the solver finds, which round-off may have chosen.
Matrix null_space(const Matrix& matrix, double tolerance) {
  const Solver solver = solver_of(matrix, tolerance);
  Matrix basis(matrix.cols(), 0);
  if (solver.dimensionOfKernel() > 0) basis = solver.kernel();
  Eigen::Index done = 0;
  for (Eigen::Index row = 0; row < basis.rows() && done < basis.cols(); ++row) {
    Eigen::Index pivot = 0;
    if (basis.row(row).tail(basis.cols() - done).cwiseAbs().maxCoeff(&pivot) < std::sqrt(tolerance))
      continue;
    basis.col(done).swap(basis.col(done + pivot));
    const Matrix unit = basis.col(done) / basis(row, done);
    basis -= unit * Matrix(basis.row(row));
    basis.col(done++) = unit;
  }
  return basis;
}

}  // namespace hlbm::power_series
