// The fallback at discontinuities: where a sensor finds a flow that the grid does not resolve, the
// fluxes of a second-order Godunov scheme (MUSCL–Hancock with HLLC) replace those of the lattice.
// The sensor and the blend are this project's own; docs/shocks.md describes them.
#pragma once

#include "common/physics/passes/muscl.hpp"
#include "common/physics/riemann.hpp"

namespace hlbm::physics {

template <class X, class Term>
auto largest_over_axes(Term term) {
  return join_over_axes<X>([](auto a, auto b) { return maximum(a, b); }, term);
}

/// α, from 0 in smooth flow to 1 at a discontinuity. It is the largest, over the axes and over f =
/// ρ, p and each velocity, of
///     [|δ⁴f| − 0.07 (|δ²f₋| + 2 |δ²f| + |δ²f₊|)] / (1e-4 f₀)
/// where f₀ is ρ, p or c. That is negative for a wave of any amplitude that is longer than 12.2
/// cells. α is rounded to quarters: a continuous one would feed round-off back into the fluxes, and
/// amplify it until a symmetric flow was no longer so.
template <Cell C>
auto fallback_weight(const Model& m, const C& cell) {
  using T = typename C::Scalar;
  constexpr double resolved = 0.07;
  constexpr double full = 1e-4;
  constexpr double round_to_quarters = 0x1p50;
  auto roughness = [&](auto f) {
    return largest_over_axes<C>([&](int a) {
      auto curvature = [&](int n) {
        return second_difference([&](int d) { return f(along(a, n + d)); });
      };
      T before = curvature(-1);
      T twice_here = 2.0 * curvature(0);
      T after = curvature(1);
      return magnitude((before + after) - twice_here) -
             resolved * ((magnitude(before) + magnitude(after)) + magnitude(twice_here));
    });
  };
  auto rho = [&](Offset at) { return cell.get(Field::rho, at); };
  T of_pressure = roughness([&](Offset at) { return rho(at) * cell.get(Field::theta, at); });
  T of_velocity = largest_over_axes<C>(
      [&](int b) { return roughness([&](Offset at) { return cell.get(velocity(b), at); }); });

  auto flow = flow_at(m, cell);
  T of_gas = maximum(roughness(rho) * flow.theta, of_pressure);
  T largest = maximum(of_gas / (flow.rho * flow.theta), of_velocity / sound_speed(m, flow.theta));
  return Math<T>::frozen((between(0, largest * (1 / full), 1) + round_to_quarters) -
                         round_to_quarters);
}

/// Publishes α. The stress that streaming left does not belong to a state that the fallback made,
/// so the share α of it is rebuilt as at the start of a run. For `hrr` that multiplies σ by 1 − α.
struct Sense {
  static bool runs(const Model& m) { return m.shock_fallback; }

  template <Cell C>
  static void apply(const Model& m, C& cell) {
    using L = typename C::Lattice;
    using T = typename C::Scalar;
    auto publish = [&](auto mend) {
      for_each_stored<L>(m, [&]<Moment n>() {
        if (n.order() >= 2)
          cell.set({Field::mended, place_of<L>(n)}, mend(n, cell.get(component<L, n>)));
      });
    };
    T weight = fallback_weight(m, cell);
    cell.set(Field::fallback, weight);
    if (Math<T>::surely_zero(weight)) return publish([](Moment, T old) { return old; });
    auto fresh = starting_moments(m, cell);
    publish([&](Moment n, T old) { return old + weight * (fresh[n] - old); });
  }

  static void at_ghost(const auto& at, int /*depth*/) {
    at.cell(-1).set(Field::fallback, at.cell().get(Field::fallback));
  }
};

/// The centered slope times `steepness`, kept within twice each one-sided difference, and zero at
/// an extremum. A steepness of 1 gives the monotonised central limiter.
template <class T>
T limited_slope(T behind, T ahead, double steepness = 1) {
  return 2.0 * without_new_extremum(0.25 * steepness * (behind + ahead), behind, ahead);
}

/// The slopes of the gas along an axis, limited wave by wave. A contact, unlike a shock, does not
/// steepen itself, so its slope is taken steeper.
template <Cell C, class T>
auto limited_slopes(const Model& m, const C& cell, int a, T sound) {
  constexpr double contact_steepness = 1.1;
  auto here = flow_at(m, cell).gas();
  auto behind = here - flow_at(m, cell, along(a, -1)).gas();
  auto ahead = flow_at(m, cell, along(a)).gas() - here;
  T impedance = here.rho * sound;
  T compliance = 1.0 / (sound * sound);
  auto slope = [&](auto wave, double steepness = 1) {
    return limited_slope(wave(behind), wave(ahead), steepness);
  };
  T forward = slope([&](const auto& d) { return d.p + impedance * d.u[a]; });
  T backward = slope([&](const auto& d) { return d.p - impedance * d.u[a]; });
  T contact = slope([&](const auto& d) { return d.rho - compliance * d.p; }, contact_steepness);
  T pressure = 0.5 * (forward + backward);
  auto u = C::Vector::of([&](int b) {
    return b == a ? 0.5 * (forward - backward) / impedance : limited_slope(behind.u[b], ahead.u[b]);
  });
  return decltype(here){contact + compliance * pressure, u, pressure};
}

/// Hancock's predictor: the gas on each face of the cell, half a step on. A cell in which that
/// would not be positive keeps its own values on all its faces.
struct PredictFaceGases {
  static bool runs(const Model& m) { return m.shock_fallback; }

  template <Cell C>
  static void apply(const Model& m, C& cell) {
    using T = typename C::Scalar;
    using Gas = Primitive<typename C::Lattice, T>;
    T nearby = sum_over_axes<C>([&](int a) {
      auto weight = line(cell, Field::fallback, a);
      return weight(-1) + weight(0) + weight(1);
    });
    if (Math<T>::surely_zero(nearby)) return;

    T sound = sound_speed(m, cell.get(Field::theta));
    Gas here = flow_at(m, cell).gas();
    auto slopes =
        Vector<Gas, C::dimensions>::of([&](int a) { return limited_slopes(m, cell, a, sound); });
    Gas midway = here - 0.5 * sum_over_axes<C>([&](int a) {
                          Gas rate = here.u[a] * slopes[a];
                          rate.rho += here.rho * slopes[a].u[a];
                          rate.u[a] += slopes[a].p / here.rho;
                          rate.p += m.gamma * here.p * slopes[a].u[a];
                          return rate;
                        });
    auto spare = [&](T Gas::*value) {
      T steepest = largest_over_axes<C>([&](int a) { return magnitude(slopes[a].*value); });
      return (midway.*value - 0.5 * steepest) - 1e-3 * here.*value;
    };
    T margin = minimum(spare(&Gas::rho), spare(&Gas::p));
    midway = by_sign(margin, midway, here);
    if (m.forced) midway.u = midway.u + half_acceleration(cell);
    T half = by_sign(margin, Math<T>::constant(0.5), T{});
    for_each_axis<C>([&](int a) {
      set_bundle(cell, Field::face_gas, face(a, true), midway + half * slopes[a]);
      set_bundle(cell, Field::face_gas, face(a, false), midway - half * slopes[a]);
    });
  }

  /// As set_ghost_face, but density and pressure depart by a ratio, and so stay positive.
  template <class N>
  static void at_ghost(const N& at, int /*depth*/) {
    const int like = face(N::axis, at.sign < 0);
    auto gas = at.inside(-1).gas();
    if (at.traits.closed) {
      gas = get_bundle<Primitive>(at.cell(), Field::face_gas, face(N::axis, at.sign > 0));
      gas.u[N::axis] = -gas.u[N::axis];
    } else if (at.traits.follows) {
      auto on_face = get_bundle<Primitive>(at.cell(), Field::face_gas, like);
      auto node = at.inside(0).gas();
      gas = {gas.rho * (on_face.rho / node.rho), gas.u + (on_face.u - node.u),
             gas.p * (on_face.p / node.p)};
    }
    set_bundle(at.cell(-1), Field::face_gas, like, gas);
  }
};

/// HLLC does not damp a slip between two rows that cross a strong shock, and the shock then breaks
/// up (the carbuncle). So a face that lies along the normal of such a shock takes this share of the
/// Lax–Friedrichs flux: none up to a pressure ratio of 1.5 across two cells, and all from 4 on.
template <Cell C>
auto crosswise_shock(const C& cell, int a) {
  using T = typename C::Scalar;
  auto pressure = [&](Offset at) { return cell.get(Field::rho, at) * cell.get(Field::theta, at); };
  T largest = largest_over_axes<C>([&](int b) {
    auto jump = [&](Offset node) {
      T above = pressure(node + along(b));
      T below = pressure(node - along(b));
      return magnitude(above - below) / (above + below);
    };
    return b == a ? T{} : maximum(jump({}), jump(along(a)));
  });
  return between(0, 2.5 * largest - 0.5, 1);
}

/// F + α (F_HLLC + F_viscous − F) on the cell's upper face, kept positive. Where α is zero it is F
/// to the last bit, whatever the unwritten face gases hold.
template <Cell C, class L, class T>
Conserved<L, T> with_fallback(const Model& m, const C& cell, int a, T weight,
                              const Conserved<L, T>& flux) {
  EulerState left(m, get_bundle<Primitive>(cell, Field::face_gas, face(a, true)), a);
  EulerState right(m, get_bundle<Primitive>(cell, Field::face_gas, face(a, false), along(a)), a);
  auto robust = hllc_flux(left, right, a);
  T share = crosswise_shock(cell, a);
  if (!Math<T>::surely_zero(share))
    robust = robust + share * (lax_friedrichs_flux(left, right) - robust);
  robust = robust + viscous_flux(m, cell, a);
  auto blended = keep_positive(m, robust + (1.0 - weight) * (flux - robust),
                               EulerState(m, flow_at(m, cell).gas(), a),
                               EulerState(m, flow_at(m, cell, along(a)).gas(), a));
  return by_sign(-weight, flux, blended);
}

}  // namespace hlbm::physics
