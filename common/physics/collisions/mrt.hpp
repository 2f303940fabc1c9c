// Multiple relaxation times: each order of the Hermite moments relaxes at its own rate.
// Coreixas, Chopard and Latt, Phys. Rev. E 100, 033305 (2019).
#pragma once

#include "common/physics/collisions/site.hpp"

namespace hlbm::physics {

struct Mrt {
  static constexpr CollisionTraits traits{
      .name = "mrt", .needs_plane = true, .keys = {"bulk_rate", "third_rate", "fourth_rate"}};

  template <Cell C>
  static auto relax(const Site<C>& s) {
    return relaxed_by_order(s, s.g1);
  }
};

}  // namespace hlbm::physics
