// The example of docs/extending.md.
#pragma once

#include "common/physics/collisions/site.hpp"

namespace hlbm::physics::example {

struct Split {
  static constexpr CollisionTraits traits{.name = "split", .needs_plane = true};

  template <Cell C>
  static auto relax(const Site<C>& s) {
    auto left = recursive(s.m, s.flow, s.stress(), s.kept);
    for_each_moment<typename C::Lattice>([&]<Moment n>() {
      if (n.order() > 3) left[n] = s.kept * s.g1[n];
    });
    return left;
  }
};

}  // namespace hlbm::physics::example
