// Keeps density and pressure positive, one face at a time, by moving a flux towards one of first
// order. The idea is that of Hu, Adams and Shu, arXiv:1203.1540. The allotments are this project's
// own, and allow twice their time step.
//
// A node allots to its upper and lower face along each axis a
//     B± = (w_a U ± F_a(U))/2,    w_a = |u_a| + (0.98 − Σ_b |u_b|)/D.
// These add up to 0.98 U. A sum of gases is a gas, so the node keeps 2% of its density and pressure
// if each allotment is still a gas after the face's flux has left it. The flux of first order sees
// to that wherever Σ_a (|u_a| + c) ≤ 0.98.
#pragma once

#include "common/physics/riemann.hpp"

namespace hlbm::physics {

/// ((|u_a| + spare) U + sign F_a(U))/2, which is a gas if spare ≥ c.
template <class L, class T>
Conserved<L, T> allotment(const Model& m, const Primitive<L, T>& gas, int a, double sign, T spare) {
  T share = 0.5 * ((magnitude(gas.u[a]) + sign * gas.u[a]) + spare);
  auto allotted = share * conserved_of(m, gas);
  allotted.momentum[a] += (0.5 * sign) * gas.p;
  allotted.energy += (0.5 * sign) * gas.p * gas.u[a];
  return allotted;
}

/// w_a − |u_a|.
template <class L, class T>
T spare_speed(const Primitive<L, T>& gas) {
  constexpr double allotted = 0.98;
  return (1.0 / L::dimensions) *
         (allotted - sum_over_axes<L>([&](int a) { return magnitude(gas.u[a]); }));
}

/// The symmetric form whose square, 2ρE − |ρu|², has the sign of the pressure of a positive mass.
template <class L, class T>
T pressure_form(const Conserved<L, T>& x, const Conserved<L, T>& y) {
  return (x.mass * y.energy + y.mass * x.energy) - dot(x.momentum, y.momentum);
}

/// The largest share of `change`, up to 1, that leaves a gas a gas. It is a root of a quadratic.
template <class L, class T>
T positive_share(const Conserved<L, T>& gas, const Conserved<L, T>& change) {
  T own = maximum(pressure_form(gas, gas), Math<T>::constant(1e-200));
  T mixed = pressure_form(gas, change);
  T discriminant = maximum(mixed * mixed - own * pressure_form(change, change), T{});
  return own / maximum(Math<T>::sqrt(discriminant) - mixed, own);
}

/// Negative if the flux takes more from a node than it allots to its face on the side `sign`. It
/// is reckoned in the node's own frame, where a cold, fast gas loses fewer digits.
template <class L, class T>
T positive_margin(const Model& m, const Conserved<L, T>& flux, const Primitive<L, T>& gas, int a,
                  double sign) {
  T share = 0.5 * (magnitude(gas.u[a]) + spare_speed(gas)) + (0.5 * sign) * gas.u[a];
  auto momentum = flux.momentum - flux.mass * gas.u;
  T twice_energy = 2.0 * flux.energy - dot(gas.u, flux.momentum + momentum);
  momentum[a] -= 0.5 * gas.p;
  T mass = share * gas.rho - sign * flux.mass;
  T twice_heat = share * ((2 / (m.gamma - 1)) * gas.p) - sign * twice_energy;
  return minimum(mass, mass * twice_heat - dot(momentum, momentum));
}

/// The same for both nodes of a face along the axis a.
template <class L, class T>
T face_margin(const Model& m, const Conserved<L, T>& flux, const Primitive<L, T>& left,
              const Primitive<L, T>& right, int a) {
  return minimum(positive_margin(m, flux, left, a, 1), positive_margin(m, flux, right, a, -1));
}

/// The flux through that face, limited as far as its two nodes need. Where the margin is not
/// negative, that is `flux` to the last bit.
template <class L, class T>
Conserved<L, T> keep_positive(const Model& m, const Conserved<L, T>& flux,
                              const Primitive<L, T>& left, const Primitive<L, T>& right, int a) {
  T margin = face_margin(m, flux, left, right, a);
  // The flux of first order splits each node's own by its fastest wave.
  T left_sound = sound_speed(m, left);
  T right_sound = sound_speed(m, right);
  auto rightward = allotment(m, left, a, 1, left_sound);
  auto leftward = allotment(m, right, a, -1, right_sound);
  auto safe = rightward - leftward;
  // A node whose step is too long for the guarantee allots more than it has. With less, the limit
  // would act on a uniform flow.
  auto unspent = [&](const Primitive<L, T>& gas, T sound) {
    return (0.5 * maximum(spare_speed(gas) - sound, T{})) * conserved_of(m, gas);
  };
  T share = minimum(positive_share(unspent(left, left_sound) + leftward, safe - flux),
                    positive_share(unspent(right, right_sound) + rightward, flux - safe));
  return by_sign(margin, flux, flux + (1.0 - share) * (safe - flux));
}

}  // namespace hlbm::physics
