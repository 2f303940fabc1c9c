// What the physics sees of the grid: one cell, its neighbours, and differences between them.
//
// Every function in this folder is generic in its scalar. The solver runs it on SIMD vectors, the
// plain stepper on doubles and the analysis on dual numbers. So it may branch on the model's
// options, but a choice that depends on the flow is written with Math's minimum, maximum and
// by_sign. Locals that hold a scalar are not const: GCC 12 keeps a const struct out of registers.
//
// "The paper" is Renard, Wissocq, Boussuge and Sagaut (2021), doi:10.1016/j.jcp.2021.110649.
#pragma once

#include <cmath>
#include <concepts>

#include "common/physics/component.hpp"
#include "common/physics/model.hpp"

namespace hlbm::physics {

/// What the passes of one step hand to each other.
enum class Field : int {
  // clang-format off
  rho, ux, uy, theta, q,                         // at time n
  flux_x, flux_y,                                // what E1 differentiates
  heating,                                       // the viscous terms of R/c_v
  q1, theta1, q2, theta2, q3, theta3,            // Runge–Kutta stages
  east, west, north, south,                      // MUSCL face values
  f0, f1, f2, f3, f4, f5, f6, f7, f8,            // populations after collision
  fallback, filter,                              // α and ε
  face_pressures,                                // four, in the order of east to south
  face_gases = face_pressures + 4,               // a Quad for each of four faces
  face_fluxes = face_gases + 16,                 // a Quad for each axis
  accelerations = face_fluxes + 8,               // of the body force, along x and y
  mended_moments = q1,                           // up to six; the flux form has no stages
  smooth_filter = heating,                       // ε without the fallback's share
  filter_inputs = face_pressures,                // three states; the step has done with the others
  // clang-format on
};
inline constexpr int field_count = static_cast<int>(Field::filter_inputs) + 3 * max_components;
static_assert(static_cast<int>(Field::accelerations) + 2 <= field_count);

inline constexpr Field operator+(Field first, int n) {
  return static_cast<Field>(static_cast<int>(first) + n);
}
inline constexpr bool is_population(Field f) { return Field::f0 <= f && f <= Field::f8; }

/// A cell reads and writes its own state, writes its own fields, and reads anyone's fields.
template <class C>
concept Cell = requires(C cell, typename C::Scalar value) {
  { cell.get(Component::rho) } -> std::same_as<typename C::Scalar>;
  { cell.get(Field::rho, 1, -1) } -> std::same_as<typename C::Scalar>;
  cell.set(Component::rho, value);
  cell.set(Field::rho, value);
};

/// Elementary functions; specialised for each scalar that is not a double.
template <class T>
struct Math {
  static T constant(double x) { return x; }
  static T exp(T x) { return std::exp(x); }
  /// exp, for an argument that is usually small.
  static T exp_near_zero(T x) { return std::exp(x); }
  static T log(T x) { return std::log(x); }
  static T sqrt(T x) { return std::sqrt(x); }
  /// Lets a vector skip work that none of its lanes needs. It may always say no.
  static bool surely_zero(T /*x*/) { return false; }
  /// x where u ≥ 0, and y elsewhere.
  static T by_sign(T u, T x, T y) { return u >= 0 ? x : y; }
  static T minimum(T a, T b) { return a < b ? a : b; }
  static T maximum(T a, T b) { return a > b ? a : b; }
};

/// The value of a term that is switched off. A compiler drops −0 from a sum, but has to add +0.
template <class T>
T absent() {
  return Math<T>::constant(-0.0);
}

template <class T>
T minimum(T a, T b) {
  return Math<T>::minimum(a, b);
}

template <class T>
T maximum(T a, T b) {
  return Math<T>::maximum(a, b);
}

template <class T>
T magnitude(T a) {
  if constexpr (requires { Math<T>::magnitude(a); }) {
    return Math<T>::magnitude(a);
  } else {
    return maximum(a, -a);
  }
}

template <class T>
T between(double low, T a, double high) {
  return maximum(minimum(a, Math<T>::constant(high)), Math<T>::constant(low));
}

enum class Axis { x, y };

inline constexpr Field velocity(Axis axis) { return axis == Axis::x ? Field::ux : Field::uy; }

/// A field as a function of the offset along one axis.
template <Cell C>
auto line(const C& cell, Field field, Axis axis) {
  return [&cell, field, axis](int n) {
    return axis == Axis::x ? cell.get(field, n, 0) : cell.get(field, 0, n);
  };
}

/// The sum of term(axis) over the axes of the lattice.
template <class Term>
auto sum_over_axes(const Model& m, Term term) {
  auto along_x = term(Axis::x);
  return m.dimensions == 2 ? along_x + term(Axis::y) : along_x;
}

/// The centered and first-order upwind differences are those of the paper's section 2.4.
template <class Line>
auto centered(Line f) {
  return 0.5 * (f(1) - f(-1));
}

template <class Line>
auto second_difference(Line f) {
  return (f(1) + f(-1)) - 2.0 * f(0);
}

/// A one-sided difference that looks against the velocity u, and backward where u is zero.
/// `backward` is the formula for u ≥ 0; the other side is its mirror image.
template <class T, class Line, class Backward>
T upwind(T u, Line f, Backward backward) {
  T behind = backward(f);
  T ahead = -backward([&f](int n) { return f(-n); });
  return Math<T>::by_sign(u, behind, ahead);
}

template <class T, class Line>
T first_order_upwind(T u, Line f) {
  return upwind(u, f, [](auto g) { return g(0) - g(-1); });
}

template <Cell C>
auto laplacian(const Model& m, const C& cell, Field field) {
  if (m.dimensions == 1) return second_difference(line(cell, field, Axis::x));
  return (cell.get(field, 1, 0) + cell.get(field, -1, 0)) +
         (cell.get(field, 0, 1) + cell.get(field, 0, -1)) - 4.0 * cell.get(field);
}

/// For callers that fold the half of a centered difference into a factor of their own.
template <Cell C>
auto twice_divergence(const Model& m, const C& cell) {
  return sum_over_axes(m, [&](Axis a) {
    auto u = line(cell, velocity(a), a);
    return u(1) - u(-1);
  });
}

template <Cell C>
auto velocity_divergence(const Model& m, const C& cell) {
  return 0.5 * twice_divergence(m, cell);
}

}  // namespace hlbm::physics
