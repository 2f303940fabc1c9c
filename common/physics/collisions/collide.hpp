// The collision, in Hermite moments, after Renard et al. (2021), doi:10.1016/j.jcp.2021.110649:
//     g* = feq + ψ/2 + what the collision leaves of g¹,    g¹ = g − feq + ψ/2
// The last term is where collisions differ; list.hpp has them all.
#pragma once

#include "common/physics/collisions/list.hpp"
#include "common/physics/corrections.hpp"
#include "common/physics/equilibrium.hpp"

namespace hlbm::physics {

/// feq of a cell whose momentum is j, with the pressure of the shock sensor.
template <Cell C, class L, class T>
Moments<L, T> equilibrium(const Model& m, const C& cell, const Point<L, T>& flow,
                          const typename C::Vector& j) {
  return equilibrium(m, flow, j, m.shock_sensor ? shock_pressure(m, cell) : absent<T>());
}

/// g¹, the part of the populations g that is out of equilibrium. Its stress is a^PR.
template <Cell C, class L, class T>
Moments<L, T> non_equilibrium(const Model& m, const C& cell, const Point<L, T>& flow,
                              const Moments<L, T>& g, const Moments<L, T>& eq,
                              const Moments<L, T>& psi) {
  auto g1 = Moments<L, T>::template of<2>([&]<Moment n>() {
    if (n.order() == 2) return (g[n] - eq[n]) + 0.5 * psi[n];
    // In this order an absent term costs nothing.
    return m.stores_all_moments ? 0.5 * psi[n] - (eq[n] - g[n]) : absent<T>();
  });
  if (!m.traceless_stress) return g1;
  // The viscous stress of a thermal gas without bulk viscosity has no trace.
  const bool none = m.thermal() && !m.has_bulk_viscosity;
  return with_isotropic_part(
      g1, none ? absent<T>() : isotropic_part(gradient_stress(m, cell, flow, 1)));
}

/// feq + share ψ + g¹.
template <class L, class T>
Moments<L, T> combine(const Moments<L, T>& eq, double share, const Moments<L, T>& psi,
                      const Moments<L, T>& g1) {
  return Moments<L, T>::of(
      [&]<Moment n>() { return n.order() < 2 ? eq[n] : (eq[n] + share * psi[n]) + g1[n]; });
}

template <class L, class T>
Vector<T, L::dimensions> momentum_of(const Moments<L, T>& g) {
  return Vector<T, L::dimensions>::of([&](int a) { return g[moment(a)]; });
}

/// The moments of g*, from those of g.
template <class Rules = Collisions, Cell C, class L, class T>
Moments<L, T> collide(const Model& m, const C& cell, const Point<L, T>& flow,
                      const Moments<L, T>& g) {
  T kept = (m.viscosity * transport_at(m, cell) - 0.5 * flow.pressure()) /
           lattice_viscosity(m, cell, flow);
  auto eq = equilibrium(m, cell, flow, momentum_of(g));
  Correction<C> e(m, cell, flow.pressure());
  auto g1 = non_equilibrium(m, cell, flow, g, eq, e.psi(m.bulk_correction_in_stress));
  Site<C> site{m, cell, flow, eq, g1, kept};
  auto psi = e.psi();
  Rules::choose(m.collision, [&]<class Rule>(Rule) {
    if constexpr (L::dimensions <= Rule::traits.most_dimensions) {
      static_assert(CollisionRule<Rule, C>);
      eq = combine(eq, 0.5, psi, Rule::relax(site));
    }
  });
  return eq;
}

/// The moments from which a run starts: g = feq + g¹ − ψ/2, with g¹ from the velocity gradients.
template <Cell C>
auto starting_moments(const Model& m, const C& cell) {
  auto flow = flow_at(m, cell);
  auto one = Math<typename C::Scalar>::constant(1);
  return combine(equilibrium(m, cell, flow, flow.rho * flow.u), -0.5,
                 Correction<C>(m, cell, flow.pressure()).psi(),
                 recursive(m, flow, gradient_stress(m, cell, flow, 1), one));
}

}  // namespace hlbm::physics
