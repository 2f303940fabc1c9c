// What the physics sees of the grid: one cell, its neighbours, and differences between them.
#pragma once

#include <concepts>

#include "common/physics/fields.hpp"

namespace hlbm::physics {

/// The base of a cell of the lattice L whose values are of the type T.
template <class L, class T>
struct CellOf {
  using Lattice = L;
  using Scalar = T;
  using Vector = physics::Vector<T, L::dimensions>;
  using Moments = physics::Moments<L, T>;
  static constexpr int dimensions = L::dimensions;
};

/// A cell reads and writes its own state, writes its own fields, and reads anyone's fields.
template <class C>
concept Cell = requires(C cell, typename C::Scalar value) {
  { cell.get(Component::q) } -> std::same_as<typename C::Scalar>;
  { cell.get(Field::rho, Offset{}) } -> std::same_as<typename C::Scalar>;
  cell.set(Component::q, value);
  cell.set(Field::rho, value);
};

/// The base of a pass that touches no population, and no moment above the second order by its
/// name. It knows a lattice by its dimensions alone, so one copy serves both of a volume.
struct FlowPass {};

/// Those that the state does not hold are zero.
template <Cell C>
auto stored_moments(const Model& m, const C& cell) {
  using L = typename C::Lattice;
  return C::Moments::of([&]<Moment n>() {
    return is_stored(m, n) ? cell.get(component<L, n>) : typename C::Scalar{};
  });
}

template <Cell C>
void store_moments(const Model& m, C& cell, const typename C::Moments& a) {
  using L = typename C::Lattice;
  for_each_stored<L>(m, [&]<Moment n>() { cell.set(component<L, n>, a[n]); });
}

template <Cell C>
auto get_vector(const C& cell, Field::Name name, Offset at = {}) {
  return C::Vector::of([&](int a) { return cell.get({name, a}, at); });
}

template <class X, class Term>
auto largest_over_axes(Term term) {
  return join_over_axes<X>([](auto a, auto b) { return maximum(a, b); }, term);
}

/// A field as a function of the offset along one axis.
template <Cell C>
auto line(const C& cell, Field field, int axis) {
  return [&cell, field, axis](int n) { return cell.get(field, along(axis, n)); };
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
auto upwind(T u, Line f, Backward backward) {
  return by_sign(u, backward(f), -backward([&f](int n) { return f(-n); }));
}

template <class T, class Line>
auto first_order_upwind(T u, Line f) {
  return upwind(u, f, [](auto g) { return g(0) - g(-1); });
}

template <Cell C>
auto laplacian(const C& cell, Field f) {
  auto both = [&](int a) { return cell.get(f, along(a)) + cell.get(f, along(a, -1)); };
  return sum_over_axes<C>(both) - (2.0 * C::dimensions) * cell.get(f);
}

/// The sum of f with the weights (1, middle, 1) along each axis up to `last`, but for the axis a.
template <int last, class F>
auto summed_across(int a, double middle, F f, Offset at) {
  if constexpr (last < 0) {
    return f(at);
  } else {
    auto row = [&](int n) { return summed_across<last - 1>(a, middle, f, at + along(last, n)); };
    return last == a ? row(0) : (row(-1) + row(1)) + middle * row(0);
  }
}

/// 2 ∂_a u_b, for callers that fold the half of a centered difference into a factor of their own.
template <Cell C>
auto twice_gradient(const C& cell, int a, int b) {
  return cell.get(velocity(b), along(a)) - cell.get(velocity(b), along(a, -1));
}

template <Cell C>
auto twice_divergence(const C& cell) {
  return sum_over_axes<C>([&](int a) { return twice_gradient(cell, a, a); });
}

template <Cell C>
auto velocity_divergence(const C& cell) {
  return 0.5 * twice_divergence(cell);
}

}  // namespace hlbm::physics
