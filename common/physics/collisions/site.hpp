// What a collision is given, and the arithmetic of g¹ that several collisions share. A g¹ has no
// mass or momentum, so its moments start at the second order.
#pragma once

#include "common/physics/viscosity.hpp"

namespace hlbm::physics {

/// A cell that is about to collide.
template <Cell C>
struct Site {
  using T = typename C::Scalar;
  using Moments = typename C::Moments;

  const Model& m;
  const C& cell;
  Point<typename C::Lattice, T> flow;
  Moments eq;  ///< feq
  Moments g1;  ///< g − feq + ψ/2; absent above the second order unless the state stores that
  T kept;      ///< 1 − 1/τ̌, the share of the shear stress that outlasts the collision

  Moments stress() const { return g1.template only<2>(); }
};

/// The moments of a g¹ up to the order `highest`, times a factor.
template <int highest = every_order, class L, class T>
Moments<L, T> scaled(T factor, const Moments<L, T>& a) {
  return Moments<L, T>::template of<2, highest>([&]<Moment n>() { return factor * a[n]; });
}

/// τ̌ p = μ + p/2.
template <Cell C, class L, class T>
T lattice_viscosity(const Model& m, const C& cell, const Point<L, T>& flow) {
  return m.viscosity * transport_at(m, cell) + 0.5 * flow.pressure();
}

/// The stress that the velocity gradients call for, times `weight`: −τ̌ p S_αβ.
template <Cell C, class L, class T>
Moments<L, T> gradient_stress(const Model& m, const C& cell, const Point<L, T>& flow,
                              double weight) {
  return scaled<2>(-0.5 * weight * lattice_viscosity(m, cell, flow), twice_strain_rate(m, cell));
}

/// The g¹ that follows from a stress by recursion, times `factor`: it has no other moment in the
/// frame of the flow. It reaches every order if the equilibrium does, and otherwise the third.
template <class L, class T>
Moments<L, T> recursive(const Model& m, const Point<L, T>& flow, const Moments<L, T>& stress,
                        T factor) {
  auto g1 = shifted_by<2>(flow.u, stress);
  return Moments<L, T>::template of<2>([&]<Moment n>() {
    return n.order() <= 3 || m.keeps_every_order() ? factor * g1[n] : absent<T>();
  });
}

/// What is left of the moments `a` of g¹ when the traceless stress relaxes at 1/τ̌, the trace at
/// `bulk_rate`, the third order at `third_rate`, and the higher ones at `fourth_rate`.
template <Cell C, class L, class T>
Moments<L, T> relaxed_by_order(const Site<C>& s, const Moments<L, T>& a) {
  const Model& m = s.m;
  auto kept_at = [&s](double rate) {
    return rate == shear_rate ? s.kept : Math<T>::constant(1 - rate);
  };
  auto left = scaled<2>(s.kept, a);
  if (m.bulk_rate != shear_rate) {
    left = with_isotropic_part(left, kept_at(m.bulk_rate) * isotropic_part(a));
  }
  for_each_stored<L>(m, [&]<Moment n>() {
    if (n.order() > 2) left[n] = kept_at(n.order() == 3 ? m.third_rate : m.fourth_rate) * a[n];
  });
  return left;
}

}  // namespace hlbm::physics
