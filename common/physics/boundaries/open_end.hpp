// What the boundaries share that let waves leave.
//
// A ghost that took the entering waves from the node beside it would hand each small error back to
// that node, and one that extrapolated the leaving ones would feed the modes of the grid. So the
// ghost is a cell with a gas of its own, which it remembers. Each wave that leaves is carried into
// it by an upwind difference, and each that enters stays as it is, but for what a rule adds.
#pragma once

#include "common/physics/boundaries/place.hpp"

namespace hlbm::physics {

/// An open end remembers how far to trust its memory, the ghost's density, pressure and velocity,
/// and a running mean of the last node's velocity.
constexpr BoundaryTraits open_traits(int more_memory = 0) {
  return {.follows = true, .filtered = true, .memory = 3 + more_memory, .vectors = 2};
}

template <class Place>
struct OpenEnd {
  static constexpr int memory = open_traits().values_kept(Place::dimensions);
  static constexpr int first_mean = 3 + Place::dimensions;
  using T = typename Place::Scalar;
  using Gas = Primitive<typename Place::Lattice, T>;

  /// The gas `cells` further out that the force holds at rest against the last node's.
  Gas continued(int cells) const {
    auto flow = at.inside(0);
    if (at.m.forced) flow.rho = balanced_density(at, flow, flow.theta, cells);
    return flow.gas();
  }

  T normal_part(const Gas& d) const { return dot(d.u, at.normal()); }
  /// The sound that leaves with the sign 1, or enters with −1: p ± ρc u_n.
  T sound_of(const Gas& d, double sign) const { return d.p + sign * impedance * normal_part(d); }
  Gas sound_wave(T size, double sign) const {
    return (0.5 * size) *
           Gas{1.0 / (sound * sound), (sign / impedance) * at.normal(), Math<T>::constant(1)};
  }
  /// The part that moves with the gas: entropy, and the velocity along the surface.
  Gas carried_part(const Gas& d) const {
    return {d.rho - d.p / (sound * sound), d.u - normal_part(d) * at.normal(), T{}};
  }

  Gas remembered() const {
    const T* kept = at.memory();
    return {kept[1], Place::Vector::of([kept](int a) { return kept[3 + a]; }), kept[2]};
  }

  auto mean_velocity() const {
    const T* kept = at.memory();
    // Before the first step, the remembered density is zero.
    return Place::Vector::of(
        [&](int a) { return by_sign(-kept[1], last.u[a], kept[first_mean + a]); });
  }

  /// `base` plus a change, as far as the memory is trusted. The bound keeps it a gas at a shock.
  auto ghost(const Gas& base, const Gas& change, int cells) const {
    T largest = Math<T>::constant(0.1);
    T size = magnitude(change.rho) / base.rho;
    if (at.m.thermal()) size = maximum(size, magnitude(change.p) / base.p);
    for_each_axis<Place>([&](int a) { size = maximum(size, magnitude(change.u[a]) / sound); });
    Gas gas = base + (1.0 * cells * at.memory()[0] * largest / maximum(size, largest)) * change;
    T theta = at.m.thermal() ? gas.p / (cs2 * gas.rho) : Math<T>::constant(at.m.theta);
    return Point<typename Place::Lattice, T>{gas.rho, gas.u, theta};
  }

  /// The remembered gas, carried on in a straight line. Where gas flows out, it is stable to take a
  /// share of the leaving sound from the slope inside, which is the more accurate.
  auto own_ghost(int depth, const Gas& addition = {}) const {
    Gas change = remembered() + addition - continued(1);
    change =
        change + sound_wave(between(0, normal / sound, 0.5) * sound_of(slope() - change, 1), 1);
    return ghost(continued(depth + 1), change, depth + 1);
  }

  /// What draws the ghost's pressure towards `target` in a step. With L across the box,
  ///     ∂w/∂t = −relaxation (1 − Ma²) c (p − target)/L,    w = p − ρc u_n
  Gas holding(T target) const {
    T rate = at.condition.relaxation * maximum(sound - normal * normal / sound, T{});
    return sound_wave(minimum(rate, Math<T>::constant(0.5)) *
                          (target - 0.5 * (last.p + at.inside(-1).pressure())),
                      -1);
  }

  /// What gas that flows in, with the entropy and the tangential velocity of `gas`, does in a step.
  Gas admitting(const Gas& gas) const {
    Gas d = gas - at.inside(-1).gas();
    // The density at the ghost's own pressure.
    d.rho = gas.rho * Math<T>::exp((1 / at.m.gamma) * Math<T>::log(1.0 - d.p / gas.p)) -
            (gas.rho - d.rho);
    d.p = T{};
    return between(0, -normal, 1) * carried_part(d);
  }

  /// Outward, less what the force holds at rest.
  Gas slope() const { return continued(-1) - at.inside(1).gas(); }

  /// From 1 down to 0 in a supersonic flow, which needs no memory, and at a shock, which spoils it.
  T trust() const {
    auto falling = [](T x, double from, double to) {
      return between(0, (to - x) * (1 / (to - from)), 1);
    };
    T steepest = magnitude(slope().p);
    at.along_surface(0, [&](const auto& tangent, auto gas) {
      steepest =
          maximum(steepest, magnitude(centered(gas).p - at.acceleration(tangent) * last.rho));
    });
    return falling(magnitude(normal) / sound, 0.95, 1) * falling(steepest / last.p, 0.01, 0.02);
  }

  /// What a vortex that is carried out does to the entering sound in a step. With s along the
  /// surface,
  ///     ∂w/∂t = −U_s ∂w/∂s − U_n ρc ∂u_s/∂s
  /// U is the mean velocity. That of the moment would add an error of the vortex's own size, and
  /// in a sheared flow it would return the sound of a duct. Where gas flows back in, the second
  /// term would feed that, and is left out. Both fade out in a stream along the surface, which they
  /// would keep from its pressure.
  template <class Velocity>
  T sound_of_vortices(const Velocity& mean) const {
    T leaving = dot(mean, at.normal());
    T change{};
    at.along_surface(-1, [&](const auto& tangent, auto gas) {
      T speed = between(-1, dot(mean, tangent), 1);
      T crossing = between(0, 5.0 * magnitude(leaving) / (magnitude(speed) + 1e-9), 1);
      change -= crossing * (sound_of(convected(speed, gas), -1) +
                            maximum(minimum(leaving, 4.0 * normal), T{}) * impedance *
                                dot(centered(gas).u, tangent));
    });
    return change;
  }

  static Gas convected(T speed, auto gas) { return speed * first_order_upwind(speed, gas); }

  /// Keeps what the next step needs.
  void remember(T* kept, T trusted, const Gas& addition) const {
    Gas ghost = at.inside(-1).gas();
    Gas across = ghost - continued(1);
    // The difference leans on the slope further in as far as stability allows, for accuracy.
    auto upwind_change = [&](T speed) {
      T courant = between(0, speed, 1);
      T rate = minimum(5.0 * courant, Math<T>::constant(1));
      return (rate - courant) * slope() - rate * across;
    };
    Gas carried = upwind_change(normal) -
                  minimum(at.m.viscosity / last.rho, Math<T>::constant(0.25)) * across;
    at.along_surface(-1, [&](const auto& tangent, auto gas) {
      carried = carried - convected(between(-1, dot(last.u, tangent), 1), gas);
    });
    auto mean = mean_velocity();
    ghost = ghost + addition + carried_part(carried) + sound_wave(sound_of_vortices(mean), -1) +
            sound_wave(sound_of(upwind_change(normal + sound), 1), 1);
    kept[0] = trusted;
    kept[1] = ghost.rho;
    kept[2] = ghost.p;
    for_each_axis<Place>([&](int a) {
      kept[3 + a] = ghost.u[a];
      kept[first_mean + a] = mean[a] + (at.condition.averaging * sound) * (last.u[a] - mean[a]);
    });
  }

  const Place& at;
  Gas last = at.inside(0).gas();  ///< the gas nearest to the surface
  T normal = normal_part(last);
  T sound = Math<T>::sqrt(at.m.gamma * last.p / last.rho);
  T impedance = last.rho * sound;
};

/// The base of a rule whose ghost is the gas that its `remember` has kept.
struct OpenRule {
  static constexpr BoundaryTraits traits = open_traits();

  template <class Place>
  static auto ghost(const Place& at, int depth) {
    return OpenEnd<Place>{at}.own_ghost(depth);
  }
};

}  // namespace hlbm::physics
