#include "analysis/whole/matrices.hpp"

#include <Eigen/Core>
#include <algorithm>
#include <stdexcept>

// Each character that Fortran takes has its length at the end of the arguments.
extern "C" {
void zgbtrf_(const int* m, const int* n, const int* kl, const int* ku, std::complex<double>* ab,
             const int* ldab, int* ipiv, int* info);
void zgbtrs_(const char* trans, const int* n, const int* kl, const int* ku, const int* nrhs,
             const std::complex<double>* ab, const int* ldab, const int* ipiv,
             std::complex<double>* b, const int* ldb, int* info, std::size_t);
void zgetrf_(const int* m, const int* n, std::complex<double>* a, const int* lda, int* ipiv,
             int* info);
void zgeev_(const char* jobvl, const char* jobvr, const int* n, std::complex<double>* a,
            const int* lda, std::complex<double>* w, std::complex<double>* vl, const int* ldvl,
            std::complex<double>* vr, const int* ldvr, std::complex<double>* work, const int* lwork,
            double* rwork, int* info, std::size_t, std::size_t);
}

namespace hlbm::whole {

Band::Band(int size, int width)
    : size_(size), width_(width), values_(static_cast<std::size_t>(size) * (2 * width + 1)) {}

Vector Band::times(const Vector& x) const {
  Vector y(size_);
  for (int column = 0; column < size_; ++column) {
    const int first = std::max(column - width_, 0);
    const int count = std::min(column + width_ + 1, size_) - first;
    Eigen::Map<Eigen::VectorXcd>(&y[first], count) +=
        x[column] * Eigen::Map<const Eigen::VectorXcd>(&(*this)(first, column), count);
  }
  return y;
}

Vector Band::dense() const {
  Vector all(static_cast<std::size_t>(size_) * size_);
  for (int column = 0; column < size_; ++column) {
    for (int row = std::max(column - width_, 0); row < std::min(column + width_ + 1, size_); ++row)
      all[static_cast<std::size_t>(column) * size_ + row] = (*this)(row, column);
  }
  return all;
}

Resolvent::Resolvent(const Band& matrix, Complex shift)
    : size_(matrix.size()),
      width_(matrix.width()),
      factors_(static_cast<std::size_t>(size_) * (3 * width_ + 1)),
      pivots_(size_) {
  const int stride = 3 * width_ + 1;
  const auto diagonal = [&](int n) {
    return &factors_[static_cast<std::size_t>(n) * stride + 2 * width_];
  };
  for (int n = 0; n < size_; ++n) {
    std::copy_n(&matrix(n, n) - width_, 2 * width_ + 1, diagonal(n) - width_);
    *diagonal(n) -= shift;
  }
  int info = 0;
  zgbtrf_(&size_, &size_, &width_, &width_, factors_.data(), &stride, pivots_.data(), &info);
  // The shift may be an eigenvalue, as it is meant to be in inverse iteration.
  for (int n = 0; n < size_; ++n) {
    if (*diagonal(n) == 0.0) *diagonal(n) = 1e-16;
  }
}

Vector Resolvent::times(Vector x) const {
  const int stride = 3 * width_ + 1;
  const int one = 1;
  int info = 0;
  zgbtrs_("N", &size_, &width_, &width_, &one, factors_.data(), &stride, pivots_.data(), x.data(),
          &size_, &info, 1);
  return x;
}

std::vector<Eigenpair> dense_eigenpairs(Vector matrix, int size, bool vectors) {
  if (size == 0) return {};
  // LAPACK ends the process at a value that is not finite.
  if (!std::ranges::all_of(matrix, [](Complex z) { return std::isfinite(std::norm(z)); }))
    throw std::overflow_error("the linearised step is not finite");
  const int room = 33 * size;
  Vector values(size), right(vectors ? matrix.size() : 1), work(room);
  std::vector<double> real_work(2 * values.size());
  int info = 0;
  zgeev_("N", vectors ? "V" : "N", &size, matrix.data(), &size, values.data(), nullptr, &size,
         right.data(), &size, work.data(), &room, real_work.data(), &info, 1, 1);
  if (info != 0) throw std::runtime_error("the QR algorithm did not converge");
  std::vector<Eigenpair> pairs(size);
  for (std::size_t n = 0; n < pairs.size(); ++n) {
    pairs[n].value = values[n];
    if (vectors) pairs[n].vector.assign(&right[n * size], &right[n * size] + size);
  }
  return pairs;
}

Complex determinant(Vector matrix, int size) {
  std::vector<int> pivots(size);
  int info = 0;
  zgetrf_(&size, &size, matrix.data(), &size, pivots.data(), &info);
  Complex product = 1;
  for (int n = 0; n < size; ++n)
    product *= (pivots[n] == n + 1 ? 1.0 : -1.0) * matrix[n * (size + 1)];
  return product;
}

}  // namespace hlbm::whole
