// Hybrid recursive regularisation: as `rr`, from the stress a_αβ = σ a^PR_αβ − (1−σ) τ̌ p S_αβ.
// Renard et al. (2021), doi:10.1016/j.jcp.2021.110649.
//
// `long_sigma` adds (σ_long − σ) G(a^PR + τ̌ p S), where G is the average (¼, ½, ¼) along each axis.
// The weight then runs from σ_long in the longest waves to σ in the shortest.
#pragma once

#include "common/physics/collisions/site.hpp"

namespace hlbm::physics {

/// G of a field, over the axes up to `axis`, times 4 for each of them.
template <int axis, Cell C>
auto smoothed(const C& cell, Field field, Offset at = {}) {
  if constexpr (axis < 0) {
    return cell.get(field, at);
  } else {
    auto f = [&](int n) { return smoothed<axis - 1>(cell, field, at + along(axis, n)); };
    return (f(-1) + f(1)) + 2.0 * f(0);
  }
}

struct Hrr {
  static constexpr CollisionTraits traits{
      .name = "hrr", .regularised = true, .keys = {"sigma", "long_sigma"}};

  template <Cell C>
  static auto relax(const Site<C>& s) {
    const double sigma = s.m.sigma;
    auto fd = gradient_stress(s.m, s.cell, s.flow, 1 - sigma);
    auto a = C::Moments::template of<2, 2>([&]<Moment n>() {
      auto blend = sigma * s.g1[n] + fd[n];
      if (!s.m.averages_stress) return blend;
      return blend + (s.m.added_sigma / (1 << 2 * C::dimensions)) *
                         smoothed<C::dimensions - 1>(s.cell, stress_excess<typename C::Lattice, n>);
    });
    return recursive(s.m, s.flow, a, s.kept);
  }
};

}  // namespace hlbm::physics
