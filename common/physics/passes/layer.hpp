// What an absorbing layer does about vortices. sources.hpp has its damping of sound.
//
// A vortex that crosses a side makes sound in proportion to the fall of its pressure, and so does
// one whose velocity or pressure is damped. So a layer spreads it out before it gets there, by
//     ∂u/∂t = −curl(ν curl u)
// This has no divergence, however ν varies, and so neither makes sound nor acts on it. It needs no
// mean flow. ν is in proportion to the velocity towards the side, so gas that enters through a
// layer or runs along it is left alone, and a wall takes none of the stress.
#pragma once

#include "common/physics/gas.hpp"

namespace hlbm::physics {

/// Calls f(a, b, stress) for each two axes with a < b, and the field of ν ω in their plane.
template <class X, class F>
void for_each_plane(F f) {
  unrolled<X::dimensions>([&]<int b>() {
    unrolled<b>([&]<int a>() { f(a, b, Field{Field::spreading_stress, a + b - 1}); });
  });
}

/// A centered difference, averaged across its axis. With it the spreading is stable up to ν = 2,
/// which is four times as much as with differences between neighbours.
template <Cell C>
auto smooth_slope(const C& cell, Field f, int a) {
  constexpr double share = C::dimensions == 3 ? 1.0 / 32 : 1.0 / 8;
  auto across = [&](Offset at) { return cell.get(f, at + along(a)) - cell.get(f, at - along(a)); };
  return share * summed_across<C::dimensions - 1>(a, 2, across, {});
}

/// Publishes ν ω.
struct PublishSpreadingStress : FlowPass {
  static bool runs(const Model& m) { return m.has_layer && m.dimensions > 1; }

  template <Cell C>
  static void apply(const Model& /*m*/, C& cell) {
    using T = typename C::Scalar;
    constexpr double most = 1.6;
    auto outward = [&](int a) {
      return cell.get({Field::layer_spread, a}) * cell.get(velocity(a));
    };
    T viscosity = between(0, largest_over_axes<C>(outward), most);
    for_each_plane<C>([&](int a, int b, Field stress) {
      if (Math<T>::surely_zero(viscosity)) return cell.set(stress, T{});
      cell.set(stress, viscosity * (smooth_slope(cell, velocity(b), a) -
                                    smooth_slope(cell, velocity(a), b)));
    });
  }

  /// No stress acts on a side.
  template <class N>
  static void at_ghost(const N& at, int /*depth*/) {
    for_each_plane<N>([&](int a, int b, Field stress) {
      at.cell(-1).set(stress, (a == at.axis || b == at.axis ? -1.0 : 1.0) * at.cell().get(stress));
    });
  }
};

/// The change of the velocity in a step. It acts before streaming: after it, it would feed the
/// modes that change sign in every step.
template <Cell C>
auto spreading(const C& cell) {
  using T = typename C::Scalar;
  auto change = C::Vector::of([](int) { return T{}; });
  T near = sum_over_axes<C>([&](int a) {
    auto spread = line(cell, {Field::layer_spread, a}, a);
    return magnitude(spread(-1)) + magnitude(spread(0)) + magnitude(spread(1));
  });
  if (Math<T>::surely_zero(near)) return change;
  for_each_plane<C>([&](int a, int b, Field stress) {
    change[a] -= smooth_slope(cell, stress, b);
    change[b] += smooth_slope(cell, stress, a);
  });
  return change;
}

/// The pressure that vortices regain in a step. One with the kinetic energy K in D dimensions has
/// ∫p dV = −2K/D, and the gas around it would have to fill that in as K falls by ρ ν ω². That would
/// be a monopole of sound, so the layer adds the mass instead.
template <Cell C>
auto regained_pressure(const C& cell) {
  typename C::Scalar twice_loss{};
  for_each_plane<C>([&](int a, int b, Field stress) {
    twice_loss += cell.get(stress) * (twice_gradient(cell, a, b) - twice_gradient(cell, b, a));
  });
  return (1.0 / C::dimensions) * cell.get(Field::rho) * twice_loss;
}

/// Gives total energy the work of the spreading, and the flux form its momentum too, since that
/// form's balance starts from the state before the collision.
struct FinishSpreading : FlowPass {
  static bool runs(const Model& m) { return m.has_layer && m.energy == Energy::total; }

  template <Cell C>
  static void apply(const Model& m, C& cell) {
    auto change = spreading(cell);
    auto rho = cell.get(Field::rho);
    auto work = dot(change, get_vector(cell, Field::velocity) + 0.5 * change);
    if (m.form != Form::primitive) work = rho * work;
    cell.set(Component::q, cell.get(Component::q) + per_heat_capacity(m) * work);
    if (!m.in_flux_form()) return;
    unrolled<C::dimensions>([&]<int a>() {
      constexpr Component momentum = component<typename C::Lattice, moment(a)>;
      cell.set(momentum, cell.get(momentum) + rho * change[a]);
    });
  }
};

}  // namespace hlbm::physics
