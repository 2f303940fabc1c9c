// The equilibrium, after Renard et al. (2021), doi:10.1016/j.jcp.2021.110649. With
// a_αα = ρ u_α² + ρ cs² (θ−1), the moment of the orders n is
//     a_n = ρ Π_α (1, u_α, a_αα/ρ)[n_α]
// `second` keeps these up to the second order, `third` up to the third, and `product` keeps all.
// `fourth_order_equilibrium` adds −ρ (θ−1) H_n(0) above the third order: −ρ cs⁴ (θ−1) to a_xxyy.
//
// `pressure` is a gas at the lattice's temperature plus cold dust, and so linear in ρ at fixed p
// and u:
//     a_n = ρθ Π_α (1, u_α, u_α²)[n_α] + ρ (1−θ) Π_α (1, u_α, u_α² − cs²)[n_α]
// Up to the third order it is the same as the others.
#pragma once

#include "common/physics/gas.hpp"

namespace hlbm::physics {

/// `flow` gives u and θ, and the momentum j is passed on as it is. `added_pressure` is that of the
/// shock sensor.
template <class L, class T>
Moments<L, T> equilibrium(const Model& m, const Point<L, T>& flow,
                          const Vector<T, L::dimensions>& j, T added_pressure = absent<T>()) {
  T excess = flow.pressure() - cs2 * flow.rho;
  Moments<L, T> product;
  for_each_moment<L>([&]<Moment n>() {
    constexpr int odd = n.last_axis(1);
    constexpr int even = n.last_axis(2);
    if constexpr (n.order() == 0) {
      product[n] = flow.rho;
    } else if constexpr (n.order() == 1) {
      product[n] = j[odd];
    } else if constexpr (odd >= 0) {
      product[n] = product[n.with(odd, 0)] * flow.u[odd];
    } else if constexpr (n.order() == 2) {
      product[n] = j[even] * flow.u[even] + (excess + added_pressure);
    } else if (m.equilibrium == Equilibrium::product) {
      product[n] = product[n.with(even, 0)] * product[moment(even, even)] * (1.0 / flow.rho);
    } else if (m.equilibrium == Equilibrium::pressure) {
      product[n] = product[n.with(even, 0)] * (flow.u[even] * flow.u[even]) +
                   (excess + added_pressure) * carried_moment<n.with(even, 0)>(flow.u, cs2);
    } else {
      product[n] = absent<T>();
    }
  });
  return Moments<L, T>::of([&]<Moment n>() {
    const bool kept = n.order() <= 2 || m.keeps_every_order() ||
                      (n.order() == 3 && m.equilibrium == Equilibrium::third);
    T a = kept ? product[n] : absent<T>();
    if (n.order() > 3 && n.last_axis(1) < 0 && m.fourth_order_equilibrium) {
      a += (n.order() == 4 ? -cs2 : cs2 * cs2) * excess;
    }
    return a;
  });
}

template <class L, class T>
Moments<L, T> equilibrium(const Model& m, const Point<L, T>& flow) {
  return equilibrium(m, flow, flow.rho * flow.u);
}

}  // namespace hlbm::physics
