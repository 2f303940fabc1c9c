#include "analysis/local/jumps.hpp"

#include <algorithm>
#include <cmath>

#include "common/case/gradients.hpp"

namespace hlbm {
namespace {

/// An athermal gas is the limit γ → 1.
double exponent_of(const Model& model) { return std::max(model.gamma, 1 + 1e-7); }

/// How much the wave that takes a state to `ratio` times its pressure slows it, over its speed of
/// sound: a shock above 1, and a rarefaction below.
double velocity_change(double g, double ratio) {
  if (ratio > 1) return (ratio - 1) * std::sqrt(2 / (g * ((g + 1) * ratio + g - 1)));
  return 2 / (g - 1) * std::expm1(std::log(ratio) * (g - 1) / (2 * g));
}

double density_ratio(double g, double ratio) {
  if (ratio > 1) return ((g + 1) * ratio + g - 1) / ((g - 1) * ratio + g + 1);
  return std::pow(ratio, 1 / g);
}

/// Whether the jump of the whole velocity is that of a shock, |Δu|² = −Δp Δ(1/ρ), to the few digits
/// in which cases give one. That jump is then along the shock's normal.
bool is_one_shock(const LocalState& a, const LocalState& b, double jump) {
  constexpr double tolerance = 0.05;
  const double hugoniot = (a.pressure() - b.pressure()) * (1 / b.rho - 1 / a.rho);
  return std::abs(jump * jump - hugoniot) < tolerance * hugoniot;
}

using Direction = physics::Vector<double, 3>;

Direction velocity_jump(const LocalState& left, const LocalState& right) {
  return Direction::of([&](int a) { return left.velocity(a) - right.velocity(a); });
}

void add_jump_along(const Model& model, const LocalState& left, const LocalState& right,
                    const Direction& normal, Jumps& jumps) {
  const double g = exponent_of(model);
  const auto change = [&](const LocalState& s, double p) {
    return sound_speed_of(model, s) * velocity_change(g, p / s.pressure());
  };
  const double approach = dot(velocity_jump(left, right), normal);
  // A vacuum ends at the lower bound.
  double low = 1e-4 * std::min(left.pressure(), right.pressure());
  double high = 1e8 * std::max(left.pressure(), right.pressure());
  while (high > low * (1 + 1e-9)) {
    const double middle = std::sqrt(low * high);
    (change(left, middle) + change(right, middle) < approach ? low : high) = middle;
  }
  for (const double side : {-1.0, 1.0}) {
    LocalState s = side < 0 ? left : right;
    const double ratio = low / s.pressure();
    const double gain = side * change(s, low);
    for (int a = 0; a < 3; ++a) s.velocity(a) += gain * normal[a];
    s.rho *= density_ratio(g, ratio);
    if (model.thermal()) s.theta *= ratio / density_ratio(g, ratio);
    s.strain = 0;
    s.after_jump = true;
    jumps.states.push_back(s);
    jumps.shock_mach = std::max(jumps.shock_mach, std::sqrt(((g + 1) * ratio + g - 1) / (2 * g)));
  }
}

}  // namespace

void add_jump(const Model& model, const LocalState& left, const LocalState& right, int axis,
              Jumps& jumps) {
  add_jump_along(model, left, right, 1.0 * physics::along(axis), jumps);
}

void JumpSurvey::add_face(const LocalState& lower, const LocalState& upper, int axis) {
  const double du = lower.velocity(axis) - upper.velocity(axis);
  const double dp =
      (lower.pressure() - upper.pressure()) / std::min(lower.pressure(), upper.pressure());
  const double square =
      dp * dp + du * du / (model_.gamma * cs2 * std::min(lower.theta, upper.theta));
  if (!(square > 0.01)) return;
  const auto kind = [&](const LocalState& s) {
    return std::ilogb(std::pow(signal_speed(model_, s), 2));
  };
  Face& face = kinds_[{std::ilogb(square), kind(lower), kind(upper)}];
  if (square > face.strength) face = {square, lower, upper, axis};
}

void JumpSurvey::add_flow(const Primitives& flow, const Bounded& bounded) {
  const Extent extent = flow.extent();
  walk_nodes(extent, bounded, 0, extent.cells(), [&](const NodeStencil& at) {
    if (flow.is_solid(at.node)) return;
    const LocalState here = state_at(flow, at.node);
    for (int a = 0; a < flow.axes(); ++a) {
      if (!flow.is_solid(at.ahead(a))) add_face(here, state_at(flow, at.ahead(a)), a);
    }
  });
}

Jumps JumpSurvey::jumps() const {
  Jumps jumps;
  for (const auto& [kind, face] : kinds_) {
    add_jump(model_, face.lower, face.upper, face.axis, jumps);
    // An oblique shock is a staircase of such faces, and is stronger than it looks from any.
    const Direction approach = velocity_jump(face.lower, face.upper);
    const double speed = std::sqrt(dot(approach, approach));
    const bool oblique = 0 < approach[face.axis] && approach[face.axis] < speed;
    if (oblique && is_one_shock(face.lower, face.upper, speed))
      add_jump_along(model_, face.lower, face.upper, (1 / speed) * approach, jumps);
  }
  return jumps;
}

}  // namespace hlbm
