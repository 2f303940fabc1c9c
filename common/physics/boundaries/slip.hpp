// A plane of symmetry, or a wall without friction and heat flux.
#pragma once

#include "common/physics/boundaries/place.hpp"

namespace hlbm::physics {

struct Slip {
  static constexpr BoundaryTraits traits{
      .closed = true, .follows = true, .filtered = true, .mirrors = true};

  template <class Place>
  static auto ghost(const Place& at, int depth) {
    auto ghost = at.inside(depth);
    ghost.u = ghost.u - (2.0 * dot(ghost.u, at.normal())) * at.normal();
    if (at.m.forced) ghost.rho = balanced_density(at, ghost, ghost.theta, 2 * depth + 1);
    return ghost;
  }

  template <class Place>
  static auto link(const Link<Place>& link) {
    return link.mirrored;
  }
};

}  // namespace hlbm::physics
