// Sources of mass and heat, and absorbing layers. They act on the new state, and change its
// equilibrium part alone.
//
// Mass comes with the velocity and the entropy of the gas that it joins. A layer of the rate σ_α
// along each outward normal takes out the sound that runs towards its side:
//     ∂p/∂t = −Σ_α |σ_α| (p − p_side),    ∂u_α/∂t = −σ_α (p − p_side)/(ρc)
// Since it takes the pressure for the size of that sound, it is matched to a wave along the normal,
// needs no mean flow, and leaves shear and entropy as they are. layer.hpp deals with vortices.
#pragma once

#include "common/physics/equilibrium.hpp"
#include "common/physics/passes/layer.hpp"

namespace hlbm::physics {

struct AddSources {
  static bool runs(const Model& m) { return m.has_source || m.has_layer; }

  template <Cell C>
  static void apply(const Model& m, C& cell) {
    using T = typename C::Scalar;
    T mass = m.has_source ? cell.get(Field::mass_source) : T{};
    T heat = m.has_source && m.thermal() ? cell.get(Field::heat_source) : T{};
    auto rates = C::Vector::of([&](int a) {
      return m.has_layer ? cell.get({Field::layer_rate, a}) : T{};
    });
    T rate = sum_over_axes<C>([&](int a) { return magnitude(rates[a]); });
    // The tail of a source is lost in round-off long before it is zero.
    T acts = maximum(rate + (magnitude(mass) + magnitude(heat)) - 1e-19, T{});
    if (Math<T>::surely_zero(acts)) return;

    auto before = flow_from_state(m, cell);
    auto after = before;
    T c2 = (m.gamma * cs2) * before.theta;
    if (m.has_layer) {
      T excess = before.pressure() - cell.get(Field::layer_pressure);
      mass += (regained_pressure(cell) - rate * excess) / c2;
      after.u = after.u - (excess / (before.rho * Math<T>::sqrt(c2))) * rates;
    }
    after.rho += mass;
    if (m.thermal()) {
      after.theta = (before.pressure() + c2 * mass + (m.gamma - 1) * heat) / (cs2 * after.rho);
      cell.set(Component::q, by_sign(-acts, cell.get(Component::q), energy_variable(m, after)));
    }
    auto g = stored_moments(m, cell);
    auto from = equilibrium(m, before);
    auto to = equilibrium(m, after);
    store_moments(m, cell, C::Moments::of([&]<Moment n>() {
                    return by_sign(-acts, g[n], g[n] + (to[n] - from[n]));
                  }));
  }
};

}  // namespace hlbm::physics
