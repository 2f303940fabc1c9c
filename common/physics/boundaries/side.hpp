// How a flat side applies the rules of its boundary to the populations.
//
// `at` is a node that faces the side. Besides being a place, it has its `axis`, the `sign` of its
// normal, its cell(depth) and those further in or out, and the nodes beside(offset) along the side.
// The axis is no constant, so that one copy of the machine code can serve every side.
#pragma once

#include <array>

#include "common/physics/boundaries/list.hpp"
#include "common/physics/equilibrium.hpp"
#include "common/physics/populations.hpp"

namespace hlbm::physics {

/// The first or the second axis that lies along a side.
constexpr int tangent_of(int axis, int number) { return number < axis ? number : number + 1; }

/// Calls f(axis) for each axis that lies along the side.
template <class N, class F>
void for_each_tangent(const N& at, F f) {
  if constexpr (N::dimensions > 1) f(tangent_of(at.axis, 0));
  if constexpr (N::dimensions > 2) f(tangent_of(at.axis, 1));
}

/// Calls f(c, w, from, to) for each link on which a velocity c of the weight w enters. `from` and
/// `to` lead along the side to its two ends. A link belongs to the later of their nodes, so both
/// are done by then.
template <class N, class F>
void for_each_link(const N& at, F f) {
  const auto turned = [&at](int y, int z) {
    return along(tangent_of(at.axis, 0), y) + along(tangent_of(at.axis, 1), z);
  };
  // Every side has the links of one across x, turned.
  for_each_moment<typename N::Lattice>([&]<Moment n>() {
    if constexpr (n.order(0) == 1) {
      constexpr Offset c = n.velocity();
      constexpr double weight = weight_of<typename N::Lattice>(c);
      const Offset across = turned(c[1], c[2]);
      const Offset to = turned(c[1] < 0 ? -1 : 0, c[2] < 0 ? -1 : 0);
      f(across - at.outward(), weight, to - across, to);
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
  const auto by_rule_of = [](const N& part, Offset c, double weight, Offset from, Offset to) {
    return returned(part, {c, weight, population(part.cell(), -c, to),
                           population(part.cell(), c + 2 * part.outward(), from), part.beside(from),
                           part.beside(to)});
  };
  if (at.divided) {
    return out_of_line([=] {
      for_each_link(at, [&](Offset c, double weight, Offset from, Offset to) {
        const N first = at.in_part_at(from);
        const N last = at.in_part_at(to);
        const int closed = int{first.traits.closed} + int{last.traits.closed};
        if (closed == 0) return;
        auto sum = by_rule_of(first, c, weight, from, to) + by_rule_of(last, c, weight, from, to);
        set_population(at.cell(-1).moved(from), c, (1.0 / closed) * sum);
      });
    });
  }
  if (!at.traits.closed) return;
  for_each_link(at, [&](Offset c, double weight, Offset from, Offset to) {
    set_population(at.cell(-1).moved(from), c, by_rule_of(at, c, weight, from, to));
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
  const Moment normal = moment(at.axis, at.axis);
  auto at_rest = [&at](int depth) {
    auto flow = at.inside(depth);
    flow.u = N::Vector::of([](int) { return typename N::Scalar{}; });
    return equilibrium(at.m, flow);
  };
  const std::array eq{at_rest(-1), at_rest(0)};
  for_each_tangent(at, [&](int t) {
    auto fourth_moment = [&](const auto& a) {
      return a[normal.with(t, 2)] + cs2 * (a[normal] + a[moment(t, t)] + cs2 * a[moment()]);
    };
    auto flux = 0.5 * (fourth_moment(eq[0]) - fourth_moment(eq[1]));
    if (at.m.forced) flux -= (0.5 * at.acceleration(at.normal())) * at.inside(0).pressure();
    for (const int c : {-1, 0, 1}) {
      auto changed = population(at.cell(), along(t, c)) + (c == 0 ? -1 : 0.5) * flux;
      set_population(at.cell(), along(t, c), changed);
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
  for_each_link(at, [&](Offset c, double /*weight*/, Offset from, Offset to) {
    if (moving_axes(c) > 1 && at.on_side(from) && at.on_side(to))
      gain = gain + link_gain(at.cell().moved(to), c);
  });
  if (!at.m.thermal()) return at.record(gain, T{});
  if (at.traits.closed) {
    gain.energy = dot(gain.momentum, at.given().sliding);
  } else {
    auto gas = 0.5 * (at.inside(0).gas() + at.inside(-1).gas());
    const double inward = -at.sign;
    gain.energy =
        inward * energy_flux(at.m, inward * gain, at.axis, gas.u, gas.p / (cs2 * gas.rho), gas.p);
  }
  T heat = -conducted(at.m, at.cell(), at.outward());
  gain.energy += heat;
  at.record(gain, heat);
}

}  // namespace hlbm::physics
