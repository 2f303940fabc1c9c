// D1Q3 and D2Q9: from Hermite moments to populations and back.
//
// D2Q9 is the product of two D1Q3, so both transforms act on one axis at a time.
#pragma once

#include <array>

#include "common/physics/cell.hpp"

namespace hlbm::physics {

/// a_n = Σ_i H_i,n g_i. D1Q3 has only rho, jx and xx.
template <class T>
struct Moments {
  T rho{}, jx{}, jy{}, xx{}, xy{}, yy{}, xxy{}, xyy{}, xxyy{};
};

/// The population of velocity (cx, cy).
inline constexpr Field population(int cx, int cy) {
  return static_cast<Field>(static_cast<int>(Field::f0) + (cx + 1) + 3 * (cy + 1));
}

/// g_i = w_i [a⁰ + c_i a¹/cs² + (c_i² − cs²) a²/(2cs⁴)], for c_i = −1, 0, 1.
template <class T>
std::array<T, 3> lift(T a0, T a1, T a2) {
  const T moving = a2 + cs2 * a0;
  const T half = 0.5 * moving;
  return {half - 0.5 * a1, a0 - moving, half + 0.5 * a1};
}

/// The inverse of lift.
template <class T>
std::array<T, 3> project(T minus, T rest, T plus) {
  const T moving = plus + minus;
  const T a0 = moving + rest;
  return {a0, plus - minus, moving - cs2 * a0};
}

/// Sets the cell's populations from their moments.
template <Cell C>
void set_populations(const Model& m, C& cell, const Moments<typename C::Scalar>& a) {
  const auto set_row = [&cell](int cy, auto a0, auto a1, auto a2) {
    const auto g = lift(a0, a1, a2);
    cell.set(population(-1, cy), g[0]);
    cell.set(population(0, cy), g[1]);
    cell.set(population(1, cy), g[2]);
  };
  if (m.dimensions == 1) return set_row(0, a.rho, a.jx, a.xx);
  const auto a0 = lift(a.rho, a.jy, a.yy);
  const auto a1 = lift(a.jx, a.xy, a.xyy);
  const auto a2 = lift(a.xx, a.xxy, a.xxyy);
  set_row(-1, a0[0], a1[0], a2[0]);
  set_row(0, a0[1], a1[1], a2[1]);
  set_row(1, a0[2], a1[2], a2[2]);
}

/// The moments of the populations g(cx, cy).
template <class Populations>
auto moments_of(const Model& m, Populations g) {
  const auto row = [&g](int cy) { return project(g(-1, cy), g(0, cy), g(1, cy)); };
  using Result = Moments<decltype(g(0, 0))>;
  const auto middle = row(0);
  if (m.dimensions == 1) return Result{.rho = middle[0], .jx = middle[1], .xx = middle[2]};
  const auto down = row(-1);
  const auto up = row(1);
  const auto a0 = project(down[0], middle[0], up[0]);
  const auto a1 = project(down[1], middle[1], up[1]);
  const auto a2 = project(down[2], middle[2], up[2]);
  return Result{a0[0], a1[0], a0[1], a2[0], a1[1], a0[2], a2[1], a1[2], a2[2]};
}

/// Calls visit(component, member) for each moment that the state holds: all of them for BGK, and
/// none above the second for a regularised collision.
template <class A, class Visit>
void for_each_stored(const Model& m, A& a, Visit visit) {
  const bool plane = m.dimensions == 2;
  visit(Component::rho, a.rho);
  visit(Component::jx, a.jx);
  if (plane) visit(Component::jy, a.jy);
  visit(Component::xx, a.xx);
  if (!plane) return;
  visit(Component::xy, a.xy);
  visit(Component::yy, a.yy);
  if (m.collision != Collision::bgk) return;
  visit(Component::xxy, a.xxy);
  visit(Component::xyy, a.xyy);
  visit(Component::xxyy, a.xxyy);
}

template <Cell C>
auto stored_moments(const Model& m, const C& cell) {
  Moments<typename C::Scalar> a;
  for_each_stored(m, a, [&cell](Component c, auto& value) { value = cell.get(c); });
  return a;
}

template <Cell C>
void store_moments(const Model& m, C& cell, const Moments<typename C::Scalar>& a) {
  for_each_stored(m, a, [&cell](Component c, const auto& value) { cell.set(c, value); });
}

}  // namespace hlbm::physics
