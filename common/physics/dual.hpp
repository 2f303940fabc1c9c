// Dual numbers: a value with its exact derivatives along some directions.
#pragma once

#include <array>
#include <cmath>

#include "common/physics/scalar.hpp"

namespace hlbm {

template <int directions>
struct Dual {
  double value = 0;
  std::array<double, directions> slope{};

  /// The result of a function with this value, and derivative `d` with respect to x.
  static Dual chain(double value, double d, const Dual& x) {
    Dual result{value};
    for (int n = 0; n < directions; ++n) result.slope[n] = d * x.slope[n];
    return result;
  }

  /// The same for a function of two arguments.
  static Dual chain(double value, double dx, const Dual& x, double dy, const Dual& y) {
    Dual result{value};
    for (int n = 0; n < directions; ++n) result.slope[n] = dx * x.slope[n] + dy * y.slope[n];
    return result;
  }

  using D = const Dual&;
  friend Dual operator-(D a) { return chain(-a.value, -1, a); }
  friend Dual operator+(D a, D b) { return chain(a.value + b.value, 1, a, 1, b); }
  friend Dual operator-(D a, D b) { return chain(a.value - b.value, 1, a, -1, b); }
  friend Dual operator*(D a, D b) { return chain(a.value * b.value, b.value, a, a.value, b); }
  friend Dual operator/(D a, D b) {
    const double ratio = a.value / b.value;
    return chain(ratio, 1 / b.value, a, -ratio / b.value, b);
  }

  friend Dual operator+(double a, D b) { return {a + b.value, b.slope}; }
  friend Dual operator-(double a, D b) { return chain(a - b.value, -1, b); }
  friend Dual operator*(double a, D b) { return chain(a * b.value, a, b); }
  friend Dual operator/(double a, D b) { return chain(a / b.value, -a / (b.value * b.value), b); }
  friend Dual operator+(D a, double b) { return b + a; }
  friend Dual operator-(D a, double b) { return -b + a; }
  friend Dual operator*(D a, double b) { return b * a; }

  Dual& operator+=(D b) { return *this = *this + b; }
  Dual& operator-=(D b) { return *this = *this - b; }
};

template <int directions>
struct physics::Math<Dual<directions>> {
  using Dual = hlbm::Dual<directions>;

  static Dual constant(double x) { return {x}; }
  static Dual exp(const Dual& x) {
    const double e = std::exp(x.value);
    return Dual::chain(e, e, x);
  }
  static Dual exp_near_zero(const Dual& x) { return exp(x); }
  static Dual log(const Dual& x) { return Dual::chain(std::log(x.value), 1 / x.value, x); }
  static Dual sqrt(const Dual& x) {
    const double root = std::sqrt(x.value);
    return Dual::chain(root, 0.5 / root, x);
  }
  static Dual frozen(const Dual& x) { return {x.value}; }
  static bool surely_zero(const Dual& /*x*/) { return false; }
  static void start_afresh() {}
  // Choices see the value alone, so an upwind difference follows the sign of the base flow.
  static Dual by_sign(const Dual& u, const Dual& x, const Dual& y) { return u.value >= 0 ? x : y; }
  static Dual minimum(const Dual& a, const Dual& b) { return a.value < b.value ? a : b; }
  static Dual maximum(const Dual& a, const Dual& b) { return a.value > b.value ? a : b; }
  static Dual magnitude(const Dual& a) { return maximum(a, -a); }
};

}  // namespace hlbm
