#include "analysis/local/local.hpp"

#include <algorithm>
#include <atomic>
#include <cmath>
#include <numeric>

#include "analysis/local/frozen.hpp"
#include "analysis/wavenumbers.hpp"
#include "common/case/position.hpp"
#include "common/case/units.hpp"
#include "common/io/parallel.hpp"
#include "common/physics/thresholds.hpp"

namespace hlbm {
namespace {

std::vector<FrozenGrowth> growth_of_each(const Model& model,
                                         const std::vector<LocalState>& states) {
  std::vector<FrozenGrowth> growth(states.size());
  for_each_in_parallel(
      states.size(), [&](std::size_t n) { growth[n] = frozen_growth(model, states[n]); }, 1);
  return growth;
}

double mean_of(const Primitives& flow, const std::vector<double>& values) {
  double sum = std::reduce(values.begin(), values.end());
  for (std::size_t n = 0; flow.bodies && n < values.size(); ++n)
    sum -= flow.is_solid(n) ? values[n] : 0;
  return sum / static_cast<double>(flow.gas_cells());
}

std::size_t affordable_groups(const Model& model, std::size_t usual) {
  if (model.dimensions < 3) return usual;
  const double share = affordable_share(static_cast<int>(components_of(model).size())) / 3;
  constexpr std::size_t fewest = 16;
  return std::max(static_cast<std::size_t>(share * static_cast<double>(usual)), fewest);
}

/// The same gas in a run whose θ is `ratio` times as large. Lattice velocities go as √θ.
LocalState warmed(LocalState s, double ratio) {
  for (double* speed : {&s.ux, &s.uy, &s.uz, &s.strain}) *speed *= std::sqrt(ratio);
  s.theta *= ratio;
  return s;
}

LocalVerdict::State in_si(const Case& c, const Model& model, const LocalState& s) {
  const Units units = make_units(c);
  const Heading heading = heading_of({s.ux, s.uy, s.uz});
  return {.mach = s.speed() / sound_speed_of(model, s),
          .angle = heading.angle,
          .density = s.rho * units.density,
          .temperature = s.theta * units.temperature,
          .theta = s.theta,
          .tau = frozen_model(model, s).tau,
          .cfl = signal_speed(model, s),
          .elevation = heading.elevation};
}

}  // namespace

LocalStability::LocalStability(const Case& c, const Primitives& flow, std::size_t groups)
    : grid_(c.grid),
      theta_(c.scheme.theta),
      groups_(make_model(c), flow, bounded_axes(c), affordable_groups(make_model(c), groups)) {
  for (int a = 0; a < flow.axes(); ++a) mean_velocity_[a] = mean_of(flow, flow.velocity(a));
}

void LocalStability::expect(const Jumps& jumps) {
  jumps_.states.insert(jumps_.states.end(), jumps.states.begin(), jumps.states.end());
  jumps_.shock_mach = std::max(jumps_.shock_mach, jumps.shock_mach);
  if (!jumps.states.empty()) expect_fallback();
}

void LocalStability::foresee(const std::vector<LocalState>& states, double theta) {
  for (const LocalState& state : states) foreseen_.push_back(warmed(state, theta_ / theta));
}

std::vector<LocalState> LocalStability::states_for(const Case& c, double room) const {
  std::vector<LocalState> states = groups_.members();
  states.insert(states.end(), jumps_.states.begin(), jumps_.states.end());
  states.insert(states.end(), foreseen_.begin(), foreseen_.end());
  for (LocalState& s : states) {
    const double more = s.after_jump ? 0 : room - 1;
    for (int a = 0; a < 3; ++a) s.velocity(a) += more * (s.velocity(a) - mean_velocity_[a]);
    s.strain *= 1.0 * grid_.nx / c.grid.nx;
    s = warmed(s, c.scheme.theta / theta_);
  }
  return states;
}

LocalVerdict LocalStability::verdict(const Case& c, std::int64_t steps) const {
  return verdict_from(0, c, steps);
}

std::optional<LocalVerdict> LocalStability::later_verdict(const Case& c, std::int64_t steps) const {
  if (foreseen_.empty()) return {};
  return verdict_from(groups_.members().size() + jumps_.states.size(), c, steps);
}

LocalVerdict LocalStability::verdict_from(std::size_t first, const Case& c,
                                          std::int64_t steps) const {
  const Model model = make_model(c);
  std::vector<LocalState> states = states_for(c);
  states.erase(states.begin(), states.begin() + static_cast<std::ptrdiff_t>(first));
  const std::vector<FrozenGrowth> growth = growth_of_each(model, states);

  LocalVerdict result;
  std::size_t worst = 0;
  const auto rank = [&](std::size_t n) {
    return std::pair(growth[n].rate, signal_speed(model, states[n]));
  };
  for (std::size_t n = 0; n < states.size(); ++n) {
    if (rank(n) > rank(worst)) worst = n;
    result.max_cfl = std::max(result.max_cfl, signal_speed(model, states[n]));
    result.gain = std::max(result.gain, frozen_gain(growth[n].rate, states[n], steps));
    if (growth[n].rate > 0 && first + n < groups_.sizes().size())
      result.share += static_cast<double>(groups_.sizes()[n]);
  }
  const LocalState& state = states[worst];
  const Extent nodes{grid_.nx, grid_.ny, grid_.nz};
  result.share /= static_cast<double>(std::reduce(groups_.sizes().begin(), groups_.sizes().end()));
  result.max_growth = growth[worst].rate;
  result.k = in_dimensions(growth[worst].k, model.dimensions);
  const NodeIndex node = nodes.node(state.node);
  result.position = in_dimensions(
      position_at(grid_, bounded_axes(c), {1.0 * node[0], 1.0 * node[1], 1.0 * node[2]}),
      model.dimensions);
  result.state = in_si(c, model, state);
  result.after_jump = state.after_jump;
  result.shock_mach = jumps_.shock_mach;
  const Range bounds = range(c);
  result.max_diffusion = bounds.diffusion;
  result.outruns_fallback = model.shock_fallback && needs_fallback_ && bounds.load > cfl_allowance;
  result.outruns_diffusion =
      model.shock_fallback
          ? (result.outruns_fallback || bounds.diffusion > 1) && 2 * bounds.diffusion > bounds.load
          : bounds.load > 1;
  result.stable = !is_risk(result.gain, result.max_cfl) && !result.outruns_fallback &&
                  !result.outruns_diffusion;
  return result;
}

std::vector<double> LocalStability::map(const Case& c, const Primitives& flow) const {
  const std::vector<FrozenGrowth> growth = growth_of_each(make_model(c), states_for(c));
  std::vector<double> values(flow.cells());
  for_each_in_parallel(
      values.size(),
      [&](std::size_t n) {
        if (!flow.is_solid(n)) values[n] = growth[groups_.group_of(state_at(flow, n))].rate;
      },
      4096);
  return values;
}

double LocalStability::gain(const Case& c, std::int64_t steps, double room, double enough) const {
  const Model model = make_model(c);
  std::vector<LocalState> states = states_for(c, room);
  std::ranges::sort(states, {},
                    [&](const LocalState& s) { return -s.speed() / sound_speed_of(model, s); });
  std::vector<double> gains(states.size());
  std::atomic known = false;
  for_each_in_parallel(
      states.size(),
      [&](std::size_t n) {
        if (known) return;
        gains[n] = frozen_gain(frozen_growth(model, states[n]).rate, states[n], steps);
        if (gains[n] > enough) known = true;
      },
      1);
  return std::ranges::max(gains);
}

double LocalStability::max_cfl(const Case& c, double room) const {
  const Model model = make_model(c);
  double most = 0;
  for (const LocalState& state : states_for(c, room))
    most = std::max(most, signal_speed(model, state));
  return most;
}

LocalStability::Range LocalStability::range(const Case& c) const {
  const Model model = make_model(c);
  Range r{.shock_mach = jumps_.shock_mach};
  for (const LocalState& s : states_for(c)) {
    r.mach = std::max(r.mach, signal_speed(model, s) / sound_speed_of(model, s) - 1);
    r.coldest = std::min(r.coldest, s.theta / model.theta);
    r.hottest = std::max(r.hottest, s.theta / model.theta);
    r.cfl = std::max(r.cfl, signal_speed(model, s));
    r.diffusion = std::max(r.diffusion, diffusion_number(model, s));
    r.load = std::max(r.load, explicit_load(model, s));
  }
  return r;
}

bool LocalStability::is_outrun(const Case& c) const {
  const Range r = range(c);
  return r.cfl > harmful_cfl || r.load > (make_model(c).shock_fallback ? cfl_allowance : 1);
}

}  // namespace hlbm
