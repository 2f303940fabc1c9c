// Arithmetic on points and directions in space.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>

namespace hlbm::geometry {

using Vector = std::array<double, 3>;

/// a + factor b.
inline Vector moved(const Vector& a, double factor, const Vector& b) {
  return {a[0] + factor * b[0], a[1] + factor * b[1], a[2] + factor * b[2]};
}
inline Vector minus(const Vector& a, const Vector& b) { return moved(a, -1, b); }
inline Vector scaled(double factor, const Vector& a) { return moved({}, factor, a); }
inline double dot(const Vector& a, const Vector& b) {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}
inline Vector cross(const Vector& a, const Vector& b) {
  return {a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]};
}
inline double length(const Vector& a) { return std::sqrt(dot(a, a)); }
inline double distance(const Vector& a, const Vector& b) { return length(minus(a, b)); }
/// Zero stays zero.
inline Vector unit(const Vector& a) { return length(a) > 0 ? scaled(1 / length(a), a) : a; }

inline Vector along(int axis) {
  Vector direction{};
  direction[axis] = 1;
  return direction;
}

/// The least box along the axes that holds some points.
struct Bounds {
  Vector low{HUGE_VAL, HUGE_VAL, HUGE_VAL}, high{-HUGE_VAL, -HUGE_VAL, -HUGE_VAL};

  void include(const Vector& point) {
    for (int a = 0; a < 3; ++a) {
      low[a] = std::min(low[a], point[a]);
      high[a] = std::max(high[a], point[a]);
    }
  }
  double diagonal() const { return distance(low, high); }
};

template <class Points>
Bounds bounds_of(const Points& points) {
  Bounds bounds;
  for (const Vector& point : points) bounds.include(point);
  return bounds;
}

}  // namespace hlbm::geometry
