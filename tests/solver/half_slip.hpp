// The example of docs/extending.md.
#pragma once

#include "common/physics/boundaries/slip.hpp"
#include "common/physics/boundaries/wall.hpp"

namespace hlbm::physics::example {

struct HalfSlip {
  static constexpr BoundaryTraits traits{.closed = true, .follows = true};

  template <class Place>
  static auto ghost(const Place& at, int depth) {
    auto ghost = Wall::ghost(at, depth);
    ghost.u = 0.5 * (ghost.u + Slip::ghost(at, depth).u);
    return ghost;
  }

  template <class Place>
  static auto link(const Link<Place>& link) {
    return 0.5 * (Wall::link(link) + Slip::link(link));
  }
};

}  // namespace hlbm::physics::example
