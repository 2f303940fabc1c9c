// The collision of Bhatnagar, Gross and Krook: every moment relaxes at 1/τ̌.
// Renard et al. (2021), doi:10.1016/j.jcp.2021.110649.
#pragma once

#include "common/physics/collisions/site.hpp"

namespace hlbm::physics {

struct Bgk {
  static constexpr CollisionTraits traits{.name = "bgk"};

  template <Cell C>
  static auto relax(const Site<C>& s) {
    return scaled(s.kept, s.g1);
  }
};

}  // namespace hlbm::physics
