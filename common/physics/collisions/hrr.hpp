// Hybrid recursive regularisation: as `rr`, from the stress a_αβ = σ a^PR_αβ − (1−σ) τ̌ p S_αβ.
// Renard et al. (2021), doi:10.1016/j.jcp.2021.110649.
#pragma once

#include "common/physics/collisions/site.hpp"

namespace hlbm::physics {

struct Hrr {
  static constexpr CollisionTraits traits{.name = "hrr", .regularised = true, .keys = {"sigma"}};

  template <Cell C>
  static auto relax(const Site<C>& s) {
    const double sigma = s.m.sigma;
    auto fd = gradient_stress(s.m, s.cell, s.flow, 1 - sigma);
    auto a = C::Moments::template of<2, 2>([&]<Moment n>() { return sigma * s.g1[n] + fd[n]; });
    return recursive(s.m, s.flow, a, s.kept);
  }
};

}  // namespace hlbm::physics
