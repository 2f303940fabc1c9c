// Projected regularisation: g¹ is its stress, and nothing higher.
// Renard et al. (2021), doi:10.1016/j.jcp.2021.110649.
#pragma once

#include "common/physics/collisions/site.hpp"

namespace hlbm::physics {

struct Pr {
  static constexpr CollisionTraits traits{.name = "pr", .regularised = true};

  template <Cell C>
  static auto relax(const Site<C>& s) {
    return scaled<2>(s.kept, s.g1);
  }
};

}  // namespace hlbm::physics
