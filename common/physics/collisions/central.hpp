// Central moments: as `mrt`, in the Hermite polynomials of c − u.
// Coreixas, Chopard and Latt, Phys. Rev. E 100, 033305 (2019).
#pragma once

#include "common/physics/collisions/site.hpp"

namespace hlbm::physics {

struct Central {
  static constexpr CollisionTraits traits{
      .name = "central", .needs_plane = true, .keys = {"bulk_rate", "third_rate", "fourth_rate"}};

  template <Cell C>
  static auto relax(const Site<C>& s) {
    auto central = shifted_by<2>(-s.flow.u, s.g1);
    return shifted_by<2>(s.flow.u, relaxed_by_order(s, central));
  }
};

}  // namespace hlbm::physics
