// Real and complex numbers for a batch of eigenproblems. Only for *.simd.cpp sources.
#pragma once

#include "common/physics/simd/pack.hpp"

namespace hlbm::HLBM_ISA::batch {

/// Two vectors side by side. The QR iteration is a chain of square roots and divisions, and one
/// vector's arithmetic fills the time that the other waits.
using Real = Pack<2>;

inline constexpr int width = 2 * lanes;

struct Condition {
  Mask low, high;
};

inline Real all(double x) { return x - Real{}; }
inline Real root(Real a) { return Real::of(sqrt, a); }
inline Real magnitude(Real a) { return Real::of(abs, a); }

inline Condition operator>(Real a, Real b) {
  return {a.parts[0] > b.parts[0], a.parts[1] > b.parts[1]};
}
inline Condition operator&(Condition a, Condition b) { return {a.low & b.low, a.high & b.high}; }
inline bool anywhere(Condition c) { return any(c.low | c.high); }
inline Real choose(Condition c, Real a, Real b) {
  return {c.low ? a.parts[0] : b.parts[0], c.high ? a.parts[1] : b.parts[1]};
}

struct Complex {
  Real re, im;
};

inline Complex conj(Complex a) { return {a.re, -a.im}; }
inline Complex operator+(Complex a, Complex b) { return {a.re + b.re, a.im + b.im}; }
inline Complex operator-(Complex a, Complex b) { return {a.re - b.re, a.im - b.im}; }
inline Complex operator*(Real a, Complex b) { return {a * b.re, a * b.im}; }
inline Complex operator*(Complex a, Complex b) {
  return {a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re};
}
inline Complex choose(Condition c, Complex a, Complex b) {
  return {choose(c, a.re, b.re), choose(c, a.im, b.im)};
}

/// sum + a b, and sum − a b, each in four fused operations.
inline Complex plus_product(Complex sum, Complex a, Complex b) {
  return {sum.re + a.re * b.re - a.im * b.im, sum.im + a.re * b.im + a.im * b.re};
}
inline Complex minus_product(Complex sum, Complex a, Complex b) {
  return {sum.re - a.re * b.re + a.im * b.im, sum.im - a.re * b.im - a.im * b.re};
}

/// |a|²
inline Real norm(Complex a) { return a.re * a.re + a.im * a.im; }
/// Between |a| and √2 |a|, with no square root.
inline Real rough_modulus(Complex a) { return magnitude(a.re) + magnitude(a.im); }

/// One of the two square roots.
inline Complex root(Complex a) {
  const Real large = root(0.5 * (root(norm(a)) + magnitude(a.re)));
  const Real small = a.im / (large + large + all(1e-100));
  const Condition left = all(0) > a.re;
  return {choose(left, small, large), choose(left, large, small)};
}

/// A squared length below this counts as zero; its own square still does not underflow.
inline constexpr double vanishing_norm = 1e-60;

}  // namespace hlbm::HLBM_ISA::batch
