// The heat of a wall's friction.
#pragma once

#include "common/physics/boundaries/side.hpp"

namespace hlbm::physics {

/// The viscous heating takes the stress from centered differences. Where the shear at a closed side
/// is thinner than a cell, as at a leading edge, the populations lose far more momentum than that,
/// and its energy would vanish. This adds the work of the difference to the node's heating:
///     (u − u_w)·(τ_w − μ ∂u/∂n)
/// τ_w is twice the momentum that streams towards the wall, beyond that of a gas that moves with
/// it. Total energy holds that work already.
template <class N>
void add_heat_of_friction(const N& at) {
  if (at.m.energy == Energy::total) return;
  const auto node = at.inside(0);
  const auto ghost = at.inside(-1);
  auto at_wall = node;
  at_wall.u = 0.5 * (node.u + ghost.u);
  auto g = moments_of_populations(at.cell(), 0);
  auto eq = equilibrium(at.m, at_wall);
  auto beyond = [&](Moment n) { return g[n] - eq[n]; };
  auto viscosity = at.m.viscosity * transport_at(at.m, at.cell());
  auto heating = at.cell().get(Field::heating);
  for_each_tangent(at, [&](int t) {
    auto stress = beyond(moment(at.axis, at.axis).with(t, 1)) + cs2 * beyond(moment(t)) +
                  (1.0 * at.sign) * beyond(moment(at.axis, t));
    auto centered_stress = 0.5 * viscosity * (at.inside(1).u[t] - ghost.u[t]);
    heating += per_heat_capacity(at.m) * (node.u[t] - at_wall.u[t]) * (stress - centered_stress);
  });
  at.cell().set(Field::heating, heating);
}

}  // namespace hlbm::physics
