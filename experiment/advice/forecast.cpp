#include "experiment/advice/forecast.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "analysis/local/safety.hpp"
#include "analysis/prediction/transfer.hpp"
#include "common/case/file/settings.hpp"
#include "common/case/places.hpp"
#include "common/physics/thresholds.hpp"
#include "experiment/run/outlook.hpp"
#include "solver/starting_state.hpp"
#include "solver/stepper.hpp"

namespace hlbm {
namespace {

/// A run that is over in seconds should not wait for its forecast.
Effort in_proportion(const Case& c, Effort effort) {
  constexpr double share_of_run = 1.0 / 32, always_spent = 1e6;
  const double run = cell_count(c) * static_cast<double>(predicted_steps(c));
  effort.updates = std::min(effort.updates, std::max(share_of_run * run, always_spent));
  return effort;
}

/// The same flow, for as long, on cells that are at least twice as large where the box allows.
Case coarse_twin(const Case& c, const Effort& effort) {
  constexpr int fewest_cells = 8;
  constexpr double more_steps = 2;  // The fallback takes about so many for one of the lattice.
  const Model model = make_model(c);
  const Units units = make_units(c);
  const Extent cells = extent_of(c.grid);
  const auto steps = static_cast<double>(predicted_steps(c));
  const double excess = more_steps * steps * static_cast<double>(cells.cells()) / effort.updates;
  double factor = std::max(2.0, std::pow(excess, 1.0 / (model.dimensions + 1)));
  for (int a = 0; a < model.dimensions; ++a) {
    if (a == 0 || bounded_axes(c)[a] || cells[a] > fewest_cells)
      factor = std::min(factor, std::max(1.0 * cells[a] / fewest_cells, 1.0));
  }
  Case twin = c;
  twin.scheme = preset_scheme(Preset::shock);
  twin.scheme.lattice = c.scheme.lattice;
  twin.scheme.theta = c.scheme.theta;
  // An athermal gas is the limit γ → 1.
  if (!model.thermal())
    twin.gas = {.gamma = 1.01, .gas_constant = c.gas.gas_constant, .prandtl = 1};
  for (int* along : {&twin.grid.nx, &twin.grid.ny, &twin.grid.nz})
    *along =
        std::max(static_cast<int>(std::lround(*along / factor)), std::min(*along, fewest_cells));
  twin.flow.viscosity = model.viscosity * units.viscosity;
  twin.time.steps.reset();
  twin.time.duration = steps * units.time;
  return twin;
}

bool has_shock(const Model& model, const Primitives& flow) {
  const Extent extent = flow.extent();
  for (std::size_t n = 0; n < flow.cells(); ++n) {
    const LocalState here = state_at(flow, n);
    const double c = sound_speed_of(model, here);
    for (int a = 0; a < model.dimensions; ++a) {
      if (extent.node(n)[a] + 1 == extent[a]) continue;
      const std::size_t next = n + extent.stride(a);
      if (flow.is_solid(n) || flow.is_solid(next)) continue;
      const double fall = flow.velocity(a)[n] - flow.velocity(a)[next];
      if (fall > forecast_shock * c &&
          std::abs(state_at(flow, next).pressure() - here.pressure()) > 0.7 * here.rho * c * fall)
        return true;
    }
  }
  return false;
}

class ExtremeStates {
 public:
  void add(const Model& model, const Primitives& flow) {
    for (std::size_t n = 0; n < flow.cells(); ++n) {
      if (flow.is_solid(n)) continue;
      const LocalState s = state_at(flow, n);
      const double signal = signal_speed(model, s);
      const std::array sizes{signal, signal / sound_speed_of(model, s), 1 / s.theta, 1 / s.rho};
      for (std::size_t e = 0; e < sizes.size(); ++e) {
        if (!(sizes[e] > sizes_[e])) continue;
        sizes_[e] = sizes[e];
        states_[e] = s;
      }
    }
  }
  const std::array<LocalState, 4>& states() const { return states_; }

 private:
  std::array<double, 4> sizes_{};
  std::array<LocalState, 4> states_{};
};

/// False if the flow outran the step, and the forecast ends there.
bool follow(const Case& twin, const Primitives& start, const Effort& effort, Forecast& forecast) {
  constexpr std::int64_t looks = 32;
  const Model model = make_model(twin);
  const Surroundings surroundings(twin);
  Stepper stepper(model, surroundings, starting_state(model, surroundings, start));
  const auto affordable = static_cast<std::int64_t>(effort.updates) / std::ssize(start.rho);
  const std::int64_t steps = std::min(predicted_steps(twin), std::max(affordable, looks));
  const auto outruns = [&](const LocalState& s) { return explicit_load(model, s) > cfl_allowance; };
  forecast = {.theta = model.theta};
  ExtremeStates extremes;
  Primitives flow;
  for (std::int64_t n = 1; n <= looks; ++n) {
    if (stepper.advance(steps * n / looks - stepper.step(), effort.stop)) return false;
    stepper.read(flow);
    extremes.add(model, flow);
    forecast.states.assign(extremes.states().begin(), extremes.states().end());
    forecast.shocks = forecast.shocks || has_shock(model, flow);
    if (std::ranges::any_of(forecast.states, outruns)) return false;
  }
  return true;
}

}  // namespace

Forecast forecast_of(const Case& c, const Primitives& flow, const Effort& most) {
  constexpr int attempts = 4;
  const Effort effort = in_proportion(c, most);
  Case twin = coarse_twin(c, effort);
  const Extent coarse = extent_of(twin.grid), fine = flow.extent();
  Forecast forecast;
  try {
    twin.scheme.theta =
        theta_ladder(outlook_of(twin, resampled(flow, coarse, 1), 32), twin).front();
    for (int n = 0; n < attempts; ++n, twin.scheme.theta /= 3) {
      const Primitives start = resampled(flow, coarse, twin.scheme.theta / c.scheme.theta);
      if (follow(twin, start, effort, forecast)) break;
    }
  } catch (const InputError&) {
    return {};  // A formula has no value at a node of the coarse grid, say.
  }
  const Model model = make_model(twin);
  for (LocalState& s : forecast.states) {
    NodeIndex node = coarse.node(s.node);
    for (int a = 0; a < 3; ++a) node[a] = static_cast<int>((node[a] + 0.5) * fine[a] / coarse[a]);
    s.node = fine.index(node);
    // No wave stays in an extreme state for longer than a signal takes through a quarter of the
    // box.
    s.strain = shearing_strain * signal_speed(model, s) / (fine.nx / 4.0);
  }
  return forecast;
}

}  // namespace hlbm
