// How a curved surface applies the rule of its boundary to a ghost that lies inside it.
//
// The rule mirrors a gas in the surface. That splits the gas into an even part, which has no slope
// along the normal, and an odd part, which is zero on the surface. Each goes on to the ghost in its
// own way. docs/bodies-method.md derives this.
#pragma once

#include <array>

#include "common/physics/boundaries/slip.hpp"
#include "common/physics/boundaries/wall.hpp"
#include "common/physics/equilibrium.hpp"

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

/// A symmetric tensor, by its rows.
template <class L, class T>
using Tensor = Vector<Vector<T, L::dimensions>, L::dimensions>;

template <class Rows, class V>
auto times(const Rows& tensor, const V& v) {
  return Vector<decltype(dot(tensor[0], v)), V::dimensions>::of(
      [&](int a) { return dot(tensor[a], v); });
}

/// The point of a surface that is nearest to a ghost.
template <class L>
struct Foot {
  using Direction = Vector<double, L::dimensions>;

  Condition condition;
  Prescribed given;
  Direction normal;             ///< out of the gas
  Tensor<L, double> curvature;  ///< positive where the body is convex
  double acceleration = 0;      ///< of the body force, along the normal
};

/// What a stencil has made of the gas near a foot. A field f with the slope s into the gas has the
/// value even − arm s at the ghost. One that is zero on the surface has the value −share odd.
template <class L, class T>
struct Reading {
  Probed<L, T> even, odd;
  double arm = 0, share = 0;
};

template <class L, class T>
class CurvedSurface {
 public:
  using Gas = Probed<L, T>;

  /// The model must have no force, since that is balanced here, together with the flow's turning.
  CurvedSurface(const Model& m, const Foot<L>& foot) : m_(m), foot_(foot) {}

  /// From a reading of one place, whose even and odd gases are the same. It is a gas if `share` is
  /// at most 1.
  Gas ghost(const Gas& gas, double arm, double share) const {
    Gas odd = odd_part(gas);
    return turned(gas - odd, arm) - share * odd;
  }

  /// From a reading of higher order, which gives way to the ghost of a safe one where the two
  /// differ by more than a flow that the grid resolves would make them.
  Gas ghost(const Reading<L, T>& fit, const Gas& safe) const {
    constexpr double resolved = 0.05;
    Gas d = turned(fit.even - odd_part(fit.even), fit.arm) - fit.share * odd_part(fit.odd) - safe;
    T of_p = d.p / safe.p;
    T per_theta = 1.0 / safe.theta;
    T square =
        of_p * of_p + per_theta * (per_theta * d.theta * d.theta + dot(d.u, d.u) * (1 / cs2));
    return safe + (1.0 / (1.0 + square * (1 / (resolved * resolved)))) * d;
  }

  /// The stress out of equilibrium at the ghost, from that of the gas. A viscous gas has no shear
  /// stress on a slip wall.
  Tensor<L, T> stress(const Tensor<L, T>& of_gas, const Gas& ghost, double share) const {
    if (!slips()) return of_gas;
    const auto& n = foot_.normal;
    auto traction = times(of_gas, n);
    auto shear = ((1 + share) * (1.0 - inviscid_share(ghost))) * (traction - dot(traction, n) * n);
    return Tensor<L, T>::of([&](int a) { return of_gas[a] - (shear[a] * n + n[a] * shear); });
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
