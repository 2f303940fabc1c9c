// The geometry of wavenumbers: lengths, directions, and the sets of them that searches sample.
#pragma once

#include <cmath>
#include <numbers>
#include <vector>

#include "hlbm/wavenumber.hpp"

namespace hlbm {

inline double inner(const Wavenumber& a, const Wavenumber& b) {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

inline Wavenumber cross_product(const Wavenumber& a, const Wavenumber& b) {
  return {a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]};
}

inline double length_of(const Wavenumber& k) {
  return k[2] == 0 ? std::hypot(k[0], k[1]) : std::hypot(k[0], k[1], k[2]);
}

/// The largest modulus of a component, which is π at the edge of the grid's wavenumbers.
inline double largest_part(const Wavenumber& k) {
  return std::fmax(std::fmax(std::abs(k[0]), std::abs(k[1])), std::abs(k[2]));
}

/// With as many components as a result in these dimensions has.
inline Wavenumber in_dimensions(const Wavenumber& k, int dimensions) {
  return dimensions == 3 ? Wavenumber{k[0], k[1], k[2]} : Wavenumber{k[0], k[1]};
}

/// Of unit length, and along x if k is zero.
inline Wavenumber direction_of(const Wavenumber& k) {
  const double length = length_of(k);
  return length > 0 ? k / length : k + Wavenumber{1, 0};
}

/// A direction in degrees, as flow.angle and flow.elevation give that of the flow.
struct Heading {
  double angle = 0;
  double elevation = 0;
};

inline Heading heading_of(const Wavenumber& k) {
  constexpr double pi = std::numbers::pi;
  return {std::atan2(k[1] + 0.0, k[0] + 0.0) * 180 / pi,  // Never −0.
          std::atan2(k[2] + 0.0, std::hypot(k[0], k[1])) * 180 / pi};
}

/// Exact along the axes, so that a line there has no other component.
inline Wavenumber unit_vector(double degrees, double elevation = 0) {
  const auto on_circle = [](double angle) {
    const double radians = std::remainder(angle, 360.0) * std::numbers::pi / 180;
    const auto snapped = [](double x) { return std::abs(x) < 1e-15 ? 0 : x; };
    return Wavenumber{snapped(std::cos(radians)), snapped(std::sin(radians))};
  };
  if (elevation == 0) return on_circle(degrees);
  const Wavenumber rising = on_circle(elevation);
  return rising[0] * on_circle(degrees) + Wavenumber{0, 0, rising[1]};
}

/// Three unit vectors at right angles: one `along` a wave, and the velocities of its shear waves.
/// The `first` lies in the x–y plane, along y for a wave along z. The `second` is along × first.
struct WaveFrame {
  explicit WaveFrame(const Wavenumber& unit) : along(unit) {
    if (unit[2] == 0) {
      first = {-unit[1], unit[0]};
      return;
    }
    const double level = std::hypot(unit[0], unit[1]);
    if (level > 0) first = {-unit[1] / level, unit[0] / level};
    second = cross_product(along, first);
  }

  Wavenumber along, first{0, 1}, second{0, 0, 1};
};

/// Each component within ±π, where M(k) is the same.
inline Wavenumber within_zone(Wavenumber k) {
  for (double& part : k) part = std::remainder(part, 2 * std::numbers::pi);
  return k;
}

/// The same wave, with its last component that is not zero above zero: M is periodic, and M(−k) is
/// the conjugate of M(k).
inline Wavenumber folded(const Wavenumber& k, int dimensions) {
  const Wavenumber own = in_dimensions(within_zone(k), dimensions);
  if (dimensions == 1) return {std::abs(own[0]), 0};
  return own[own[2] != 0 ? 2 : 1] < 0 ? -1.0 * own : own;
}

/// k = 0 and the waves of two cells, at which M(k) is real.
inline std::vector<Wavenumber> real_wavenumbers(int dimensions) {
  std::vector<Wavenumber> k(std::size_t{1} << dimensions, in_dimensions({}, dimensions));
  for (std::size_t n = 0; n < k.size(); ++n) {
    for (int axis = 0; axis < dimensions; ++axis) {
      if ((n >> axis & 1) != 0) k[n][axis] = std::numbers::pi;
    }
  }
  return k;
}

/// The multiples of π/steps with every wave once or nearly so, starting with k = 0.
inline std::vector<Wavenumber> half_grid(int dimensions, int steps) {
  const double spacing = std::numbers::pi / steps;
  std::vector<Wavenumber> k;
  for (int l = 0; l <= (dimensions == 3 ? steps : 0); ++l) {
    for (int j = l == 0 ? 0 : 1 - steps; j <= (dimensions > 1 ? steps : 0); ++j) {
      for (int i = l == 0 && j == 0 ? 0 : 1 - steps; i <= steps; ++i)
        k.push_back(in_dimensions({i * spacing, j * spacing, l * spacing}, dimensions));
    }
  }
  return k;
}

/// The axes and diagonals of a cube, as 13 unit vectors of which no two are opposite.
inline std::vector<Wavenumber> cube_directions() {
  std::vector<Wavenumber> all;
  for (int n = 14; n < 27; ++n) {
    const int row = n / 3 % 3;
    const int layer = n / 9;
    all.push_back(direction_of({n % 3 - 1.0, row - 1.0, layer - 1.0}));
  }
  return all;
}

/// The share of its usual wavenumbers, or states, that a search in three dimensions can afford for
/// a step of this order. A regularised thermal scheme, with 11 components, gets all.
inline double affordable_share(int components) {
  return std::fmin(1, std::pow(11.0 / components, 2));
}

}  // namespace hlbm
