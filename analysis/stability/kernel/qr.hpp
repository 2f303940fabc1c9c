// The shifted QR iteration on a batch of Hessenberg matrices with real subdiagonals.
//
// All lanes work on the same leading block, and it shrinks when all have converged. The shift is
// explicit, so a small subdiagonal entry inside the block does no harm and needs no branch. A lane
// that has converged is rotated by the identity, which keeps it independent of its neighbours.
#pragma once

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
inline std::array<Complex, 2> corner_eigenvalues(const Matrix& m, int last) {
  const Complex d = m[last][last];
  const Complex h = all(0.5) * (m[last - 1][last - 1] - d);
  const Complex spread = root(plus_product(m[last][last - 1].re * m[last - 1][last], h, h));
  const Real sign = choose(h.re * spread.re + h.im * spread.im > all(0), all(1), all(-1));
  return {d + h - sign * spread, d + h + sign * spread};
}

/// H − μ = Q R, then H ← R Q + μ, on the rows and columns up to `last`.
inline void qr_step(Matrix& m, int last, Condition active) {
  const Complex shift = choose(active, corner_eigenvalues(m, last)[0], Complex{});
  for (int i = 0; i <= last; ++i) m[i][i] = m[i][i] - shift;

  std::array<Rotation, SparseStep::max_size> rotations;
  for (int i = 0; i < last; ++i) {
    const Rotation g = rotations[i] = eliminate(m[i][i], m[i + 1][i].re, active);
    for (int j = i + 1; j <= last; ++j) rotate(m[i][j], m[i + 1][j], conj(g.c), g.s);
  }
  // Making R's last entry real as well keeps the subdiagonal real.
  const Complex last_phase = eliminate(m[last][last], all(0), active).c;

  for (int j = 0; j < last; ++j) {
    const Rotation g = rotations[j];
    for (int i = 0; i <= j; ++i) rotate(m[i][j], m[i][j + 1], g.c, g.s);
    Complex& diagonal = m[j + 1][j + 1];
    m[j + 1][j].re = choose(active, g.s * diagonal.re, m[j + 1][j].re);
    diagonal = conj(g.c) * diagonal;
  }
  for (int i = 0; i <= last; ++i) m[i][last] = last_phase * m[i][last];
  for (int i = 0; i <= last; ++i) m[i][i] = m[i][i] + shift;
}

/// Where row `last` is still coupled to those above. The radius matters near 1, so round-off is
/// measured against 1 even when the eigenvalues here are small.
inline Condition coupled(const Matrix& m, int last) {
  constexpr double epsilon = std::numeric_limits<double>::epsilon();
  return magnitude(m[last][last - 1].re) > epsilon * (all(1) + rough_modulus(m[last][last]));
}

/// max |eigenvalue|², or NaN in a lane that does not converge. Destroys the matrix.
inline Real squared_radius(Matrix& m) {
  if (m.size == 1) return norm(m[0][0]);
  constexpr int most_steps = 30;
  Real largest{};
  const auto include = [&largest](Real value) {
    largest = choose(value > largest, value, largest) + 0 * value;  // The product keeps a NaN.
  };
  for (int last = m.size - 1; last >= 2; --last) {
    Condition active = coupled(m, last);
    for (int n = 0; n < most_steps && anywhere(active); ++n) {
      qr_step(m, last, active);
      active = coupled(m, last);
    }
    include(choose(active, all(__builtin_nan("")), norm(m[last][last])));
  }
  for (const Complex& value : corner_eigenvalues(m, 1)) include(norm(value));
  return largest;
}

}  // namespace hlbm::HLBM_ISA::batch
