// The strain rate by finite differences, the heat that it makes, and the shock sensor. The first
// two are from the paper's sections 2.2 and 2.3. The sensor is this project's own; see
// docs/method.md. A symmetric tensor is held as the moments of the second order.
#pragma once

#include "common/physics/gas.hpp"

namespace hlbm::physics {

/// The trace over the number of dimensions.
template <class L, class T>
T isotropic_part(const Moments<L, T>& a) {
  return (1.0 / L::dimensions) * sum_over_axes<L>([&](int axis) { return a[moment(axis, axis)]; });
}

/// `a` with `part` in place of its isotropic part, and the rest of its diagonal times `factor`.
template <class L, class T>
Moments<L, T> with_isotropic_part(Moments<L, T> a, T part, double factor = 1) {
  constexpr int last = L::dimensions - 1;
  auto diagonal = Vector<T, L::dimensions>::of([&](int axis) { return a[moment(axis, axis)]; });
  T others = absent<T>();
  unrolled<last>([&]<int axis>() {
    T deviation = (factor / L::dimensions) * sum_over_axes<L>([&](int b) {
                    return b == axis ? absent<T>() : diagonal[axis] - diagonal[b];
                  });
    a[moment(axis, axis)] = part + deviation;
    others += deviation;
  });
  a[moment(last, last)] = part - others;
  return a;
}

/// 2S, where S is the viscous stress over μ:
///     S_αβ = ∂_α u_β + ∂_β u_α − (2/D) δ_αβ div u + (μ_b/μ) δ_αβ div u
/// An athermal scheme drops the term in 2/D.
template <Cell C>
auto twice_strain_rate(const Model& m, const C& cell, bool with_bulk = true) {
  using T = typename C::Scalar;
  auto s = C::Moments::template of<2, 2>([&]<Moment n>() {
    constexpr int b = n.last_axis(1);
    if constexpr (b < 0) {
      return twice_gradient(cell, n.last_axis(2), n.last_axis(2));
    } else {
      constexpr int a = n.with(b, 0).last_axis(1);
      return twice_gradient(cell, a, b) + twice_gradient(cell, b, a);
    }
  });
  T bulk = with_bulk && m.has_bulk_viscosity ? m.bulk_ratio * twice_divergence(cell) : absent<T>();
  if (m.thermal()) return with_isotropic_part(s, bulk, 2);
  for_each_axis<C>([&](int a) { s[moment(a, a)] = 2.0 * s[moment(a, a)] + bulk; });
  return s;
}

/// The pressure Q = −ρ ν_s div u of the bulk viscosity that the shock sensor adds:
///     ν_s = min(8 × shock_viscosity × max(−div u − 0.002 c, 0), ¼)
/// It is zero in expansion, in shear, and in any compression that the grid resolves. It spreads a
/// shock over about three cells, and ¼ keeps the explicit diffusion stable.
template <Cell C>
auto shock_pressure(const Model& m, const C& cell) {
  using T = typename C::Scalar;
  constexpr double threshold = 0.002;
  constexpr double gain = 8;
  constexpr double most_viscosity = 0.25;
  T compression = -velocity_divergence(cell);
  T excess = maximum(compression - threshold * m.sound_speed, T{});
  T viscosity = minimum(gain * m.shock_viscosity * excess, Math<T>::constant(most_viscosity));
  return cell.get(Field::rho) * viscosity * compression;
}

/// u·div S = u·∇²u + (1 − 2/D + μ_b/μ) u·∇(div u)
template <Cell C>
auto viscous_work(const Model& m, const C& cell) {
  const double dilatation = 1 - 2.0 / C::dimensions + (m.has_bulk_viscosity ? m.bulk_ratio : 0);
  return sum_over_axes<C>([&](int a) {
    auto force = laplacian(cell, velocity(a));
    if (dilatation == 0) return cell.get(velocity(a)) * force;
    force += dilatation * sum_over_axes<C>([&](int b) {
               if (b == a) return second_difference(line(cell, velocity(a), a));
               return centered([&](int i) {
                 return centered(
                     [&](int j) { return cell.get(velocity(b), along(a, i) + along(b, j)); });
               });
             });
    return cell.get(velocity(a)) * force;
  });
}

/// The viscous terms of R/c_v: μ S:∇u, and μ u·div S as well for total energy.
template <Cell C>
auto viscous_heating(const Model& m, const C& cell) {
  using T = typename C::Scalar;
  // Without its bulk part S is traceless, so S:∇u = S:S/2.
  auto s = twice_strain_rate(m, cell, false);
  auto square = [&s](Moment n) { return s[n] * s[n]; };
  T squares = 0.5 * sum_over_axes<C>([&](int a) { return square(moment(a, a)); });
  for_each_moment<typename C::Lattice>([&]<Moment n>() {
    if constexpr (n.order() == 2 && n.last_axis(1) >= 0) squares += square(n);
  });
  const double mu = m.viscosity * per_heat_capacity(m);
  T heating = (0.25 * mu) * squares;
  if (m.has_bulk_viscosity) {
    T divergence = velocity_divergence(cell);
    heating += (mu * m.bulk_ratio) * divergence * divergence;
  }
  if (m.energy == Energy::total) heating += mu * viscous_work(m, cell);
  if (m.viscosity_varies()) heating = heating * transport_at(m, cell);
  if (m.viscosity_varies() && m.energy == Energy::total) {
    // The rest of u·div(μS) is u·S·∇μ.
    auto twice_s = twice_strain_rate(m, cell);
    heating += (0.5 * mu) * sum_over_axes<C>([&](int a) {
                 auto row = C::Vector::of([&](int b) { return twice_s[moment(a, b)]; });
                 return dot(row, get_vector(cell, Field::velocity)) *
                        centered(line(cell, Field::transport, a));
               });
  }
  // Total energy already holds the kinetic energy that the sensor removes.
  if (m.shock_sensor && m.energy != Energy::total) {
    heating -= per_heat_capacity(m) * shock_pressure(m, cell) * velocity_divergence(cell);
  }
  return heating;
}

/// The fluxes of the viscous stress μS through the cell's upper face along an axis.
template <Cell C>
auto viscous_flux(const Model& m, const C& cell, int a) {
  using T = typename C::Scalar;
  // ∂_b u_k on the face.
  auto gradient = [&](int b, int k) {
    auto u = [&](Offset at) { return cell.get(velocity(k), at); };
    if (b == a) return u(along(a)) - u({});
    return 0.25 *
           ((u(along(b)) + u(along(a) + along(b))) - (u(-along(b)) + u(along(a) - along(b))));
  };
  T divergence = sum_over_axes<C>([&](int b) { return gradient(b, b); });
  auto stress = C::Vector::of([&](int b) { return gradient(a, b) + gradient(b, a); });
  stress[a] += (m.bulk_ratio - 2.0 / C::dimensions) * divergence;
  stress = (-m.viscosity * transport_at(m, cell, along(a))) * stress;
  auto twice_u = get_vector(cell, Field::velocity) + get_vector(cell, Field::velocity, along(a));
  return Conserved<typename C::Lattice, T>{absent<T>(), stress, 0.5 * dot(twice_u, stress)};
}

}  // namespace hlbm::physics
