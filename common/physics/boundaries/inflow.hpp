// A given stream.
#pragma once

#include <optional>

#include "common/physics/boundaries/place.hpp"

namespace hlbm::physics {

struct Inflow {
  static constexpr BoundaryTraits traits{.regularises = true};

  /// The gas that it lets in where ρθ is so large.
  template <class L, class T>
  static Point<L, T> gas_at(const Model& m, const Condition& c, const Prescribed& given,
                            T rho_theta) {
    auto gas = point_of<L, T>(given.rho, given.velocity, given.theta);
    if (c.gives_density && m.thermal() && !c.gives_temperature) gas.theta = rho_theta / gas.rho;
    gas.rho = rho_theta / gas.theta;
    return gas;
  }

  /// The same if the case fixes its pressure, or it enters faster than sound. Otherwise the
  /// pressure comes from inside.
  template <class L>
  static std::optional<Point<L, double>> whole_gas(const Model& m, const Condition& c,
                                                   const Prescribed& given, double entering) {
    if (c.gives_density && (c.gives_temperature || !m.thermal())) {
      return point_of<L>(given.rho, given.velocity, given.theta);
    }
    const auto whole = gas_at<L>(m, c, given, given.pressure / cs2);
    if (c.gives_pressure || entering >= sound_speed(m, whole.theta)) return whole;
    return {};
  }

  /// Where the case fixes the whole gas, that is the ghost. Otherwise the velocity holds on the
  /// surface itself. A ghost that is denser than its image mirrors the momentum, since it would
  /// return more of that than it got, and so feed the mode of two cells.
  template <class Place>
  static auto ghost(const Place& at, int depth) {
    using L = typename Place::Lattice;
    using T = typename Place::Scalar;
    const Prescribed& given = at.given();
    const auto whole = whole_gas<L>(at.m, at.condition, given, -dot(at.normal(), given.velocity));
    if (whole) return point_of<L, T>(whole->rho, whole->u, whole->theta);
    auto image = at.inside(depth);
    T rho_theta = balanced_density(at, image, image.theta, 2 * depth + 1) * image.theta;
    auto ghost = gas_at<L>(at.m, at.condition, given, rho_theta);
    ghost.u = ghost.u + minimum(Math<T>::constant(1), image.rho / ghost.rho) * (ghost.u - image.u);
    return ghost;
  }
};

}  // namespace hlbm::physics
