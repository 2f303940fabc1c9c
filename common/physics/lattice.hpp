// The lattices, each as the table of the Hermite moments a_n = Σ_i H_i,n g_i that it holds.
#pragma once

#include <algorithm>
#include <iterator>
#include <string_view>

#include "common/physics/axes.hpp"
#include "common/physics/model.hpp"
#include "common/physics/scalar.hpp"

namespace hlbm::physics {

/// A moment is named by its order along each axis, 0, 1 or 2, as in "xxy".
struct Moment {
  int index = 0;  ///< the orders, as digits to the base 3

  static constexpr int stride(int axis) {
    return axis == 0 ? 1 : axis == 1 ? 3 : axis == 2 ? 9 : 27;
  }
  constexpr explicit Moment(int digits) : index(digits) {}
  constexpr Moment(const char* axes) {
    for (const char axis : std::string_view(axes)) index += stride(axis - 'x');
  }

  constexpr int order(int axis) const { return index / stride(axis) % 3; }
  constexpr int order() const { return order(0) + order(1) + order(2); }
  constexpr Moment with(int axis, int n) const {
    return Moment(index + (n - order(axis)) * stride(axis));
  }
  /// The last axis along which it has the order n, or −1.
  constexpr int last_axis(int n) const {
    return order(2) == n ? 2 : order(1) == n ? 1 : order(0) == n ? 0 : -1;
  }
  /// A lattice has one velocity for each of its moments: c_α is 0, 1 or −1 for the orders 0, 1, 2.
  constexpr Offset velocity() const {
    return Offset::of([this](int a) { return order(a) == 2 ? -1 : order(a); });
  }
  constexpr bool operator==(const Moment&) const = default;
};

/// The moments of ρ, of ρu_α and of Π_αβ.
constexpr Moment moment() { return Moment(0); }
constexpr Moment moment(int a) { return Moment(Moment::stride(a)); }
constexpr Moment moment(int a, int b) { return Moment(Moment::stride(a) + Moment::stride(b)); }

// A table lists its moments by rising order. A stored state has its planes in the same order.
struct D1Q3 {
  static constexpr int dimensions = 1;
  static constexpr Moment moments[] = {"", "x", "xx"};
};
struct D2Q9 {
  static constexpr int dimensions = 2;
  static constexpr Moment moments[] = {"", "x", "y", "xx", "xy", "yy", "xxy", "xyy", "xxyy"};
};
struct D3Q19 {
  static constexpr int dimensions = 3;
  static constexpr Moment moments[] = {"",    "x",   "y",    "z",    "xx",  "xy",  "xz",
                                       "yy",  "yz",  "zz",   "xxy",  "xxz", "xyy", "yyz",
                                       "xzz", "yzz", "xxyy", "xxzz", "yyzz"};
};
struct D3Q27 {
  static constexpr int dimensions = 3;
  static constexpr Moment moments[] = {"",     "x",    "y",     "z",     "xx",    "xy",    "xz",
                                       "yy",   "yz",   "zz",    "xxy",   "xxz",   "xyy",   "yyz",
                                       "xzz",  "yzz",  "xyz",   "xxyy",  "xxzz",  "yyzz",  "xxyz",
                                       "xyyz", "xyzz", "xxyyz", "xxyzz", "xyyzz", "xxyyzz"};
};

/// In the order of hlbm::Lattice.
using Lattices = List<D1Q3, D2Q9, D3Q19, D3Q27>;
using LargestLattice = D3Q27;

/// The place of a moment in a lattice's table, or −1.
template <class L>
constexpr int place_of(Moment n) {
  int place = std::size(L::moments) - 1;
  while (place >= 0 && L::moments[place] != n) --place;
  return place;
}

/// Whether it has three axes, but no moment ρ u_x u_y u_z.
template <class L>
inline constexpr bool lacks_xyz = L::dimensions == 3 && place_of<L>("xyz") < 0;

/// Calls f<n>() for each moment n of the lattice.
template <class L, class F>
constexpr void for_each_moment(F f) {
  unrolled<std::size(L::moments)>([&]<int k>() { f.template operator()<L::moments[k]>(); });
}

inline constexpr int every_order = 6;

template <class L, class T>
struct Moments {
  static constexpr int size = Moment::stride(L::dimensions);
  T values[size];

  T& operator[](Moment n) { return values[n.index]; }
  const T& operator[](Moment n) const { return values[n.index]; }

  /// f<n>() for the lattice's moments of these orders. The others are absent.
  template <int lowest = 0, int highest = every_order, class F>
  static Moments of(F f) {
    Moments a;
    unrolled<size>([&]<int k>() {
      constexpr Moment n(k);
      if constexpr (place_of<L>(n) >= 0 && lowest <= n.order() && n.order() <= highest) {
        a[n] = f.template operator()<n>();
      } else {
        a[n] = absent<T>();
      }
    });
    return a;
  }

  /// Those of these orders alone.
  template <int lowest, int highest = lowest>
  Moments only() const {
    return of<lowest, highest>([this]<Moment n>() { return (*this)[n]; });
  }

  /// Calls f(a⁰, a¹, a², axis, order of a⁰) for each three moments that differ only in their order
  /// along one axis. It takes the axes one after the other, from the last to the first.
  template <class F>
  void along_each_axis(F f) {
    unrolled<L::dimensions * size>([&]<int k>() {
      constexpr int axis = L::dimensions - 1 - k / size;
      constexpr Moment n(k % size);
      if constexpr (n.order(axis) == 0) {
        f((*this)[n], (*this)[n.with(axis, 1)], (*this)[n.with(axis, 2)], axis, n.order());
      }
    });
  }
};

/// Π_α (1, u_α, u_α² − coldness)[n_α]: the moment of a unit mass that moves at u. Its temperature
/// is the lattice's if `coldness` is 0, and zero if that is cs². It needs an n above the order 0.
template <Moment n, class T, int D>
T carried_moment(const Vector<T, D>& u, double coldness) {
  constexpr int axis = std::max(n.last_axis(1), n.last_axis(2));
  T factor = n.order(axis) == 1 ? u[axis] : u[axis] * u[axis] - coldness;
  if constexpr (n.order() == n.order(axis)) {
    return factor;
  } else {
    return factor * carried_moment<n.with(axis, 0)>(u, coldness);
  }
}

/// The moments of g(c − d), for a g that has none below the order `lowest`. Along each axis, a¹
/// gains d a⁰, and a² gains 2 d a¹ + d² a⁰. So it also turns moments in the Hermite polynomials of
/// c − d into those of c.
template <int lowest, class L, class T>
Moments<L, T> shifted_by(const Vector<T, L::dimensions>& d, Moments<L, T> a) {
  a.along_each_axis([&d](T& a0, T& a1, T& a2, int axis, int order) {
    T before = a1;
    if (order >= lowest) a1 += d[axis] * a0;
    if (order + 1 >= lowest) a2 += d[axis] * (before + a1);
  });
  return a;
}

}  // namespace hlbm::physics
