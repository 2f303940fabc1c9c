// Fluxes of the Euler equations along an axis, between two states of a perfect gas.
#pragma once

#include "common/physics/gas.hpp"

namespace hlbm::physics {

/// A state with what the fluxes need of it.
template <class L, class T>
struct EulerState {
  EulerState(const Model& m, const Primitive<L, T>& gas, int axis)
      : p(gas.p),
        normal(gas.u[axis]),
        sound(Math<T>::sqrt(m.gamma * p / gas.rho)),
        held{gas.rho, gas.rho * gas.u, (1 / (m.gamma - 1)) * p + 0.5 * gas.rho * dot(gas.u, gas.u)},
        flux{held.momentum[axis], held.momentum[axis] * gas.u, (held.energy + p) * normal} {
    flux.momentum[axis] += p;
  }

  T p, normal, sound;
  Conserved<L, T> held, flux;
};

/// The HLLC flux: two sound waves and the contact between them. The outer speeds are the extremes
/// of u ∓ c over both sides. On the side K of the contact that the face lies on,
///     F = [S* (S_K U_K − F_K) + S_K p* (0, n, S*)] / (S_K − S*)
/// with S_K = 0 if that wave has passed the face.
template <class L, class T>
Conserved<L, T> hllc_flux(const EulerState<L, T>& left, const EulerState<L, T>& right, int axis) {
  T ul = left.normal;
  T ur = right.normal;
  T slowest = minimum(ul - left.sound, ur - right.sound);
  T fastest = maximum(ul + left.sound, ur + right.sound);
  T into_left = left.held.mass * (slowest - ul);
  T into_right = right.held.mass * (fastest - ur);
  T contact = ((right.p - left.p) + (into_left * ul - into_right * ur)) / (into_left - into_right);
  T pressure =
      by_sign(contact, left.p + into_left * (contact - ul), right.p + into_right * (contact - ur));
  T wave = by_sign(contact, minimum(slowest, T{}), maximum(fastest, T{}));
  auto flux = contact * (wave * by_sign(contact, left.held, right.held) -
                         by_sign(contact, left.flux, right.flux));
  flux.momentum[axis] += wave * pressure;
  flux.energy += wave * pressure * contact;
  return (1.0 / (wave - contact)) * flux;
}

/// The local Lax–Friedrichs flux.
template <class L, class T>
Conserved<L, T> lax_friedrichs_flux(const EulerState<L, T>& left, const EulerState<L, T>& right) {
  T speed = maximum(magnitude(left.normal) + left.sound, magnitude(right.normal) + right.sound);
  return 0.5 * ((left.flux + right.flux) - speed * (right.held - left.held));
}

/// How much of the way from `safe` to `wanted` keeps a hundredth of the former's density and
/// pressure. The pressure is concave in the conserved values, so its chord errs on the safe side.
template <class L, class T>
T positive_share(const Conserved<L, T>& safe, const Conserved<L, T>& wanted) {
  T tiny = Math<T>::constant(1e-100);
  auto share = [&tiny](T from, T to) {
    T start = maximum(from, tiny);
    T allowed = 0.99 * start;
    return allowed / maximum(start - to, allowed);
  };
  auto internal_energy = [&tiny](const Conserved<L, T>& u) {
    return u.energy - 0.5 * dot(u.momentum, u.momentum) / maximum(u.mass, tiny);
  };
  T by_density = share(safe.mass, wanted.mass);
  return by_density *
         share(internal_energy(safe), internal_energy(safe + by_density * (wanted - safe)));
}

/// `flux`, moved towards that of Lax and Friedrichs as far as it takes to keep density and pressure
/// positive: Hu, Adams and Shu, arXiv:1203.1540. A node's new state is the mean, over its 2D faces,
/// of U ∓ 2D (F − F(U)), and each face keeps its own term positive. That is certain to succeed
/// where |u| + c ≤ 1/(2D).
template <class L, class T>
Conserved<L, T> keep_positive(const Model& m, const Conserved<L, T>& flux,
                              const EulerState<L, T>& left, const EulerState<L, T>& right) {
  constexpr double faces = 2 * L::dimensions;
  // While |u| + c ≤ 1, the safe terms hold less than this much mass and energy. Terms that keep a
  // hundredth of that need no more care, and nearly all do.
  T most_mass = (1 + faces) * (left.held.mass + right.held.mass);
  T most_energy = ((1 + faces) * m.gamma) * (left.held.energy + right.held.energy);
  auto shortfall = [&](const EulerState<L, T>& node, double weight) {
    auto u = node.held + weight * (flux - node.flux);
    return maximum(0.01 * most_mass - u.mass,
                   0.5 * dot(u.momentum, u.momentum) + u.mass * (0.01 * most_energy - u.energy));
  };
  T doubt = maximum(maximum(shortfall(left, -faces), shortfall(right, faces)), T{});
  if (Math<T>::surely_zero(doubt)) return flux;

  auto safe = lax_friedrichs_flux(left, right);
  auto share = [&](const EulerState<L, T>& node, double weight) {
    return positive_share(node.held + weight * (safe - node.flux),
                          node.held + weight * (flux - node.flux));
  };
  T lost = 1.0 - minimum(share(left, -faces), share(right, faces));
  return by_sign(-doubt, flux, flux + lost * (safe - flux));
}

}  // namespace hlbm::physics
