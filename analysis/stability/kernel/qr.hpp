// The shifted QR iteration on a batch of Hessenberg matrices with real subdiagonals.
//
// All lanes work on the same leading block, and it shrinks when all have converged. The shift is
// explicit, so a small subdiagonal entry inside the block does no harm and needs no branch. A lane
// that has converged is rotated by the identity, which keeps it independent of its neighbours.
#pragma once

#include <algorithm>
#include <array>
#include <limits>

#include "analysis/stability/kernel/matrix.hpp"

namespace hlbm::HLBM_ISA::batch {

/// The unitary matrix [c̄ s; −s c].
struct Rotation {
  Complex c;
  Real s;
};

/// (x, y) ← (c x + s y, c̄ y − s x)
inline void rotate(Complex& x, Complex& y, Complex c, Real s) {
  const Complex new_x = plus_product(s * y, c, x);
  y = plus_product(-s * x, conj(c), y);
  x = new_x;
}

/// The rotation that takes (x, below) to (r, 0) with r real; x becomes r.
inline Rotation eliminate(Complex& x, Real below, Condition active) {
  const Real length2 = below * below + x.re * x.re + x.im * x.im;
  const Condition turns = active & (length2 > all(vanishing_norm));
  const Real length = root(length2);
  const Real inverse = all(1) / length;
  const Rotation rotation{choose(turns, inverse * x, {all(1), all(0)}),
                          choose(turns, inverse * below, all(0))};
  x = choose(turns, {length, all(0)}, x);
  return rotation;
}

/// The eigenvalues of the block [a b; c d] that ends at row `last`, the nearer to d first:
///   d + h ∓ √(h² + b c),  h = (a − d)/2.
template <int Size>
std::array<Complex, 2> corner_eigenvalues(const Matrix<Size>& m, int last) {
  const Complex d = m[last][last];
  const Complex h = all(0.5) * (m[last - 1][last - 1] - d);
  const Complex spread = root(plus_product(m[last][last - 1].re * m[last - 1][last], h, h));
  const Real sign = choose(h.re * spread.re + h.im * spread.im > all(0), all(1), all(-1));
  return {d + h - sign * spread, d + h + sign * spread};
}

/// H − μ = Q R, then H ← R Q + μ, on the rows and columns up to `last`.
template <int Size>
void qr_step(Matrix<Size>& m, int last, Condition active) {
  const Complex shift = choose(active, corner_eigenvalues(m, last)[0], Complex{});
  for (int i = 0; i <= last; ++i) m[i][i] = m[i][i] - shift;

  // Each rotation waits for the one before. Multiplying from the right by that one fills the wait.
  Rotation g = eliminate(m[0][0], m[1][0].re, active);
  for (int j = 0; j < last; ++j) {
    for (int i = j + 1; i <= last; ++i) rotate(m[j][i], m[j + 1][i], conj(g.c), g.s);
    // The last has nothing below it, and only makes R's corner real, and so the subdiagonal.
    Complex& diagonal = m[j + 1][j + 1];
    const Rotation next = eliminate(diagonal, j + 1 < last ? m[j + 2][j + 1].re : all(0), active);
    for (int i = 0; i <= j; ++i) rotate(m[i][j], m[i][j + 1], g.c, g.s);
    m[j + 1][j].re = choose(active, g.s * diagonal.re, m[j + 1][j].re);
    diagonal = conj(g.c) * diagonal;
    g = next;
  }
  for (int i = 0; i <= last; ++i) m[i][last] = g.c * m[i][last];
  for (int i = 0; i <= last; ++i) m[i][i] = m[i][i] + shift;
}

/// Where row `last` is still coupled to those above. The radius matters near 1, so round-off is
/// measured against 1 even when the eigenvalues here are small.
template <int Size>
Condition coupled(const Matrix<Size>& m, int last) {
  constexpr double epsilon = std::numeric_limits<double>::epsilon();
  return magnitude(m[last][last - 1].re) > epsilon * (all(1) + rough_modulus(m[last][last]));
}

/// max |eigenvalue|², or NaN in a lane that does not converge. Destroys the matrix.
template <int Size>
Real squared_radius(Matrix<Size>& m) {
  if (m.size() == 1) return norm(m[0][0]);
  constexpr int most_steps = 30;
  Real largest{};
  const auto include = [&largest](Real value) {
    largest = choose(value > largest, value, largest) + 0 * value;  // The product keeps a NaN.
  };
  for_each_below<std::max(Size - 2, 0)>(m.size() - 2, [&](int found) {
    const int last = m.size() - 1 - found;
    Condition active = coupled(m, last);
    for (int n = 0; n < most_steps && anywhere(active); ++n) {
      qr_step(m, last, active);
      active = coupled(m, last);
    }
    include(choose(active, all(__builtin_nan("")), norm(m[last][last])));
  });
  for (const Complex& value : corner_eigenvalues(m, 1)) include(norm(value));
  return largest;
}

}  // namespace hlbm::HLBM_ISA::batch
