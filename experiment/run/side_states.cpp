#include "experiment/run/side_states.hpp"

#include <algorithm>
#include <cmath>

#include "analysis/prediction/transfer.hpp"
#include "common/physics/boundaries/list.hpp"
#include "solver/boundary/unsteady.hpp"

namespace hlbm {
namespace {

/// The gas on a wall, or that which a side lets in, beside a node with the state `s`. A reservoir's
/// gas is taken at the node's pressure.
LocalState imposed_state(const Model& m, const physics::Condition& condition,
                         const physics::Prescribed& given, Side side, LocalState s) {
  using L = physics::LargestLattice;
  using physics::Inflow;
  const double rho_theta = s.rho * s.theta;
  const double theta = condition.gives_temperature ? given.theta : s.theta;
  const double inward = is_upper(side) ? -1 : 1;
  auto gas = physics::point_of<L>(rho_theta / theta, given.velocity, theta);
  if (condition.type == BoundaryType::inflow) {
    gas = Inflow::whole_gas<L>(m, condition, given, inward * given.velocity[axis_of(side)])
              .value_or(Inflow::gas_at<L>(m, condition, given, rho_theta));
  } else if (condition.type == BoundaryType::farfield) {
    gas = physics::point_of<L>(given.rho, given.velocity, given.theta);
  } else if (condition.type == BoundaryType::inlet) {
    const double speed = physics::Inlet::speed_at(m, given, s.pressure());
    gas = physics::Inlet::expanded<L>(m, given, speed);
    gas.u[axis_of(side)] = inward * speed;
  }
  return {gas.rho, gas.u[0], gas.u[1], gas.theta, s.node, s.strain, true, gas.u[2]};
}

void add_side(const Model& m, const SideCondition& condition, Side side, const Primitives& flow,
              std::vector<LocalState>& imposed, JumpSurvey& survey) {
  using enum BoundaryType;
  const int axis = axis_of(side);
  const Extent extent = flow.extent();
  for (int n = 0; n < condition.size(); ++n) {
    const physics::Condition& part = condition.part_at(n);
    if (part.type == outflow) continue;
    NodeIndex node = extent.layer(axis).node(n);
    if (is_upper(side)) node[axis] = extent[axis] - 1;
    const LocalState inner = state_at(flow, extent.index(node));
    LocalState beyond = inner;
    beyond.velocity(axis) *= -1;
    if (part.type != slip) {
      const LocalState state = imposed_state(m, part, condition.at(n), side, inner);
      if (!std::isfinite(state.rho + signal_speed(m, state))) continue;
      imposed.push_back(state);
      if (part.type == inlet) continue;  // Its gas comes in gently.
      if (part.type != wall) beyond = state;
    }
    survey.add_face(is_upper(side) ? inner : beyond, is_upper(side) ? beyond : inner, axis);
  }
}

}  // namespace

std::vector<LocalState> side_states(const Case& c, const Primitives& flow, JumpSurvey& survey) {
  if (!is_bounded(c)) return {};
  const Model m = make_model(c);
  const auto signal = [&](const LocalState& s) { return signal_speed(m, s); };
  const auto mach = [&](const LocalState& s) { return signal(s) / sound_speed_of(m, s); };
  Surroundings surroundings(c);
  std::array<std::vector<LocalState>, all_sides.size()> extremes;
  for (const std::int64_t step : survey_steps(surroundings, predicted_steps(c))) {
    surroundings.turn_to(step);
    for (const Side side : all_sides) {
      const SideCondition& condition = surroundings.side(side);
      if (step > 0 && !condition.unsteady()) continue;
      std::vector<LocalState>& imposed = extremes[index_of(side)];
      add_side(m, condition, side, flow, imposed, survey);
      if (imposed.empty()) continue;
      imposed = {std::ranges::max(imposed, {}, signal), std::ranges::max(imposed, {}, mach)};
    }
  }
  std::vector<LocalState> states;
  for (const auto& imposed : extremes) states.insert(states.end(), imposed.begin(), imposed.end());
  return states;
}

}  // namespace hlbm
