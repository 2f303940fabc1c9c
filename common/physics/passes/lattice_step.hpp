// The passes of the lattice Boltzmann step: g_i(x + c_i, n+1) = g*_i(x, n).
#pragma once

#include "common/physics/boundaries/corner.hpp"
#include "common/physics/boundaries/friction.hpp"
#include "common/physics/collisions/collide.hpp"
#include "common/physics/passes/force.hpp"
#include "common/physics/passes/layer.hpp"

namespace hlbm::physics {

template <class N>
auto ghost_flow(const N& at, int depth) {
  return at.with_rule([&]<class Rule>(Rule) { return Rule::ghost(at, depth); });
}

/// Makes a cell's flow, and what is differenced of it, visible to its neighbours.
struct PublishFlow : FlowPass {
  static bool runs(const Model& /*m*/) { return true; }

  template <Cell C, class L, class T>
  static void publish(const Model& m, C& cell, const Point<L, T>& flow) {
    publish_point(m, cell, flow);
    if (m.viscosity_varies()) cell.set(Field::transport, transport_ratio(m, flow.theta));
    if (m.mach_correction == MachCorrection::none) return;
    for_each_axis<C>([&](int a) { cell.set({Field::missing_flux, a}, missing_flux(flow, a)); });
    if constexpr (L::dimensions == 3) {
      if (m.lattice == Lattice::d3q19)
        cell.set(Field::mixed_flux, flow.rho * carried_moment<"xyz">(flow.u, 0));
    }
  }

  /// Returns the flow, for a sweep to inspect.
  static auto apply(const Model& m, Cell auto& cell) {
    auto flow = flow_from_state(m, cell);
    publish(m, cell, flow);
    if (m.convects_q()) cell.set(Field::q, cell.get(Component::q));
    return flow;
  }

  /// Nothing is convected through a closed side, so its q is the mirror image. The wall's
  /// temperature would make a source of any velocity at the node. Conduction reads θ instead.
  static void at_ghost(const auto& at, int depth) {
    auto ghost = at.cell(-1 - depth);
    auto flow = ghost_flow(at, depth);
    publish(at.m, ghost, flow);
    if (!at.m.convects_q()) return;
    ghost.set(Field::q,
              at.traits.closed ? at.cell(depth).get(Field::q) : energy_variable(at.m, flow));
  }
};

/// Publishes a^PR − a^FD, which `long_sigma` averages.
struct PublishStressExcess {
  static bool runs(const Model& m) { return m.averages_stress; }

  template <Cell C>
  static void apply(const Model& m, C& cell) {
    using L = typename C::Lattice;
    auto flow = flow_at(m, cell);
    auto g = stored_moments(m, cell);
    auto g1 =
        non_equilibrium(m, cell, flow, g, equilibrium(m, cell, flow, momentum_of(g)),
                        Correction<C>(m, cell, flow.pressure()).psi(m.bulk_correction_in_stress));
    auto fd = gradient_stress(m, cell, flow, 1);
    for_each_moment<L>([&]<Moment n>() {
      if constexpr (n.order() == 2) cell.set(stress_excess<L, n>, g1[n] - fd[n]);
    });
  }

  /// A closed side is a mirror, so its shear stress changes sign.
  template <class N>
  static void at_ghost(const N& at, int /*depth*/) {
    using L = typename N::Lattice;
    for_each_moment<L>([&]<Moment n>() {
      if constexpr (n.order() == 2) {
        const double sign = at.traits.closed && n.order(at.axis) == 1 ? -1 : 1;
        at.cell(-1).set(stress_excess<L, n>, sign * at.cell().get(stress_excess<L, n>));
      }
    });
  }
};

/// The viscous heating shares the collision's velocity gradients, and so its pass. Behind a
/// collision that reaches further than one cell, the stages of Runge and Kutta would make the step
/// reach too far, and it has a pass of its own.
constexpr bool heats_in_collision(const Model& m) {
  using enum MachCorrection;
  const MachCorrection e1 = m.mach_correction;
  const bool wide = e1 == upwind2 || e1 == upwind3 || e1 == centered4 || e1 == matched4 ||
                    m.averages_stress || m.has_layer;
  return m.convects_q() && !(wide && m.integrator == Integrator::rk4co2);
}

/// The stress that streaming left does not belong to a state that the fallback made, so the share α
/// of it is rebuilt as at the start of a run. For `hrr` that multiplies σ by 1 − α.
template <Cell C>
void mend_stress(const Model& m, const C& cell, typename C::Moments& g) {
  auto weight = cell.get(Field::fallback);
  if (Math<typename C::Scalar>::surely_zero(weight)) return;
  auto fresh = starting_moments(m, cell);
  for_each_stored<typename C::Lattice>(m, [&]<Moment n>() {
    if (n.order() >= 2) g[n] += weight * (fresh[n] - g[n]);
  });
}

struct Collide {
  static bool runs(const Model& /*m*/) { return true; }

  /// The moments of g*.
  template <Cell C>
  static auto collided(const Model& m, C& cell) {
    using T = typename C::Scalar;
    T heating = heats_in_collision(m) ? viscous_heating(m, cell) : T{};
    auto g = stored_moments(m, cell);
    if (m.shock_fallback) mend_stress(m, cell, g);
    g = collide(m, cell, flow_at(m, cell), g);
    if (heats_in_collision(m)) cell.set(Field::heating, heating);
    if (m.has_layer) g = shifted_by<0>(spreading(cell), g);
    return m.forced ? shifted_by<0>(half_acceleration(cell), g) : g;
  }

  static void apply(const Model& m, Cell auto& cell) { set_populations(cell, collided(m, cell)); }

  template <class N>
  static void at_node(const N& at) {
    if (at.traits.closed && heats_in_collision(at.m)) add_heat_of_friction(at);
    if (at.traits.closed) make_up_stress(at);
    at.with_rule([&]<class Rule>(Rule) {
      if constexpr (Rule::traits.memory > 0) {
        if (at.own) out_of_line_in_volume<N>([at] { Rule::remember(at, at.next_memory()); });
      }
    });
  }
  static void at_ghost(const auto& at, int /*depth*/) {
    if (!at.traits.closed) extrapolate_populations(at);
  }
  static void at_links(const auto& at) {
    set_links(at);
    if (at.own && !at.m.in_flux_form()) record_links(at);
  }
  static void at_corner(const auto& corner) { join_sides(corner); }
};

struct Stream {
  static bool runs(const Model& m) { return !m.in_flux_form(); }

  static void apply(const Model& m, Cell auto& cell) {
    store_moments(m, cell, moments_of_populations(cell, 1));
  }
};

/// Sets a cell's state from the flow that it and its neighbours have published, before the first
/// step.
struct Start {
  static bool runs(const Model& /*m*/) { return false; }

  static void apply(const Model& m, Cell auto& cell) {
    store_moments(m, cell, starting_moments(m, cell));
    if (m.thermal()) cell.set(Component::q, energy_variable(m, flow_at(m, cell)));
  }
};

}  // namespace hlbm::physics
