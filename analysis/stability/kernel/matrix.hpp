// A batch of matrices M(k): their assembly, and their reduction to Hessenberg form.
#pragma once

#include <algorithm>
#include <array>
#include <memory>

#include "analysis/stability/kernel/kernel.hpp"
#include "analysis/stability/kernel/pack.hpp"

namespace hlbm::HLBM_ISA::batch {

/// The largest order of a Matrix<Size>.
template <int Size>
inline constexpr int capacity = Size > 0 ? Size : SparseStep::max_size;

template <int Size>
using Column = std::array<Complex, capacity<Size>>;

/// `Count` numbers, or if that is 0 as many as are asked for, which may be too many for the stack.
template <int Count>
struct Store {
  explicit Store(int /*count*/) {}
  std::array<Complex, Count> at;
};

template <>
struct Store<0> {
  explicit Store(int count) : at(std::make_unique_for_overwrite<Complex[]>(count)) {}
  std::unique_ptr<Complex[]> at;
};

/// Of order `Size`, or of any order if that is 0.
template <int Size>
class Matrix {
 public:
  explicit Matrix(int size) : entries_(size * size), size_(size) {}

  int size() const { return Size > 0 ? Size : size_; }
  Complex* operator[](int row) { return &entries_.at[row * size()]; }
  const Complex* operator[](int row) const { return &entries_.at[row * size()]; }

 private:
  Store<Size * Size> entries_;
  int size_;
};

/// body(0), ..., body(count − 1). If `Count` is not 0 it is the count, and the loop is written out,
/// so that the loops inside know their lengths.
template <int Count, class Body>
void for_each_below(int count, Body body) {
  if constexpr (Count > 0) {
#pragma GCC unroll 10
    for (int n = 0; n < Count; ++n) body(n);
  } else {
    for (int n = 0; n < count; ++n) body(n);
  }
}

/// exp(i k·δ) = exp(i kx)^δx exp(i ky)^δy exp(i kz)^δz, so no sine or cosine is needed here.
inline void waves_at_offsets(const SparseStep& step, const std::array<Complex, 3>& along,
                             Complex* waves) {
  std::array<Complex, SparseStep::max_reach + 1> to_the[3];
  for (int axis = 0; axis < step.axes; ++axis) {
    to_the[axis][0] = {all(1), all(0)};
    for (int d = 1; d <= step.reach; ++d) to_the[axis][d] = to_the[axis][d - 1] * along[axis];
  }
  const auto power = [&](int axis, int d) {
    return d < 0 ? conj(to_the[axis][-d]) : to_the[axis][d];
  };
  for (int n = 0; n < step.offset_count; ++n) {
    const SparseStep::Offset& offset = step.offsets[n];
    waves[n] = power(0, offset.dx) * power(1, offset.dy);
    if (offset.dz > 0) waves[n] = waves[n] * to_the[2][offset.dz];
  }
}

template <int Size>
void assemble(const SparseStep& step, const Complex* waves, Matrix<Size>& m) {
  const SparseStep::Term* term = step.terms;
  for (int entry = 0; entry < step.size * step.size; ++entry) {
    Complex sum{};
    for (const auto* end = step.terms + step.ends[entry]; term != end; ++term) {
      sum.re = sum.re + term->even * waves[term->offset].re;
      sum.im = sum.im + term->odd * waves[term->offset].im;
    }
    m[0][entry] = sum;
  }
}

/// The reflection P = I − w vᴴ that takes the part x of a column below the diagonal to β e₁:
///   β = −sign(Re x₁) |x|,  v = x − β e₁,  w = v / (β (β − x₁)).
/// Leaves β below the diagonal.
template <int Size>
void make_reflection(Matrix<Size>& m, int column, Column<Size>& v, Column<Size>& w) {
  const int top = column + 1;
  Real length2{};
  for (int i = top; i < m.size(); ++i) {
    v[i] = m[i][column];
    length2 = length2 + norm(v[i]);
  }
  const Real length = root(length2);
  const Real beta = choose(v[top].re > all(0), -length, length);
  v[top].re = v[top].re - beta;
  const Real scale = choose(length2 > all(vanishing_norm), all(-1) / (beta * norm(v[top])), all(0));
  const Complex factor = scale * conj(v[top]);
  for (int i = top; i < m.size(); ++i) w[i] = factor * v[i];
  m[top][column] = {beta, all(0)};
}

/// M ← P M Pᴴ, where P acts on the rows and columns from `top` on.
template <int Size>
void reflect(Matrix<Size>& m, int top, const Column<Size>& v, const Column<Size>& w) {
  const int n = m.size();
  for (int j = top; j < n; ++j) {
    Complex sum = conj(v[top]) * m[top][j];
    for (int i = top + 1; i < n; ++i) sum = plus_product(sum, conj(v[i]), m[i][j]);
    for (int i = top; i < n; ++i) m[i][j] = minus_product(m[i][j], w[i], sum);
  }
  for (int i = 0; i < n; ++i) {
    Complex* row = m[i];
    Complex sum = row[top] * v[top];
    for (int j = top + 1; j < n; ++j) sum = plus_product(sum, row[j], v[j]);
    for (int j = top; j < n; ++j) row[j] = minus_product(row[j], sum, conj(w[j]));
  }
}

/// A unitary similarity that leaves a real subdiagonal. The entries below it stand for zeros, and
/// are not cleared.
template <int Size>
void reduce_to_hessenberg(Matrix<Size>& m) {
  Column<Size> v;
  Column<Size> w;
  for_each_below<std::max(Size - 1, 0)>(m.size() - 1, [&](int column) {
    make_reflection(m, column, v, w);
    reflect(m, column + 1, v, w);
  });
}

}  // namespace hlbm::HLBM_ISA::batch
