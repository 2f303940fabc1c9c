// The sensor that finds where the lattice cannot carry the flow, and the fallback has to. It is
// this project's own; docs/shocks.md describes it.
#pragma once

#include "common/physics/gas.hpp"

namespace hlbm::physics {

/// Positive beyond the Mach number from which the fallback takes any flow, however smooth. The
/// filter keeps the lattice stable to Mach 3, or to 5 without the equilibrium of fourth order.
template <class T>
T beyond_handover(const Model& m, T speed_squared, T theta) {
  const double mach_squared = m.fourth_order_equilibrium ? 10 : 26;
  return speed_squared - (mach_squared * m.gamma * cs2) * theta;
}

/// Whether the fallback takes the whole of the mean flow, so that the lattice's stability there
/// does not matter.
inline bool is_handed_over(const Model& m) {
  const double speed_squared = m.ux * m.ux + m.uy * m.uy + m.uz * m.uz;
  return m.shock_fallback && beyond_handover(m, speed_squared, m.theta) > 0;
}

/// The larger of the diffusivities of heat and of momentum, in the mean flow.
inline double mean_diffusivity(const Model& m) {
  const double momentum = m.viscosity * (2 - 2.0 / m.dimensions + m.bulk_ratio);
  return momentum > m.conductivity ? momentum : m.conductivity;
}

/// The largest, over the axes, of
///     |δ⁴f| − 0.07 (|δ²f₋| + 2 |δ²f| + |δ²f₊|),
/// which is negative for a wave of any amplitude that is longer than 12.2 cells. f takes the axis
/// and an offset along it. Under the root of `unseen_squared` the result may be given as zero.
template <class X, class F, class T>
T roughness(F f, T unseen_squared) {
  constexpr double resolved = 0.07;
  using PerAxis = Vector<T, X::dimensions>;
  auto values = [&](int n) { return PerAxis::of([&](int a) { return f(a, along(a, n)); }); };
  std::array near{values(-1), values(0), values(1)};
  PerAxis before = (near[1] + values(-2)) - 2.0 * near[0];
  PerAxis here = (near[2] + near[0]) - 2.0 * near[1];
  PerAxis after = (values(2) + near[1]) - 2.0 * near[2];
  PerAxis fourth = (before + after) - 2.0 * here;
  if (Math<T>::surely_zero(maximum(dot(fourth, fourth) - unseen_squared, T{}))) return T{};
  return largest_over_axes<X>([&](int a) {
    return magnitude(fourth[a]) -
           resolved * ((magnitude(before[a]) + magnitude(after[a])) + 2.0 * magnitude(here[a]));
  });
}

/// The roughness, as a speed, that the gas's viscosity smooths unaided. In a shear layer that is
/// one whose cell Reynolds number is 1, if it is smaller than the layer's own change over a cell.
/// Elsewhere it is a tenth of that, since a weak shock would ring.
template <Cell C, class T>
T smoothed_roughness(const C& cell, T viscosity, T sound) {
  T vorticity = 0.5 * largest_over_axes<C>([&](int a) {
                  const int b = (a + 1) % C::dimensions;
                  return magnitude(twice_gradient(cell, a, b) - twice_gradient(cell, b, a));
                });
  return minimum(minimum(viscosity, 0.1 * viscosity + vorticity), 0.1 * sound);
}

/// α, from 0 in smooth flow to 1 at a discontinuity, or in very fast or thin gas. With r for the
/// largest roughness of ρ, p and each velocity, over ρ, p or c, and r_ν for one that viscosity
/// smooths unaided, α = (r − r_ν)/(1e-4 + r_ν). It is rounded to quarters: a continuous one would
/// feed round-off back into the fluxes, and amplify it until a symmetric flow was no longer so.
template <Cell C>
auto fallback_weight(const Model& m, const C& cell) {
  using T = typename C::Scalar;
  constexpr double full = 1e-4;
  constexpr double unseen = 0.12 * full;  // It rounds to zero.
  constexpr double round_to_quarters = 0x1p50;
  auto flow = flow_at(m, cell);
  T rho_theta = flow.rho * flow.theta;
  T c2 = (m.gamma * cs2) * flow.theta;
  auto square = [](T x) { return x * x; };
  auto rho = [&](Offset at) { return cell.get(Field::rho, at); };

  // The density is summed across its line, so that a node sees every jump of which its diagonal
  // populations bring word.
  constexpr double summed = C::dimensions == 1 ? 1 : C::dimensions == 2 ? 6 : 36;
  T of_density = roughness<C>(
      [&](int a, Offset at) { return summed_across<C::dimensions - 1>(a, 4, rho, at); },
      square((unseen * summed) * flow.rho));
  T of_pressure = roughness<C>([&](int, Offset at) { return rho(at) * cell.get(Field::theta, at); },
                               square(unseen * rho_theta));
  T of_velocity = largest_over_axes<C>([&](int b) {
    return roughness<C>([&](int, Offset at) { return cell.get(velocity(b), at); },
                        (unseen * unseen) * c2);
  });

  // Gas is too thin for the lattice where no explicit step could diffuse as it does.
  T transport = m.viscosity_varies() ? transport_ratio(m, flow.theta) : Math<T>::constant(1);
  const double diffusion_number = 2 * C::dimensions * mean_diffusivity(m);
  T too_thin = (diffusion_number < 0.9 ? diffusion_number : 0.9) * transport - flow.rho;
  T beyond = maximum(too_thin, beyond_handover(m, dot(flow.u, flow.u), flow.theta));
  T any = maximum(maximum(of_density, of_pressure), maximum(of_velocity, beyond));
  if (Math<T>::surely_zero(maximum(any, T{}))) return T{};

  // The roughnesses are taken as speeds.
  T sound = Math<T>::sqrt(c2);
  T per_rho_theta = 1.0 / rho_theta;
  T of_gas = maximum((1 / summed) * of_density * flow.theta, of_pressure) * (sound * per_rho_theta);
  T smoothed =
      smoothed_roughness(cell, m.viscosity * transport * (flow.theta * per_rho_theta), sound);
  T share = (maximum(of_gas, of_velocity) - smoothed) / (full * sound + smoothed);
  T rounded = (between(0, share, 1) + round_to_quarters) - round_to_quarters;
  return Math<T>::frozen(by_sign(-beyond, rounded, Math<T>::constant(1)));
}

/// Publishes α.
struct Sense : FlowPass {
  static bool runs(const Model& m) { return m.shock_fallback; }

  static void apply(const Model& m, Cell auto& cell) {
    cell.set(Field::fallback, fallback_weight(m, cell));
  }
  static void at_ghost(const auto& at, int /*depth*/) {
    at.cell(-1).set(Field::fallback, at.cell().get(Field::fallback));
  }
};

}  // namespace hlbm::physics
