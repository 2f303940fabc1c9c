// The sensor that finds where the lattice cannot carry the flow, and the fallback has to. It is
// this project's own; docs/shocks.md describes it.
#pragma once

#include <array>
#include <functional>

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

template <class Line>
auto fourth_difference(Line f) {
  return ((f(-2) + f(2)) + 6.0 * f(0)) - 4.0 * (f(-1) + f(1));
}

/// |δ⁴f| − 0.07 (|δ²f₋| + 2 |δ²f| + |δ²f₊|), which is negative for a wave of any amplitude that is
/// longer than 12.2 cells.
template <class Line>
auto roughness(Line f) {
  constexpr double resolved = 0.07;
  std::array near{f(-1), f(0), f(1)};
  auto before = (near[1] + f(-2)) - 2.0 * near[0];
  auto here = (near[2] + near[0]) - 2.0 * near[1];
  auto after = (f(2) + near[1]) - 2.0 * near[2];
  return magnitude((before + after) - 2.0 * here) -
         resolved * ((magnitude(before) + magnitude(after)) + 2.0 * magnitude(here));
}

/// A measure of the lines through a cell, joined over the axes: of `summed` times ρ, of ρθ, and of
/// each velocity. The density is summed across its line, so that a node sees every jump of which
/// its diagonal populations bring word.
template <Cell C>
struct Sensed {
  static constexpr double summed = C::dimensions == 1 ? 1 : C::dimensions == 2 ? 6 : 36;

  Sensed(const C& cell, auto measure, auto join) {
    auto of = [&](auto value) {
      return join_over_axes<C>(
          join, [&](int a) { return measure([&](int n) { return value(a, along(a, n)); }); });
    };
    auto rho = [&](Offset at) { return cell.get(Field::rho, at); };
    density = of([&](int a, Offset at) { return summed_across<C::dimensions - 1>(a, 4, rho, at); });
    pressure = of([&](int, Offset at) { return rho(at) * cell.get(Field::theta, at); });
    speed = join_over_axes<C>(
        join, [&](int b) { return of([&](int, Offset at) { return cell.get(velocity(b), at); }); });
  }

  typename C::Scalar density, pressure, speed;
};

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

/// μ/μ̄ at a cell. The filter's passes do not publish it.
template <class T>
T own_transport(const Model& m, T theta) {
  return m.viscosity_varies() ? transport_ratio(m, theta) : Math<T>::constant(1);
}

/// Positive in gas that is too fast for the lattice, or so thin that no explicit step could diffuse
/// as it does.
template <class L, class T>
T beyond_lattice(const Model& m, const Point<L, T>& flow) {
  const double diffusion_number = 2 * L::dimensions * mean_diffusivity(m);
  T too_thin =
      (diffusion_number < 0.9 ? diffusion_number : 0.9) * own_transport(m, flow.theta) - flow.rho;
  return maximum(too_thin, beyond_handover(m, dot(flow.u, flow.u), flow.theta));
}

/// The roughness at which the fallback takes a flow without viscosity whole.
inline constexpr double full_roughness = 1e-4;

/// Where this is not positive, α is zero. It takes half as long to find.
template <Cell C>
auto doubt_of_smoothness(const Model& m, const C& cell) {
  using T = typename C::Scalar;
  constexpr double unseen = 0.12 * full_roughness;  // It rounds to zero.
  auto square = [](T x) { return x * x; };
  Sensed<C> squares(
      cell, [&](auto f) { return square(fourth_difference(f)); }, std::plus{});
  auto flow = flow_at(m, cell);
  T of_gas = maximum(squares.density - square((unseen * squares.summed) * flow.rho),
                     squares.pressure - (unseen * unseen) * square(flow.rho * flow.theta));
  T of_speed = squares.speed - (unseen * unseen * m.gamma * cs2) * flow.theta;
  return maximum(of_gas, maximum(of_speed, beyond_lattice(m, flow)));
}

/// α, from 0 in smooth flow to 1 at a discontinuity, or in very fast or thin gas. With r for the
/// largest roughness of ρ, p and each velocity, over ρ, p or c, and r_ν for one that viscosity
/// smooths unaided, α = (r − r_ν)/(1e-4 + r_ν). It is rounded to quarters: a continuous one would
/// feed round-off back into the fluxes, and amplify it until a symmetric flow was no longer so.
template <Cell C>
auto fallback_weight(const Model& m, const C& cell) {
  using T = typename C::Scalar;
  constexpr double round_to_quarters = 0x1p50;
  Sensed<C> rough(
      cell, [](auto f) { return roughness(f); }, [](T a, T b) { return maximum(a, b); });
  auto flow = flow_at(m, cell);
  T beyond = beyond_lattice(m, flow);
  T any = maximum(maximum(rough.density, rough.pressure), maximum(rough.speed, beyond));
  if (Math<T>::surely_zero(maximum(any, T{}))) return T{};

  // The roughnesses are taken as speeds.
  T sound = sound_speed(m, flow.theta);
  T per_rho_theta = 1.0 / (flow.rho * flow.theta);
  T of_gas = maximum((1 / rough.summed) * rough.density * flow.theta, rough.pressure) *
             (sound * per_rho_theta);
  T viscosity = m.viscosity * own_transport(m, flow.theta) * (flow.theta * per_rho_theta);
  T smoothed = smoothed_roughness(cell, viscosity, sound);
  T share = (maximum(of_gas, rough.speed) - smoothed) / (full_roughness * sound + smoothed);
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
