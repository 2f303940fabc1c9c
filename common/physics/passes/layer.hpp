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

/// Calls f(a, b) for each two axes with a < b.
template <class X, class F>
void for_each_plane(F f) {
  unrolled<X::dimensions>([&]<int b>() { unrolled<b>([&]<int a>() { f(a, b); }); });
}

/// The change of the velocity in a step. The vorticity is that of the corners between the nodes.
/// It acts before streaming: after it, it would feed the modes that change sign in every step.
template <Cell C>
auto spreading(const C& cell) {
  using T = typename C::Scalar;
  constexpr double length = 3;  // ν over the velocity
  // The step is stable up to ν = ½ in a plane, and ¼ in a volume.
  constexpr double most = C::dimensions > 2 ? 0.2 : 0.4;
  auto change = C::Vector::of([](int) { return T{}; });
  auto share = [&](int a, int n) { return cell.get({Field::layer_spread, a}, along(a, n)); };
  T near = sum_over_axes<C>([&](int a) {
    return magnitude(share(a, -1)) + magnitude(share(a, 0)) + magnitude(share(a, 1));
  });
  if (Math<T>::surely_zero(near)) return change;
  auto larger = [](T x, T y) { return maximum(x, y); };
  for_each_plane<C>([&](int a, int b) {
    unrolled<4>([&]<int corner>() {
      const Offset first = along(a, corner % 2 == 0 ? -1 : 1);
      const Offset second = along(b, corner / 2 == 0 ? -1 : 1);
      auto pair = [&](int k, Offset from, Offset step) {
        return cell.get(velocity(k), from) + cell.get(velocity(k), from + step);
      };
      T twice_vorticity = (1.0 * first[a]) * (pair(b, first, second) - pair(b, {}, second)) -
                          (1.0 * second[b]) * (pair(a, second, first) - pair(a, {}, first));
      T viscosity = join_over_axes<C>(larger, [&](int k) {
        T weight = 0.5 * (share(k, 0) + share(k, first[k] + second[k]));
        T speed = 0.25 * (pair(k, {}, first) + pair(k, second, first));
        return minimum(maximum(length * weight * speed, T{}), most * magnitude(weight));
      });
      T half_stress = 0.25 * viscosity * twice_vorticity;
      change[a] -= (1.0 * second[b]) * half_stress;
      change[b] += (1.0 * first[a]) * half_stress;
    });
  });
  return change;
}

/// What is left of an excess of pressure beyond that which a vortex may have. In a vortex,
///     ∇²p = −ρ Q,    Q = ∂_α u_β ∂_β u_α − (div u)²
/// so that is ρ ℓ² |Q|, for the sizes up to ℓ that a layer can spread. Q is zero in plane sound and
/// in parallel shear, and of second order in any weak disturbance.
template <Cell C, class T>
T beyond_vortices(const Model& m, const C& cell, T excess) {
  const double size = std::max(16.0, 0.5 * m.layer_cells);
  T twice_q{};
  for_each_plane<C>([&](int a, int b) {
    twice_q += twice_gradient(cell, a, b) * twice_gradient(cell, b, a) -
               twice_gradient(cell, a, a) * twice_gradient(cell, b, b);
  });
  // Slopes of round-off must not hide the damping from a linearisation.
  T bound = maximum((0.5 * size * size) * cell.get(Field::rho) * magnitude(twice_q) - 1e-20, T{});
  return by_sign(magnitude(excess) - bound, excess - by_sign(excess, bound, -bound), T{});
}

/// Gives total energy the work of the spreading, and the flux form its momentum too, since that
/// form's balance starts from the state before the collision.
struct FinishSpreading {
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
