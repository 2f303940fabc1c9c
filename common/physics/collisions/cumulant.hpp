// Cumulants: as `central`, with κ_xxyy − (κ_xx κ_yy + 2 κ_xy²)/ρ in place of the central moment
// κ_xxyy. The lower cumulants are central moments.
// Coreixas, Chopard and Latt, Phys. Rev. E 100, 033305 (2019).
#pragma once

#include "common/physics/collisions/site.hpp"

namespace hlbm::physics {

struct Cumulant {
  static constexpr CollisionTraits traits{.name = "cumulant",
                                          .needs_plane = true,
                                          .keys = {"bulk_rate", "third_rate", "fourth_rate"},
                                          .most_dimensions = 2};

  template <Cell C>
  static auto relax(const Site<C>& s) {
    // The term in 1/ρ of feq + g¹, less that of feq. Its part in cs² is what makes a central moment
    // a Hermite one, which leaves the stress of feq as p − ρ cs² on the diagonal.
    auto excess = s.eq[moment(0, 0)] - s.eq[moment(0)] * s.flow.u[0];
    auto add_products = [&](double sign, typename C::Moments a) {
      for_each_moment<typename C::Lattice>([&]<Moment n>() {
        if constexpr (n.order() == 4 && n.last_axis(1) < 0) {
          constexpr int y = n.last_axis(2);
          constexpr int x = n.with(y, 0).last_axis(2);
          auto xx = a[moment(x, x)], xy = a[moment(x, y)], yy = a[moment(y, y)];
          a[n] += sign * ((excess * (xx + yy) + xx * yy + (xy + xy) * xy) * (1.0 / s.flow.rho));
        }
      });
      return a;
    };
    auto cumulants = add_products(-1, shifted_by<2>(-s.flow.u, s.g1));
    return shifted_by<2>(s.flow.u, add_products(1, relaxed_by_order(s, cumulants)));
  }
};

}  // namespace hlbm::physics
