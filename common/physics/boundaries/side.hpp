// How a flat side applies the rules of its boundary to the populations.
//
// `at` is a node that faces the side. Besides being a place, it has its `axis`, the `sign` of its
// normal, its cell(depth) and those further in or out, and the nodes beside(offset) along the side.
#pragma once

#include "common/physics/boundaries/list.hpp"
#include "common/physics/equilibrium.hpp"
#include "common/physics/populations.hpp"

namespace hlbm::physics {

/// Calls f<n>(c, from, to) for each link on which the velocity c enters. `from` and `to` lead along
/// the side to its two ends. A link belongs to the later of their nodes, so both are done by then.
template <class N, class F>
void for_each_link(const N& at, F f) {
  for_each_moment<typename N::Lattice>([&]<Moment n>() {
    if constexpr (n.order(N::axis) == 1) {
      constexpr Offset across = n.with(N::axis, 0).velocity();
      constexpr Offset to = Offset::of([=](int a) { return across[a] < 0 ? -1 : 0; });
      f.template operator()<n>(across - at.outward(), to - across, to);
    }
  });
}

/// The population that the rule of a closed part sends back on a link. An open one sends none.
template <class N>
auto returned(const N& part, const Link<N>& link) {
  return part.with_rule([&]<class Rule>(Rule) {
    if constexpr (Rule::traits.closed) {
      return Rule::link(link);
    } else {
      return typename N::Scalar{};
    }
  });
}

/// Gives the ghosts the populations that a closed side sends back. Where two parts of a side meet,
/// both links between them follow the closed one, or the mean of two, and so no mass is lost.
template <class N>
void set_links(const N& at) {
  const Offset out = at.outward();
  for_each_link(at, [&]<Moment n>(Offset c, Offset from, Offset to) {
    constexpr double weight = weight_of<typename N::Lattice>(n.velocity());
    auto by_rule_of = [&](const N& part) {
      return returned(
          part, {c, weight, population(at.cell(), -c, to), population(at.cell(), c + 2 * out, from),
                 part.beside(from), part.beside(to)});
    };
    auto ghost = at.cell(-1).moved(from);
    if (!at.divided) {
      if (at.traits.closed) set_population(ghost, c, by_rule_of(at));
      return;
    }
    const N first = at.in_part_at(from);
    const N last = at.in_part_at(to);
    const int closed = int{first.traits.closed} + int{last.traits.closed};
    if (closed > 0)
      set_population(ghost, c, (1.0 / closed) * (by_rule_of(first) + by_rule_of(last)));
  });
}

/// An open side's ghost has g* = feq(ghost) + [g* − feq](node). Beyond two sides the node is still
/// one of the gas, since the links may already have changed the ghost between them.
template <class N>
void extrapolate_populations(const N& at) {
  const N node = at.within();
  auto flow = node.inside(0);
  auto g = moments_of_populations(node.cell(), 0);
  auto own = equilibrium(at.m, flow);
  auto rest = N::Moments::of([&]<Moment n>() { return g[n] - own[n]; });
  if (at.traits.regularises && at.m.stores_all_moments) rest = rest.template only<0, 2>();
  auto beyond = equilibrium(at.m, at.inside(-1));
  auto ghost = at.cell(-1);
  set_populations(ghost, N::Moments::of([&]<Moment n>() { return beyond[n] + rest[n]; }));
}

/// A closed side stops the flux of the stress along it, which a slope of the pressure or the
/// temperature drives. That would be an error of first order at its nodes. At rest, the flux of
/// Π_tt into the node would be ½ [R(ghost) − R(node)] − ½ p a_n, where R is the moment of
/// c_n² c_t². The populations that move along the side take it up.
template <class N>
void make_up_stress(const N& at) {
  if (!at.m.forced && !at.condition.gives_temperature) return;
  unrolled<N::dimensions>([&]<int t>() {
    if constexpr (t != N::axis) {
      constexpr Moment normal = moment(N::axis, N::axis);
      auto fourth_moment = [&](auto flow) {
        flow.u = N::Vector::of([](int) { return typename N::Scalar{}; });
        auto eq = equilibrium(at.m, flow);
        return eq[normal.with(t, 2)] + cs2 * (eq[normal] + eq[moment(t, t)] + cs2 * flow.rho);
      };
      auto flux = 0.5 * (fourth_moment(at.inside(-1)) - fourth_moment(at.inside(0)));
      if (at.m.forced) flux -= (0.5 * at.acceleration(at.normal())) * at.inside(0).pressure();
      for (const int c : {-1, 0, 1}) {
        auto changed = population(at.cell(), along(t, c)) + (c == 0 ? -1 : 0.5) * flux;
        set_population(at.cell(), along(t, c), changed);
      }
    }
  });
}

/// What the gas gains on the link on which c enters the node of this cell.
template <Cell C>
auto link_gain(const C& cell, Offset c) {
  using T = typename C::Scalar;
  T came = population(cell, c, -c);
  T left = population(cell, -c);
  auto momentum =
      C::Vector::of([&](int a) { return c[a] == 0 ? absent<T>() : (1.0 * c[a]) * (came + left); });
  return Conserved<typename C::Lattice, T>{came - left, momentum, absent<T>()};
}

/// Records what the populations have brought through the side. The energy follows from them as it
/// does in the flux form, and so only to the scheme's accuracy.
template <class N>
void record_links(const N& at) {
  using T = typename N::Scalar;
  auto gain = link_gain(at.cell(), -at.outward());
  for_each_link(at, [&]<Moment n>(Offset c, Offset from, Offset to) {
    if (n != moment(N::axis) && at.on_side(from) && at.on_side(to))
      gain = gain + link_gain(at.cell().moved(to), c);
  });
  if (!at.m.thermal()) return at.record(gain, T{});
  if (at.traits.closed) {
    gain.energy = dot(gain.momentum, at.given().sliding);
  } else {
    auto gas = 0.5 * (at.inside(0).gas() + at.inside(-1).gas());
    const double inward = -at.sign;
    gain.energy =
        inward * energy_flux(at.m, inward * gain, N::axis, gas.u, gas.p / (cs2 * gas.rho), gas.p);
  }
  T heat = -conducted(at.m, at.cell(), at.outward());
  gain.energy += heat;
  at.record(gain, heat);
}

}  // namespace hlbm::physics
