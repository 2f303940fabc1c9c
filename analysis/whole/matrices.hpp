// Banded and dense complex matrices. Only this file's source sees LAPACK.
#pragma once

#include <cstddef>
#include <vector>

#include "analysis/whole/linear_map.hpp"

namespace hlbm::whole {

/// A square matrix with `width` diagonals on either side of the main one.
class Band {
 public:
  Band(int size, int width);

  int size() const { return size_; }
  int width() const { return width_; }
  Complex& operator()(int row, int column) { return values_[index(row, column)]; }
  const Complex& operator()(int row, int column) const { return values_[index(row, column)]; }

  Vector times(const Vector& x) const;
  /// All its entries, column after column.
  Vector dense() const;

 private:
  std::size_t index(int row, int column) const {
    return static_cast<std::size_t>(column) * (2 * width_ + 1) + (width_ + row - column);
  }

  int size_, width_;
  Vector values_;
};

/// (M − shift)⁻¹
class Resolvent {
 public:
  Resolvent(const Band& matrix, Complex shift);

  Vector times(Vector x) const;

 private:
  int size_, width_;
  Vector factors_;
  std::vector<int> pivots_;
};

// A dense matrix is square, and stored column after column.

/// Without `vectors`, each pair has its value alone. A vector has unit length.
std::vector<Eigenpair> dense_eigenpairs(Vector matrix, int size, bool vectors);
Complex determinant(Vector matrix, int size);

}  // namespace hlbm::whole
