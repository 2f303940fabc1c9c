// Vectors, and the loops and choices that the compiler unrolls.
#pragma once

#include <type_traits>
#include <utility>

namespace hlbm::physics {

template <class F, int... n>
constexpr void unrolled(F& f, std::integer_sequence<int, n...> /*numbers*/) {
  (f.template operator()<n>(), ...);
}

/// Calls f<n>() for each n below `count`.
template <int count, class F>
constexpr void unrolled(F f) {
  unrolled(f, std::make_integer_sequence<int, count>{});
}

/// Calls f(axis) for each axis of a lattice, or of anything else that has dimensions.
template <class X, class F>
constexpr void for_each_axis(F f) {
  f(0);
  if constexpr (X::dimensions > 1) f(1);
  if constexpr (X::dimensions > 2) f(2);
}

/// join(term(0), term(1)), and so on over the axes.
template <class X, class Join, class Term>
constexpr auto join_over_axes(Join join, Term term) {
  auto all = term(0);
  if constexpr (X::dimensions > 1) all = join(all, term(1));
  if constexpr (X::dimensions > 2) all = join(all, term(2));
  return all;
}

template <class X, class Term>
constexpr auto sum_over_axes(Term term) {
  return join_over_axes<X>([](auto a, auto b) { return a + b; }, term);
}

/// f(), kept out of a caller that inlines all that it calls. For rare or long work, whose copies
/// would only lengthen the build.
template <class F>
[[gnu::noinline]] auto out_of_line(F f) {
  return f();
}

/// The same in a volume, where it is longest. Elsewhere it is f().
template <class X, class F>
auto out_of_line_in_volume(F f) {
  if constexpr (X::dimensions == 3) {
    return out_of_line(f);
  } else {
    return f();
  }
}

template <class T, int D>
struct Vector {
  static constexpr int dimensions = D;
  T parts[D];

  /// The vector of f(axis).
  template <class F>
  static constexpr Vector of(F f) {
    if constexpr (D == 1) return {{f(0)}};
    if constexpr (D == 2) return {{f(0), f(1)}};
    if constexpr (D == 3) return {{f(0), f(1), f(2)}};
  }

  constexpr T& operator[](int axis) { return parts[axis]; }
  constexpr const T& operator[](int axis) const { return parts[axis]; }
  friend constexpr Vector operator-(const Vector& u) {
    return of([&](int a) { return -u[a]; });
  }
  friend constexpr Vector operator+(const Vector& u, const Vector& v) {
    return of([&](int a) { return u[a] + v[a]; });
  }
  friend constexpr Vector operator-(const Vector& u, const Vector& v) {
    return of([&](int a) { return u[a] - v[a]; });
  }
  template <class Factor>
  friend constexpr auto operator*(Factor factor, const Vector& u) {
    return Vector<decltype(factor * u[0]), D>::of([&](int a) { return factor * u[a]; });
  }
};

/// Over the axes of u.
template <class U, class V>
constexpr auto dot(const U& u, const V& v) {
  return sum_over_axes<U>([&](int a) { return u[a] * v[a]; });
}

/// From one node to another. The axes that a lattice lacks are zero.
using Offset = Vector<int, 3>;

constexpr Offset along(int axis, int nodes = 1) {
  return {{axis == 0 ? nodes : 0, axis == 1 ? nodes : 0, axis == 2 ? nodes : 0}};
}

/// Types of which a run takes one, such as the lattices or the collisions.
template <class First, class... Rest>
struct List {
  static constexpr int size = 1 + sizeof...(Rest);

  template <class One>
  static constexpr bool holds = (std::is_same_v<One, First> || ... || std::is_same_v<One, Rest>);

  template <class One>
  static constexpr int place_of() {
    if constexpr (std::is_same_v<One, First>) {
      return 0;
    } else {
      return 1 + List<Rest...>::template place_of<One>();
    }
  }

  /// visit(Type{}) for the type at this place, which may be an enumerator.
  template <class Place, class Visit>
  static constexpr auto choose(Place place, Visit&& visit) {
    if constexpr (size > 1) {
      const int n = static_cast<int>(place);
      if (n != 0) return List<Rest...>::choose(n - 1, visit);
    }
    return visit(First{});
  }
};

}  // namespace hlbm::physics
