// A proof that a batch of Hessenberg matrices damps every mode, without finding the eigenvalues.
//
// The Schur–Cohn test alone cannot be trusted near clustered roots on the unit circle. But it also
// gives a lower bound on the characteristic polynomial along that circle, and by Rouché's theorem
// no error smaller than the bound moves a root across. Where the bound is no larger than the
// round-off, the answer is left to the QR iteration.
#pragma once

#include <array>
#include <limits>

#include "analysis/stability/kernel/matrix.hpp"

namespace hlbm::HLBM_ISA::batch {

/// The characteristic polynomials p_n = zⁿ + Σ_{j<n} coefficients(n)[j] zʲ of the leading n × n
/// blocks.
template <int Size>
struct Minors {
  explicit Minors(int size) : packed((size + 1) * size / 2) {}

  Complex* coefficients(int n) { return &packed.at[n * (n - 1) / 2]; }

  Store<(Size + 1) * Size / 2> packed;
  /// The moduli of all terms that were added up in each, which bound the round-off.
  std::array<Real, capacity<Size> + 1> term_sum;
};

/// p_{n+1} = z p_n − Σ_{i≤n} h_{i,n} h_{i+1,i} ⋯ h_{n,n−1} p_i
template <int Size>
void expand_minors(const Matrix<Size>& m, Minors<Size>& p) {
  p.term_sum[0] = all(1);
  for_each_below<Size>(m.size(), [&](int n) {
    Column<Size> factors;
    Real chain = all(1);
    Real term_sum = p.term_sum[n];
    for (int i = n; i >= 0; --i) {
      factors[i] = chain * m[i][n];
      term_sum = term_sum + rough_modulus(factors[i]) * p.term_sum[i];
      if (i > 0) chain = chain * m[i][i - 1].re;
    }
    p.term_sum[n + 1] = term_sum;
    for (int j = 0; j <= n; ++j) {
      Complex sum = (j > 0 ? p.coefficients(n)[j - 1] : Complex{}) - factors[j];
      for (int i = j + 1; i <= n; ++i) sum = minus_product(sum, factors[i], p.coefficients(i)[j]);
      p.coefficients(n + 1)[j] = sum;
    }
  });
}

/// With r = p_n(0) and p* the reversed conjugate, z p_{n−1} = (p_n − r p_n*) / (1 − |r|²). All
/// roots are inside the circle if every |r| < 1, and then on it |p_n| ≥ (1 − |r|) |p_{n−1}|.
/// Returns Π (1 − |r|), or zero if some |r| ≥ 1.
inline Real least_modulus_on_circle(Complex* a, int degree) {
  Real bound = all(1);
  for (int n = degree; n > 0; --n) {
    const Complex r = a[0];
    const Real gap = all(1) - norm(r);
    const Condition inside = gap > all(0);
    bound = choose(inside, bound * (all(1) - root(norm(r))), all(0));
    const Real scale = choose(inside, all(1) / gap, all(0));
    for (int low = 1, high = n - 1; low <= high; ++low, --high) {
      const Complex x = a[low];
      const Complex y = a[high];
      a[low] = minus_product(x, r, conj(y));
      a[high] = minus_product(y, r, conj(x));
    }
    for (int j = 1; j < n; ++j) a[j - 1] = scale * a[j];
  }
  return bound;
}

/// Positive only where every eigenvalue lies inside the unit circle.
template <int Size>
Real damping_margin(const Matrix<Size>& m) {
  Minors<Size> p(m.size());
  expand_minors(m, p);
  // The coefficients of a polynomial with its roots inside the circle sum to at most 2ⁿ in modulus.
  const double per_term = 2 * m.size() * std::numeric_limits<double>::epsilon();
  const Real round_off = per_term * (p.term_sum[m.size()] + all(__builtin_ldexp(1, m.size())));
  return least_modulus_on_circle(p.coefficients(m.size()), m.size()) - round_off;
}

}  // namespace hlbm::HLBM_ISA::batch
