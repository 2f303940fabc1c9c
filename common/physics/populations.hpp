// From Hermite moments to populations and back, as in the paper, one axis at a time.
//
// A population is kept doubled for each axis along which it moves, which saves the collision a
// quarter of its multiplications. No other file needs to know that.
#pragma once

#include <array>

#include "common/physics/gas.hpp"

namespace hlbm::physics {

constexpr int moving_axes(Offset c) { return dot(c, c); }
constexpr double doubled(Offset c) { return 1 << moving_axes(c); }
constexpr double undoubled(Offset c) { return 0.125 * (8 >> moving_axes(c)); }

/// w_i, the populations of a gas of unit density at rest at θ = 1.
template <class L>
constexpr double weight_of(Offset c) {
  double weight = 0;
  for (const Moment n : L::moments) {
    double share = 1;
    for (int a = 0; a < L::dimensions; ++a) {
      const double even = c[a] == 0 ? -cs2 : cs2 / 2;
      share *= n.order(a) == 2 ? even : n.order(a) == 0 && c[a] == 0 ? 1 : 0;
    }
    weight += share;
  }
  return weight;
}

/// Where the population of the velocity c is kept, in a form that only this file reads.
template <class L>
constexpr Field population_field(Offset c) {
  return {Field::population,
          sum_over_axes<L>([&](int a) { return (c[a] + 1) * Moment::stride(a); })};
}

/// The component along an axis of the velocity of the population in a field; 0 for other fields.
template <class L>
constexpr int speed_of(Field f, int axis) {
  return f.name == Field::population && axis < L::dimensions ? Moment(f.part).order(axis) - 1 : 0;
}

template <Cell C>
auto population(const C& cell, Offset c, Offset at = {}) {
  return undoubled(c) * cell.get(population_field<C>(c), at);
}

template <Cell C>
void set_population(C cell, Offset c, typename C::Scalar value) {
  cell.set(population_field<C>(c), doubled(c) * value);
}

/// Along one axis, from Σ g, Σ c g and Σ c² g to the populations of c = 0, 1 and −1, in place.
template <class T>
void spread(T& a0, T& a1, T& a2) {
  T flux = a1;
  a0 = a0 - a2;
  a1 = a2 + flux;
  a2 = a2 - flux;
}

/// The same from Hermite moments: g_i = w_i [a⁰ + c_i a¹/cs² + (c_i² − cs²) a²/(2cs⁴)].
template <class T>
void lift(T& a0, T& a1, T& a2) {
  a2 += cs2 * a0;
  spread(a0, a1, a2);
}

/// The inverse of lift, but for a factor: it gives a⁰, 2a¹ and 3a². With no inexact product it
/// rounds alike wherever a compiler copies it, fused multiply-adds or not.
template <class T>
void project(T& rest, T& plus, T& minus) {
  T moving = plus + minus;
  plus = plus - minus;
  minus = moving - rest;
  rest = rest + 0.5 * moving;
}

/// The moments from what `project` has left along every axis.
template <class L, class T>
Moments<L, T> projected(const Moments<L, T>& a) {
  return Moments<L, T>::of([&]<Moment n>() {
    return 1.0 / ((n.order(0) + 1) * (n.order(1) + 1) * (n.order(2) + 1)) * a[n];
  });
}

/// The populations, each in the place of the moment that has its velocity. A lattice that lacks
/// some moments has the populations for which those, taken as raw moments, are zero.
template <class L, class T>
Moments<L, T> lifted(Moments<L, T> a) {
  a.along_each_axis([](T& a0, T& /*a1*/, T& a2, int, int) { a2 += cs2 * a0; });
  a = a.template only<0, every_order>();
  a.along_each_axis([](T& a0, T& a1, T& a2, int, int) { spread(a0, a1, a2); });
  return a;
}

template <Cell C>
void set_populations(C& cell, const typename C::Moments& a) {
  auto g = lifted(a);
  for_each_moment<typename C::Lattice>(
      [&]<Moment n>() { cell.set(population_field<C>(n.velocity()), g[n]); });
}

/// The moments of the populations g_i(x − nodes c_i). With 1, those are what streaming brings.
template <Cell C>
auto moments_of_populations(const C& cell, int nodes) {
  using T = typename C::Scalar;
  auto g = C::Moments::of([&]<Moment n>() {
    return cell.get(population_field<C>(n.velocity()), -nodes * n.velocity());
  });
  g.along_each_axis([](T& rest, T& plus, T& minus, int, int) { project(rest, plus, minus); });
  return projected(g);
}

/// Σ_i x_i y_i/w_i over the populations of three sets of moments, with w kept above about `floor`.
template <class L, class T>
T inner_product(const Moments<L, T>& x, const Moments<L, T>& y, const Moments<L, T>& w, T floor) {
  std::array g{lifted(x), lifted(y), lifted(w)};
  T sum = absent<T>();
  for_each_moment<L>([&]<Moment n>() {
    sum += undoubled(n.velocity()) * g[0][n] / maximum(g[2][n], floor) * g[1][n];
  });
  return sum;
}

/// The mass and momentum that streaming takes through the cell's upper face along an axis. A
/// population that also moves along other axes takes them in every order, in equal shares.
template <int axis, Cell C>
auto streamed_flux(const C& cell) {
  using T = typename C::Scalar;
  T none = absent<T>();
  Conserved<typename C::Lattice, T> flux{none, C::Vector::of([&](int) { return none; }), none};
  for_each_moment<typename C::Lattice>([&]<Moment n>() {
    constexpr Offset c = n.velocity();
    if constexpr (c[axis] != 0) {
      constexpr Offset across = c - along(axis, c[axis]);
      constexpr int others = moving_axes(across);
      auto from = [&](Offset moved) {
        return cell.get(population_field<C>(c), along(axis, c[axis] < 0 ? 1 : 0) - moved);
      };
      T g = others == 0 ? from({}) : from({}) + from(across);
      for_each_axis<C>([&](int b) {
        if (others == 2 && across[b] != 0) g += 0.5 * from(along(b, across[b]));
      });
      constexpr double share = c[axis] * undoubled(c) / (others + 1);
      flux.mass += share * g;
      for_each_axis<C>([&](int b) {
        if (c[b] != 0) flux.momentum[b] += (c[b] * share) * g;
      });
    }
  });
  return flux;
}

}  // namespace hlbm::physics
