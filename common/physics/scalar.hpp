// The numbers on which the physics runs.
//
// Every function in this folder is generic in its scalar. The solver runs it on SIMD vectors, the
// plain stepper on doubles and the analysis on dual numbers. So it may branch on the model's
// options, but a choice that depends on the flow is written with minimum, maximum and by_sign.
// Locals that hold a scalar are not const: GCC 12 keeps a const struct out of registers.
//
// "The paper" is Renard, Wissocq, Boussuge and Sagaut (2021), doi:10.1016/j.jcp.2021.110649.
#pragma once

#include <cmath>

namespace hlbm::physics {

/// Elementary functions; specialised for each scalar that is not a double.
template <class T>
struct Math {
  static T constant(double x) { return x; }
  static T exp(T x) { return std::exp(x); }
  /// exp, for an argument that is usually small.
  static T exp_near_zero(T x) { return std::exp(x); }
  static T log(T x) { return std::log(x); }
  static T sqrt(T x) { return std::sqrt(x); }
  /// The same value with no derivative, as after rounding.
  static T frozen(T x) { return x; }
  /// Lets a vector skip work that none of its lanes needs. It may always say no.
  static bool surely_zero(T /*x*/) { return false; }
  /// To be called where rare work starts. It then reads its values anew, and the usual work before
  /// it need not keep them in registers.
  static void start_afresh() {}
  /// x where u ≥ 0, and y elsewhere.
  static T by_sign(T u, T x, T y) { return u >= 0 ? x : y; }
  static T minimum(T a, T b) { return a < b ? a : b; }
  static T maximum(T a, T b) { return a > b ? a : b; }
  static T magnitude(T a) { return std::abs(a); }
};

/// The value of a term that is switched off. A compiler drops −0 from a sum, but has to add +0.
template <class T>
T absent() {
  return Math<T>::constant(-0.0);
}

// clang-format off
template <class T> T minimum(T a, T b) { return Math<T>::minimum(a, b); }
template <class T> T maximum(T a, T b) { return Math<T>::maximum(a, b); }
template <class T> T magnitude(T a) { return Math<T>::magnitude(a); }
template <class T> T by_sign(T u, T x, T y) { return Math<T>::by_sign(u, x, y); }
// clang-format on

/// Whether work that only a positive x calls for can be left out. If not, that work starts afresh.
template <class T>
bool surely_needless(T x) {
  if (Math<T>::surely_zero(maximum(x, T{}))) [[likely]] {
    return true;
  }
  Math<T>::start_afresh();
  return false;
}

template <class T>
T between(double low, T a, double high) {
  return maximum(minimum(a, Math<T>::constant(high)), Math<T>::constant(low));
}

}  // namespace hlbm::physics
