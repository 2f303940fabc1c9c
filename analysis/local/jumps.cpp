#include "analysis/local/jumps.hpp"

#include <algorithm>
#include <cmath>

#include "common/case/centered.hpp"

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

}  // namespace

void add_jump(const Model& model, const LocalState& left, const LocalState& right, double nx,
              double ny, Jumps& jumps) {
  const double g = exponent_of(model);
  const auto change = [&](const LocalState& s, double p) {
    return sound_speed_of(model, s) * velocity_change(g, p / s.pressure());
  };
  const double approach = (left.ux - right.ux) * nx + (left.uy - right.uy) * ny;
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
    s.ux += gain * nx;
    s.uy += gain * ny;
    s.rho *= density_ratio(g, ratio);
    if (model.thermal()) s.theta *= ratio / density_ratio(g, ratio);
    s.strain = 0;
    s.after_jump = true;
    jumps.states.push_back(s);
    jumps.shock_mach = std::max(jumps.shock_mach, std::sqrt(((g + 1) * ratio + g - 1) / (2 * g)));
  }
}

void JumpSurvey::add_face(const LocalState& lower, const LocalState& upper, int axis) {
  const double du = axis == 0 ? lower.ux - upper.ux : lower.uy - upper.uy;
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
  for (int j = 0; j < flow.ny; ++j) {
    for (int i = 0; i < flow.nx; ++i) {
      const Neighbours at(i, j, flow.nx, flow.ny, bounded);
      const LocalState here = state_at(flow, at.centre);
      if (flow.is_solid(at.centre)) continue;
      if (!flow.is_solid(at.east)) add_face(here, state_at(flow, at.east), 0);
      if (!flow.is_solid(at.north)) add_face(here, state_at(flow, at.north), 1);
    }
  }
}

Jumps JumpSurvey::jumps() const {
  Jumps jumps;
  for (const auto& [kind, face] : kinds_)
    add_jump(model_, face.lower, face.upper, 1 - face.axis, face.axis, jumps);
  return jumps;
}

}  // namespace hlbm
