// Wavenumbers, and the other vectors that an analysis returns.
#pragma once

#include <array>
#include <complex>
#include <cstddef>
#include <initializer_list>
#include <span>
#include <utility>

#include "hlbm/case.hpp"

namespace hlbm {

/// {x, y}, or in three dimensions {x, y, z}. Below three it serves as a std::array<T, 2> does, and
/// its z reads as zero. A structured binding gives x and y alone.
template <class T>
class Coordinates {
 public:
  using value_type = T;
  using iterator = T*;
  using const_iterator = const T*;

  constexpr Coordinates() = default;
  constexpr Coordinates(std::initializer_list<T> parts) : Coordinates(std::span<const T>(parts)) {}
  template <std::size_t count>
  constexpr Coordinates(const std::array<T, count>& parts)
      : Coordinates(std::span<const T>(parts)) {}
  constexpr explicit Coordinates(std::span<const T> parts) : has_z_(parts.size() == 3) {
    if (parts.size() > 3) throw InputError("a vector has at most three components");
    for (std::size_t axis = 0; axis < parts.size(); ++axis) parts_[axis] = parts[axis];
  }
  constexpr operator std::array<T, 2>() const { return {parts_[0], parts_[1]}; }

  constexpr T& operator[](std::size_t axis) { return parts_[axis]; }
  constexpr const T& operator[](std::size_t axis) const { return parts_[axis]; }
  constexpr const T& at(std::size_t axis) const { return parts_.at(axis); }

  /// 3 if it was given a z, and else 2.
  constexpr std::size_t size() const { return has_z_ || parts_[2] != T{} ? 3 : 2; }
  constexpr const T* data() const { return parts_.data(); }
  constexpr T* begin() { return parts_.data(); }
  constexpr T* end() { return begin() + size(); }
  constexpr const T* begin() const { return data(); }
  constexpr const T* end() const { return begin() + size(); }

  template <std::size_t axis>
  constexpr T& get() {
    return parts_[axis];
  }
  template <std::size_t axis>
  constexpr const T& get() const {
    return parts_[axis];
  }

  friend constexpr bool operator==(const Coordinates& a, const Coordinates& b) {
    return a.parts_ == b.parts_;
  }
  friend constexpr Coordinates operator+(Coordinates a, const Coordinates& b) {
    for (std::size_t axis = 0; axis < 3; ++axis) a[axis] += b[axis];
    a.has_z_ = a.has_z_ || b.has_z_;
    return a;
  }
  friend constexpr Coordinates operator*(T factor, Coordinates a) {
    for (T& part : a) part *= factor;
    return a;
  }
  friend constexpr Coordinates operator/(Coordinates a, T divisor) {
    for (T& part : a) part /= divisor;
    return a;
  }
  friend constexpr Coordinates operator-(const Coordinates& a, const Coordinates& b) {
    return a + T{-1} * b;
  }

 private:
  std::array<T, 3> parts_{};
  bool has_z_ = false;
};

/// In radians a cell; ky is zero in one dimension.
using Wavenumber = Coordinates<double>;
/// With an imaginary part, a wave grows or decays in space.
using ComplexWavenumber = Coordinates<std::complex<double>>;

}  // namespace hlbm

template <class T>
struct std::tuple_size<hlbm::Coordinates<T>> : std::integral_constant<std::size_t, 2> {};
template <std::size_t axis, class T>
struct std::tuple_element<axis, hlbm::Coordinates<T>> {
  using type = T;
};
