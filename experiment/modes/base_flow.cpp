#include "experiment/modes/base_flow.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>
#include <utility>

#include "common/case/units.hpp"
#include "experiment/folder/folder.hpp"
#include "experiment/folder/resume.hpp"
#include "experiment/run/start.hpp"
#include "experiment/whole/parallel_flow.hpp"
#include "experiment/whole/steady_flow.hpp"
#include "solver/fields.hpp"
#include "solver/initial/given.hpp"
#include "solver/starting_state.hpp"

namespace hlbm::whole {
namespace {

/// Sound crosses the box some thousand times in these.
std::int64_t patience(const Case& c) { return 8000LL * std::max({c.grid.nx, c.grid.ny, 64}); }

BaseFlow stored_flow(const Case& given, const ModesRequest& request) {
  const std::string folder = request.run.string();
  const auto manifest = read_manifest(request.run);
  if (!manifest || manifest->is_sweep()) {
    throw InputError(fmt::format(
        "modes can be about the initial field, the steady flow or the folder of a run, and {} is "
        "no such folder",
        folder));
  }
  const Case stored = parse_case(manifest->case_text);
  const Case c = resolved_as_in(request.run, given).description;
  if (stored.grid != c.grid) {
    throw InputError(
        fmt::format("the run in {} has another [grid] than the case: {} x {} cells, {:g} m long",
                    folder, stored.grid.nx, stored.grid.ny, stored.grid.length));
  }
  auto checkpoint = find_checkpoint(request.run, stored, request.monitor);
  if (!checkpoint) throw InputError(folder + " has no checkpoint to take the flow from");
  request.monitor.note(fmt::format("The flow is that of step {} in {}.", checkpoint->step, folder));
  if (make_model(stored) == make_model(c) && stored.flow == c.flow && stored.gas == c.gas &&
      stored.boundary == c.boundary) {
    return {c, std::move(checkpoint->state), checkpoint->step};
  }
  Fields f;
  fields_of(stored, primitives_of(make_model(stored), checkpoint->state), f);
  InitialFields fields{f.density, f.velocity_x};
  if (c.scheme.lattice != Lattice::d1q3) fields.velocity_y = f.velocity_y;
  fields.velocity_z = f.velocity_z;
  if (make_model(c).thermal()) fields.temperature = f.temperature;
  const double time = static_cast<double>(checkpoint->step) * make_units(stored).time;
  return {c, starting_state(make_model(c), Surroundings(c), given_flow(c, fields)),
          std::llround(time / make_units(c).time)};
}

/// Newton's method takes most of its steps far from the answer, and they are cheap on a coarser
/// grid.
State guess_from_coarser(const Case& c, const State& start, const Monitor& monitor) {
  constexpr int fewest_cells = 96;
  if (std::min(c.grid.nx, c.grid.ny) < fewest_cells || has_parallel_surroundings(c, 0) ||
      has_parallel_surroundings(c, 1))
    return start;
  const auto coarse = on_other_grid({c, start}, {c.grid.nx / 2, c.grid.ny / 2}, {}, true, monitor);
  if (!coarse) return start;
  const Model model = make_model(c);
  Primitives flow = regridded(coarse->flow(), bounded_axes(c), {c.grid.nx, c.grid.ny});
  const auto mass = [](const Primitives& of) { return std::reduce(of.rho.begin(), of.rho.end()); };
  const auto is_open = [&](Side side) {
    return bounded_axes(c)[axis_of(side)] &&
           any_part(boundary_of(c, side), [](const Boundary& b) { return !is_closed(b.type); });
  };
  const double missing =
      std::ranges::any_of(all_sides, is_open) ? 1 : mass(primitives_of(model, start)) / mass(flow);
  for (double& rho : flow.rho) rho *= missing;
  return starting_state(model, Surroundings(c), flow);
}

State steady_state(const Case& c, const State& start, const Monitor& monitor) {
  if (has_unsteady_sides(c))
    throw InputError("a side of this case changes with t, so it has no steady flow");
  monitor.note("Looking for the steady flow.");
  if (auto steady = steady_state_of(c, guess_from_coarser(c, start, monitor), patience(c),
                                    [&] { stop_if_asked(monitor); }))
    return std::move(*steady);
  throw InputError(
      "Newton's method found no steady flow from the initial field. There may be none, as when "
      "friction heats a gas between adiabatic walls. Otherwise start nearer to it, from a frame of "
      "a "
      "run or from the steady flow at a higher viscosity, or take the modes about a run");
}

}  // namespace

void stop_if_asked(const Monitor& monitor) {
  if (monitor.should_stop()) throw Stopped{};
}

BaseFlow base_flow(const Case& given, const ModesRequest& request) {
  if (request.about == About::run) return stored_flow(given, request);
  const Case c = resolved(given);
  State state = initial_state(c);
  if (request.about == About::steady) state = steady_state(c, state, request.monitor);
  return {c, std::move(state)};
}

std::optional<Problem> on_other_grid(const BaseFlow& base, Node cells, std::optional<int> across,
                                     bool steady, const Monitor& monitor) {
  const Case& c = base.description;
  const Model model = make_model(c);
  Case other = with_cells(c, {c.grid.nx, c.grid.ny});
  other.define.try_emplace("dx", fmt::format("{}", make_units(c).length));
  other.flow.viscosity = model.viscosity * make_units(c).viscosity;
  other.grid.nx = cells[0];
  other.grid.ny = cells[1];
  const std::int64_t step = base.step * cells[0] / c.grid.nx;
  if (across) {
    cells[1 - *across] = 1;
    other = with_cells(other, cells);
  }
  const Primitives flow =
      primitives_of(model, across ? repeated(base.state, *across, 1) : base.state);
  State state = starting_state(make_model(other), Surroundings(other),
                               regridded(flow, bounded_axes(c), cells));
  Problem problem =
      across ? narrowed(other, state, *across, step) : Problem(other, std::move(state), step);
  const auto look = [&] { stop_if_asked(monitor); };
  if (steady &&
      !(across ? make_strip_steady(problem, *across) : make_steady(problem, patience(other), look)))
    return {};
  return problem;
}

}  // namespace hlbm::whole
