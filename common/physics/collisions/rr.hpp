// Recursive regularisation: the higher moments of g¹ are rebuilt from its stress.
// Renard et al. (2021), doi:10.1016/j.jcp.2021.110649.
#pragma once

#include "common/physics/collisions/site.hpp"

namespace hlbm::physics {

struct Rr {
  static constexpr CollisionTraits traits{.name = "rr", .regularised = true};

  template <Cell C>
  static auto relax(const Site<C>& s) {
    return recursive(s.m, s.flow, s.stress(), s.kept);
  }
};

}  // namespace hlbm::physics
