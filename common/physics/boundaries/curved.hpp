// How a curved surface applies the rule of its boundary to a ghost that lies inside it.
//
// The rule mirrors a gas in the surface. That splits the gas into an even part, which has no slope
// along the normal, and an odd part, which is zero on the surface. Each goes on to the ghost in its
// own way. docs/bodies-method.md derives this.
#pragma once

#include "common/physics/boundaries/slip.hpp"
#include "common/physics/boundaries/wall.hpp"
#include "common/physics/collisions/strained.hpp"

namespace hlbm::physics {

/// The gas by the values in which it is interpolated. At a wall the pressure is even, and the
/// density is neither even nor odd.
template <class L, class T>
struct Probed {
  using Bundled = T;
  T p{};
  Vector<T, L::dimensions> u{};
  T theta{};

  static Probed of(const Point<L, T>& flow) { return {flow.pressure(), flow.u, flow.theta}; }
  Point<L, T> point() const { return {p / (cs2 * theta), u, theta}; }
};

/// The point of a surface that is nearest to a ghost.
template <class L>
struct Foot {
  using Direction = Vector<double, L::dimensions>;

  Condition condition;
  Prescribed given;
  Direction normal;             ///< out of the gas
  Tensor<L, double> curvature;  ///< positive where the body is convex
  double depth;                 ///< of the ghost
  double sharpness;             ///< from 0 on a smooth surface to 1 at an edge
  double acceleration = 0;      ///< of the body force, along the normal
};

/// The gas at one place on the normal, which is at least as far from the surface as the ghost.
template <class L, class T>
struct ProbeReading {
  Probed<L, T> gas{};
  Tensor<L, T> stress{};  ///< out of equilibrium
  double distance = 0;
};

/// What two quadratics through the gas around the foot give at the ghost.
template <class L, class T>
struct FitReading {
  /// Of one that has no slope along the normal. A slope s into the gas would add −arm s.
  Probed<L, T> gas{};
  double arm = 0;
  /// Of one that has the surface's velocity u at the foot: ∂_a u is gradient[a] − lever[a] u.
  Tensor<L, T> gradient{};
  Vector<double, L::dimensions> lever{};
};

template <class L, class T>
class CurvedSurface {
 public:
  using Gas = Probed<L, T>;
  struct Ghost {
    Gas gas;
    Tensor<L, T> stress;  ///< out of equilibrium
  };

  /// The model must have no force, since that is balanced here, together with the flow's turning.
  CurvedSurface(const Model& m, const Foot<L>& foot) : m_(m), foot_(foot) {}

  /// It lies between the probe and its mirror image, and so is always a gas. That is of second
  /// order in the values that the surface gives, but of first order in the fluxes that it stops.
  Ghost ghost(const ProbeReading<L, T>& probe) const {
    Gas odd = odd_part(probe.gas);
    return from_parts(turned(probe.gas - odd, probe.distance + foot_.depth), odd, probe);
  }

  /// The fit mends that order, and gives way where the flow is too rough for it. A fit of the odd
  /// part or of the stress would be unstable at a small viscosity. So would either estimate of the
  /// stress alone, for some collision.
  Ghost ghost(const ProbeReading<L, T>& probe, const FitReading<L, T>& fit) const {
    Gas odd = odd_part(probe.gas);
    Gas even = turned(probe.gas - odd, probe.distance + foot_.depth);
    Gas level = fit.gas - odd_part(fit.gas);
    Gas change = turned(level, fit.arm) - even;
    // Beside a cold wall, the ghost's temperature is a small difference of the two parts.
    T trust = trust_in(change, even - (foot_.depth / probe.distance) * odd);
    Ghost ghost = from_parts(even + trust * change, odd, probe);
    auto u = turned(level, fit.arm - foot_.depth).u;
    auto gradient = Tensor<L, T>::of([&](int a) { return fit.gradient[a] - fit.lever[a] * u; });
    auto excess = stress_of_gradient(m_, ghost.gas.point(), gradient) - ghost.stress;
    // It gives way as it nears a quarter of the pressure.
    T square = sum_over_axes<L>([&](int a) { return dot(excess[a], excess[a]); });
    ghost.stress =
        ghost.stress + (0.5 * trust / (1.0 + 16.0 * square / (even.p * even.p))) * excess;
    return ghost;
  }

 private:
  /// What the rule sees.
  struct Place : CellOf<L, T> {
    const Model& m;
    const Foot<L>& foot;
    Point<L, T> image;
    const Condition& condition = foot.condition;

    const Prescribed& given() const { return foot.given; }
    const auto& normal() const { return foot.normal; }
    const Point<L, T>& inside(int /*depth*/) const { return image; }
    double acceleration(const auto& /*direction*/) const { return 0; }
  };

  bool slips() const { return foot_.condition.type == BoundaryType::slip; }

  /// The mirror keeps the pressure, so the rule may be shown any density.
  Gas odd_part(const Gas& gas) const {
    const Place at{{}, m_, foot_, {Math<T>::constant(1), gas.u, gas.theta}};
    auto mirrored = slips() ? Slip::ghost(at, 0) : Wall::ghost(at, 0);
    return {T{}, 0.5 * (gas.u - mirrored.u), 0.5 * (gas.theta - mirrored.theta)};
  }

  /// A viscous gas has no shear stress on a slip wall. At an edge such a wall holds the gas back,
  /// or the errors there would drive it.
  Ghost from_parts(const Gas& even, const Gas& odd, const ProbeReading<L, T>& probe) const {
    const double share = foot_.depth / probe.distance;
    Ghost ghost{even - share * odd, probe.stress};
    if (!slips()) return ghost;
    ghost.gas.u = ghost.gas.u - foot_.sharpness * even.u;
    const auto& n = foot_.normal;
    auto traction = times(probe.stress, n);
    auto shear = ((1 + share) * (1.0 - inviscid_share(even))) * (traction - dot(traction, n) * n);
    for_each_axis<L>(
        [&](int a) { ghost.stress[a] = ghost.stress[a] - (shear[a] * n + n[a] * shear); });
    return ghost;
  }

  /// Near 1 for the small change that a resolved flow gives. No change that it lets through is
  /// above 2.5% of the pressure, the temperature or the speed of sound.
  static T trust_in(const Gas& change, const Gas& gas) {
    constexpr double resolved = 0.05;
    T of_p = change.p / gas.p;
    T cold = 1.0 / gas.theta;
    T square = of_p * of_p +
               cold * (cold * change.theta * change.theta + (1 / cs2) * dot(change.u, change.u));
    return 1.0 / (1.0 + square * (1 / (resolved * resolved)));
  }

  /// Along a curved slip wall, viscosity makes a layer that is √(ν/κu) thick. This is 0 if that is
  /// many cells, and 1 if the grid sees only the inviscid flow outside it.
  T inviscid_share(const Gas& gas) const {
    auto turning = times(foot_.curvature, gas.u);
    T square = dot(turning, turning);
    return square / (square + (m_.viscosity * m_.viscosity + 1e-30));
  }

  /// Takes the even part to the ghost by the slopes that the curvature κ and the force give it:
  ///     ∂p/∂n = ρ (κ u² + a_n)
  /// On a slip wall ∂u/∂n = κu in the viscous layer. Outside it ∂u/∂n = −κu, and the entropy has
  /// no slope. The bound on the change of pressure keeps it a gas.
  Gas turned(Gas gas, double arm) const {
    auto turning = times(foot_.curvature, gas.u);
    T full = (0.5 / cs2 * arm) * (foot_.acceleration - dot(turning, gas.u)) / gas.theta;
    T h = between(-0.25, full, 0.25);
    gas.p = gas.p * (1.0 + h) / (1.0 - h);
    if (!slips()) return gas;
    T inviscid = inviscid_share(gas);
    T kept = 0.25 / maximum(magnitude(full), Math<T>::constant(0.25));
    gas.u = gas.u + (arm * kept * (2.0 * inviscid - 1.0)) * turning;
    gas.theta = gas.theta * (1.0 + (2 * (m_.gamma - 1) / m_.gamma) * inviscid * h);
    return gas;
  }

  const Model& m_;
  const Foot<L>& foot_;
};

}  // namespace hlbm::physics
