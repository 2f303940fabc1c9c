#include "experiment/run/outlook.hpp"

#include <algorithm>
#include <cmath>
#include <cstdlib>

#include "analysis/prediction/transfer.hpp"
#include "common/case/file/settings.hpp"
#include "common/case/places.hpp"
#include "common/io/machine.hpp"
#include "experiment/run/side_states.hpp"
#include "hlbm/check.hpp"
#include "solver/initial/initial.hpp"
#include "solver/starting_state.hpp"

namespace hlbm {
namespace {

/// Whether half as many cells a side would show the same states.
bool is_finer_than_needed(const Case& c) {
  constexpr double ample = 64;
  const Initial& i = c.initial;
  if (i.type == InitialType::vortex || i.type == InitialType::spot)
    return i.radius * c.grid.nx > ample * c.grid.length;
  return i.type == InitialType::wave && c.grid.nx > ample * std::abs(i.periods[0]) &&
         c.grid.ny > ample * std::abs(i.periods[1]) && c.grid.nz > ample * std::abs(i.periods_z);
}

/// A body stops the stream, which is a bow shock if that is supersonic. A slower one goes round it
/// at up to twice its speed, though hardly faster than sound.
void expect_bodies(const Model& model, LocalStability& outlook) {
  const double speed = std::hypot(model.ux, model.uy, model.uz);
  if (speed == 0) return;
  const double fastest = std::min(2 * speed, speed + model.sound_speed / 2);
  LocalState beside{.rho = 1, .theta = model.theta, .after_jump = true};
  for (int a = 0; a < 3; ++a) beside.velocity(a) = model.velocity(a) * fastest / speed;
  Jumps jumps{{beside}};
  if (speed > model.sound_speed)
    add_jump(model, {1, speed, 0, model.theta}, {1, -speed, 0, model.theta}, 0, jumps);
  outlook.expect(jumps);
}

}  // namespace

Case coarsened(Case c) {
  constexpr double quick = 1.1e6;
  constexpr double bytes_a_cell = 200;
  const double fitting =
      c.initial.type == InitialType::file ? HUGE_VAL : memory_limit().bytes / bytes_a_cell;
  const bool fits = cell_count(c) <= fitting;
  while (cell_count(c) > quick && (!fits || is_finer_than_needed(c))) {
    Case half = c;
    half.grid.nx = (c.grid.nx + 1) / 2;
    half.grid.ny = (c.grid.ny + 1) / 2;
    half.grid.nz = (c.grid.nz + 1) / 2;
    if (!initial_fault(half).empty()) {
      half.initial.periods = {1, 0};
      half.initial.periods_z = 0;
    }
    c = half;
  }
  return c;
}

LocalStability outlook_of(const Case& c, const Primitives& flow, std::size_t groups) {
  LocalStability outlook(c, flow, groups);
  const Model model = make_model(c);
  JumpSurvey survey(model);
  survey.add_flow(flow, bounded_axes(c));
  const std::vector<LocalState> imposed = side_states(c, flow, survey);
  outlook.expect(survey.jumps());
  outlook.expect({imposed});
  if (!c.bodies.empty()) expect_bodies(model, outlook);
  if (model.shock_fallback && std::ranges::max(fallback_weights(model, Surroundings(c), flow)) > 0)
    outlook.expect_fallback();
  return outlook;
}

ShownFlow shown_flow(const Case& c) {
  Case shown = provisional(c);
  if ((c.initial.type != InitialType::none || !is_homogeneous(c)) && initial_fault(c).empty()) {
    shown = coarsened(shown);
    return {shown, initial_flow(shown)};
  }
  shown.grid.nx = shown.grid.ny = shown.grid.nz = 1;
  shown.boundary = {};
  shown.source = {};
  shown.bodies = {};
  return {shown, uniform_flow(make_model(shown), 1, 1)};
}

LocalStability outlook_of(const Case& c, std::size_t groups) {
  const ShownFlow shown = shown_flow(c);
  return outlook_of(shown.description, shown.flow, groups);
}

LocalVerdict local_stability(const Case& c) {
  const Case known = resolved(c);
  return outlook_of(known).verdict(known, predicted_steps(known));
}

}  // namespace hlbm
