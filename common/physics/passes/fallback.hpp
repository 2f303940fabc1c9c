// The fallback at discontinuities: where the sensor finds a flow that the grid does not resolve,
// the fluxes of a second-order Godunov scheme (MUSCL–Hancock with HLLC) replace those of the
// lattice. The blend is this project's own; docs/shocks.md describes it.
#pragma once

#include "common/physics/passes/muscl.hpp"
#include "common/physics/passes/sense.hpp"
#include "common/physics/riemann.hpp"

namespace hlbm::physics {

/// The centered slope times `steepness`, kept within twice each one-sided difference, and zero at
/// an extremum. A steepness of 1 gives the monotonised central limiter.
template <class T>
T limited_slope(T behind, T ahead, double steepness = 1) {
  return 2.0 * without_new_extremum(0.25 * steepness * (behind + ahead), behind, ahead);
}

/// The slopes of the gas along an axis, limited wave by wave. A contact, unlike a shock, does not
/// steepen itself, so its slope is taken steeper. The arguments are ρc, 1/(ρc) and 1/c².
template <Cell C, class T>
auto limited_slopes(const Model& m, const C& cell, int a, T impedance, T admittance, T compliance) {
  constexpr double contact_steepness = 1.1;
  auto here = flow_at(m, cell).gas();
  auto behind = here - flow_at(m, cell, along(a, -1)).gas();
  auto ahead = flow_at(m, cell, along(a)).gas() - here;
  auto slope = [&](auto wave, double steepness = 1) {
    return limited_slope(wave(behind), wave(ahead), steepness);
  };
  T forward = slope([&](const auto& d) { return d.p + impedance * d.u[a]; });
  T backward = slope([&](const auto& d) { return d.p - impedance * d.u[a]; });
  T contact = slope([&](const auto& d) { return d.rho - compliance * d.p; }, contact_steepness);
  T pressure = 0.5 * (forward + backward);
  auto u = C::Vector::of([&](int b) {
    return b == a ? (0.5 * admittance) * (forward - backward)
                  : limited_slope(behind.u[b], ahead.u[b]);
  });
  return decltype(here){contact + compliance * pressure, u, pressure};
}

/// The least and the largest of f(offset) over a node and its nearest neighbours.
template <class X, class F>
auto range_around(F f) {
  std::array range{f(Offset{}), f(Offset{})};
  for_each_axis<X>([&](int a) {
    range[0] = minimum(range[0], minimum(f(along(a, -1)), f(along(a))));
    range[1] = maximum(range[1], maximum(f(along(a, -1)), f(along(a))));
  });
  return range;
}

/// Shrinks a cell's slopes, and the change that they make in half a step, until every face keeps a
/// tenth of the density and the pressure. They also fade as both of those come to vary around the
/// cell by a factor of 10 to 20. The gas of a cell in such a shock moves as one, and a slope of its
/// velocity would keep it from expanding.
template <Cell C, class Gas>
void flatten(const Model& m, const C& cell, Vector<Gas, C::dimensions>& slopes, Gas& change) {
  using T = typename C::Scalar;
  constexpr double most_lost = 0.9;
  constexpr double strong = 10;
  Gas bearable = most_lost * flow_at(m, cell).gas();
  auto loss = [&](T Gas::*value) {
    T steepest = largest_over_axes<C>([&](int a) { return magnitude(slopes[a].*value); });
    return maximum(0.5 * steepest - change.*value, bearable.*value);
  };
  T rho_loss = loss(&Gas::rho);
  T p_loss = loss(&Gas::p);
  auto rho = range_around<C>([&](Offset at) { return cell.get(Field::rho, at); });
  T contrast = maximum(rho[1] - strong * rho[0], T{});
  if (Math<T>::surely_zero(contrast + ((rho_loss - bearable.rho) + (p_loss - bearable.p)))) return;

  auto p = range_around<C>([&](Offset at) { return flow_at(m, cell, at).pressure(); });
  T faded = between(0, (2 * strong) * maximum(rho[0] / rho[1], p[0] / p[1]) - 1.0, 1);
  T share = minimum(minimum(bearable.rho / rho_loss, bearable.p / p_loss),
                    by_sign(-contrast, Math<T>::constant(1), faded));
  change = share * change;
  for_each_axis<C>([&](int a) { slopes[a] = share * slopes[a]; });
}

/// Hancock's predictor: the gas on each face of the cell, half a step on.
struct PredictFaceGases : FlowPass {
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
    T impedance = here.rho * sound;
    T admittance = 1.0 / impedance;
    T slowness = here.rho * admittance;
    auto slopes = Vector<Gas, C::dimensions>::of([&](int a) {
      return limited_slopes(m, cell, a, impedance, admittance, slowness * slowness);
    });
    Gas change = -0.5 * sum_over_axes<C>([&](int a) {
      Gas rate = here.u[a] * slopes[a];
      rate.rho += here.rho * slopes[a].u[a];
      rate.u[a] += (sound * admittance) * slopes[a].p;
      rate.p += m.gamma * here.p * slopes[a].u[a];
      return rate;
    });
    flatten(m, cell, slopes, change);
    Gas midway = here + change;
    if (m.forced) midway.u = midway.u + half_acceleration(cell);
    for_each_axis<C>([&](int a) {
      set_bundle(cell, Field::face_gas, face(a, true), midway + 0.5 * slopes[a]);
      set_bundle(cell, Field::face_gas, face(a, false), midway - 0.5 * slopes[a]);
    });
  }

  /// As set_ghost_face, but density and pressure depart by a ratio, and so stay positive.
  template <class N>
  static void at_ghost(const N& at, int /*depth*/) {
    const int like = face(at.axis, at.sign < 0);
    auto gas = at.inside(-1).gas();
    if (at.traits.closed) {
      gas = get_bundle<Primitive>(at.cell(), Field::face_gas, face(at.axis, at.sign > 0));
      gas.u[at.axis] = -gas.u[at.axis];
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
/// HLL flux: none up to a pressure ratio of 1.5 across two cells, and all from 4 on.
template <Cell C>
auto crosswise_shock(const C& cell, int a) {
  using T = typename C::Scalar;
  auto pressure = [&](Offset at) { return cell.get(Field::rho, at) * cell.get(Field::theta, at); };
  auto largest = [&](auto share) {
    return largest_over_axes<C>([&](int b) {
      auto at = [&](Offset node) {
        T above = pressure(node + along(b));
        T below = pressure(node - along(b));
        T sum = above + below;
        return share(maximum(5.0 * magnitude(above - below) - sum, T{}), sum);
      };
      return b == a ? T{} : maximum(at({}), at(along(a)));
    });
  };
  if (Math<T>::surely_zero(largest([](T excess, T) { return excess; }))) return T{};
  return between(0, largest([](T excess, T sum) { return 0.5 * excess / sum; }), 1);
}

/// The share of the viscous stress and of conduction that the fallback lets through the cell's
/// upper face. Their diffusivity has no bound towards a vacuum, and a step is stable only up to
/// (1 − Σ_a (|u_a| + c))/(2D). It is cut to that, but never below that of the mean flow.
template <Cell C>
auto diffused_share(const Model& m, const C& cell, int a) {
  using T = typename C::Scalar;
  constexpr double never_cut = 0.02;
  const double least = mean_diffusivity(m) > never_cut ? mean_diffusivity(m) : never_cut;
  T wanted = mean_diffusivity(m) * transport_at(m, cell, along(a));
  T rho = minimum(cell.get(Field::rho), cell.get(Field::rho, along(a)));
  if (Math<T>::surely_zero(maximum(wanted - 0.99 * least * rho, T{}))) return Math<T>::constant(1);
  auto signals = [&](Offset at) {
    auto flow = flow_at(m, cell, at);
    T sound = sound_speed(m, flow.theta);
    return sum_over_axes<C>([&](int b) { return magnitude(flow.u[b]) + sound; });
  };
  T stable = (0.5 / C::dimensions) * (1.0 - maximum(signals({}), signals(along(a))));
  T allowed = rho * maximum(stable, Math<T>::constant(least));
  return allowed / maximum(wanted, allowed);
}

/// The fallback's flux through the cell's upper face, with the viscous stress and conduction.
template <Cell C>
auto fallback_flux(const Model& m, const C& cell, int a) {
  using T = typename C::Scalar;
  auto left = get_bundle<Primitive>(cell, Field::face_gas, face(a, true));
  auto right = get_bundle<Primitive>(cell, Field::face_gas, face(a, false), along(a));
  OuterWaves<T> waves(m, left, right, a);
  auto flux = hllc_flux(m, left, right, a, waves);
  T share = crosswise_shock(cell, a);
  if (!Math<T>::surely_zero(share))
    flux = flux + share * (hll_flux(m, left, right, a, waves) - flux);
  auto diffused = viscous_flux(m, cell, a);
  diffused.energy += conducted(m, cell, along(a));
  return flux + diffused_share(m, cell, a) * diffused;
}

}  // namespace hlbm::physics
