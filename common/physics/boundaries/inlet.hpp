// Gas from a reservoir, which expands without loss and enters along the normal.
#pragma once

#include <algorithm>

#include "common/physics/boundaries/open_end.hpp"

namespace hlbm::physics {

struct Inlet : OpenRule {
  /// The reservoir's gas at a speed, which is at most that of sound. With h = u²/(2 cs² θ₀),
  ///     θ/θ₀ = 1 − h (γ−1)/γ,    p/p₀ = (θ/θ₀)^(γ/(γ−1)), or exp(−h) in an athermal gas
  template <class L, class T>
  static Point<L, T> expanded(const Model& m, const Prescribed& reservoir, T speed) {
    T h = minimum(speed * speed * (0.5 / (cs2 * reservoir.theta)),
                  Math<T>::constant(m.gamma / (m.gamma + 1)));
    T cooling = 1.0 - ((m.gamma - 1) / m.gamma) * h;
    T thinning = Math<T>::exp(m.thermal() ? (1 / (m.gamma - 1)) * Math<T>::log(cooling) : -h);
    return {reservoir.rho * thinning, {}, reservoir.theta * cooling};
  }

  /// θ₀/θ and p₀/p of a gas with this Ma²/2.
  static std::array<double, 2> stagnation(const Model& m, double half_mach2) {
    const double warming = 1 + (m.gamma - 1) * half_mach2;
    return {warming,
            m.thermal() ? std::pow(warming, m.gamma / (m.gamma - 1)) : std::exp(half_mach2)};
  }

  /// The speed that it has at a pressure, up to that of sound.
  static double speed_at(const Model& m, const Prescribed& reservoir, double pressure) {
    const double ratio = std::min(pressure / (cs2 * reservoir.rho * reservoir.theta), 1.0);
    const double power = (m.gamma - 1) / m.gamma;
    const double h = m.thermal() ? (1 - std::pow(ratio, power)) / power : -std::log(ratio);
    return std::sqrt(2 * cs2 * reservoir.theta * std::min(h, m.gamma / (m.gamma + 1)));
  }

  template <class Place, class T>
  static void remember(const Place& at, T* kept) {
    OpenEnd<Place> end{at};
    T speed = maximum(-0.5 * (end.normal + dot(at.inside(-1).u, at.normal())), T{});
    auto gas = expanded<typename Place::Lattice>(at.m, at.given(), speed).gas();
    end.remember(kept, end.trust(), end.holding(gas.p) + end.admitting(gas));
  }
};

}  // namespace hlbm::physics
