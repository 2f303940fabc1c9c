// Two relaxation times: the even moments relax at 1/τ̌ and the odd ones at 1/τ⁻, with
//     (τ̌ − ½)(τ⁻ − ½) = magic
// Coreixas, Chopard and Latt, Phys. Rev. E 100, 033305 (2019).
#pragma once

#include "common/physics/collisions/site.hpp"

namespace hlbm::physics {

struct Trt {
  static constexpr CollisionTraits traits{.name = "trt", .needs_plane = true, .keys = {"magic"}};

  template <Cell C>
  static auto relax(const Site<C>& s) {
    // τ̌ − ½ = μ/p, so τ⁻ − ½ = magic p/μ.
    auto odd_viscosity = s.m.magic * s.flow.pressure();
    auto half_mu = (0.5 * s.m.viscosity) * transport_at(s.m, s.cell);
    auto kept_odd = (odd_viscosity - half_mu) / (odd_viscosity + half_mu);
    return C::Moments::template of<2>(
        [&]<Moment n>() { return (n.order() % 2 == 1 ? kept_odd : s.kept) * s.g1[n]; });
  }
};

}  // namespace hlbm::physics
