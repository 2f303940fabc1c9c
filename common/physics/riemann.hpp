// Fluxes of the Euler equations along an axis, between two states of a perfect gas.
#pragma once

#include "common/physics/gas.hpp"

namespace hlbm::physics {

template <class L, class T>
T sound_speed(const Model& m, const Primitive<L, T>& gas) {
  return Math<T>::sqrt(m.gamma * gas.p / gas.rho);
}

template <class L, class T>
Conserved<L, T> conserved_of(const Model& m, const Primitive<L, T>& gas) {
  return {gas.rho, gas.rho * gas.u,
          (1 / (m.gamma - 1)) * gas.p + 0.5 * gas.rho * dot(gas.u, gas.u)};
}

/// The speeds of the outer waves between two gases: the extremes of u ∓ c over both.
template <class T>
struct OuterWaves {
  template <class L>
  OuterWaves(const Model& m, const Primitive<L, T>& left, const Primitive<L, T>& right, int axis) {
    T left_sound = sound_speed(m, left);
    T right_sound = sound_speed(m, right);
    slowest = minimum(left.u[axis] - left_sound, right.u[axis] - right_sound);
    fastest = maximum(left.u[axis] + left_sound, right.u[axis] + right_sound);
  }

  T slowest, fastest;
};

/// factor (S U − F(U)): what a wave of the speed S sweeps up of a gas.
template <class L, class T>
Conserved<L, T> swept_up(const Model& m, const Primitive<L, T>& gas, int axis, T speed, T factor) {
  auto swept = (factor * (speed - gas.u[axis])) * conserved_of(m, gas);
  T push = factor * gas.p;
  swept.momentum[axis] -= push;
  swept.energy -= push * gas.u[axis];
  return swept;
}

/// The HLLC flux: the outer waves and the contact between them. On the side K of the contact that
/// the face lies on,
///     F = [S* (S_K U_K − F_K) + S_K p* (0, n, S*)] / (S_K − S*)
/// with S_K = 0 if that wave has passed the face.
template <class L, class T>
Conserved<L, T> hllc_flux(const Model& m, const Primitive<L, T>& left, const Primitive<L, T>& right,
                          int axis, const OuterWaves<T>& waves) {
  T ul = left.u[axis];
  T ur = right.u[axis];
  T into_left = left.rho * (waves.slowest - ul);
  T into_right = right.rho * (waves.fastest - ur);
  T contact = ((right.p - left.p) + (into_left * ul - into_right * ur)) / (into_left - into_right);
  auto gas = by_sign(contact, left, right);
  T pressure = gas.p + by_sign(contact, into_left, into_right) * (contact - gas.u[axis]);
  T wave = by_sign(contact, minimum(waves.slowest, T{}), maximum(waves.fastest, T{}));
  T per_width = 1.0 / (wave - contact);
  auto flux = swept_up(m, gas, axis, wave, contact * per_width);
  T push = (wave * pressure) * per_width;
  flux.momentum[axis] += push;
  flux.energy += push * contact;
  return flux;
}

/// The HLL flux, which has the outer waves alone, and so damps contacts and slips.
template <class L, class T>
Conserved<L, T> hll_flux(const Model& m, const Primitive<L, T>& left, const Primitive<L, T>& right,
                         int axis, const OuterWaves<T>& waves) {
  T leftward = minimum(waves.slowest, T{});
  T rightward = maximum(waves.fastest, T{});
  T per_width = 1.0 / (rightward - leftward);
  return swept_up(m, right, axis, rightward, leftward * per_width) -
         swept_up(m, left, axis, leftward, rightward * per_width);
}

}  // namespace hlbm::physics
