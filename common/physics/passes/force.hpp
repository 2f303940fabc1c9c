// A body force, as an acceleration a of every particle. The step becomes
//     collide, shift the velocities by a/2, stream, shift by a/2
// which is of second order, like the forcing of Guo et al. Its state holds the momentum ρu itself,
// so the collisions and whatever reads a state know nothing of the force.
#pragma once

#include "common/physics/boundaries/side.hpp"

namespace hlbm::physics {

auto half_acceleration(const Cell auto& cell) {
  return 0.5 * get_vector(cell, Field::acceleration);
}

/// The second shift, on the new state, with the work a·ρu of the whole step if q is total energy.
/// The flux form takes ρu from its mass fluxes, so that the work is exactly the potential energy
/// that the gas loses.
struct Accelerate {
  static bool runs(const Model& m) { return m.forced; }

  template <Cell C>
  static void apply(const Model& m, C& cell) {
    auto d = half_acceleration(cell);
    auto g = stored_moments(m, cell);
    if (m.in_flux_form()) {
      // Its balance starts from the momentum before the first shift.
      for_each_axis<C>([&](int a) { g[moment(a)] += d[a] * cell.get(Field::rho); });
    }
    g = shifted_by<0>(d, g);
    store_moments(m, cell, g);
    if (m.energy != Energy::total) return;

    auto work = sum_over_axes<C>([&](int a) {
      auto mass = [&](int n) {
        return get_bundle<Conserved>(cell, Field::flux, a, along(a, n)).mass;
      };
      if (m.in_flux_form()) return d[a] * (mass(0) + mass(-1));
      return d[a] * (cell.get(Field::rho) * cell.get(velocity(a)) + g[moment(a)]);
    });
    if (m.form == Form::primitive) work = work / (0.5 * (g[moment()] + cell.get(Field::rho)));
    cell.set(Component::q, cell.get(Component::q) + per_heat_capacity(m) * work);
  }
};

}  // namespace hlbm::physics
