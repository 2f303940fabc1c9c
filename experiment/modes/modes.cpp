#include "hlbm/modes.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numbers>

#include "analysis/prediction/transfer.hpp"
#include "analysis/whole/shape.hpp"
#include "common/case/file/settings.hpp"
#include "common/case/places.hpp"
#include "common/case/units.hpp"
#include "common/physics/thresholds.hpp"
#include "experiment/modes/methods.hpp"
#include "experiment/run/start.hpp"
#include "experiment/whole/parallel_flow.hpp"
#include "solver/fields.hpp"

namespace hlbm {
namespace {

void require_sense(const Case& c, const ModesRequest& request) {
  constexpr int most_modes = 1000;
  if (request.count < 1 || request.count > most_modes)
    throw InputError(fmt::format("the count of modes must be from 1 to {}", most_modes));
  if (has_three_axes(c)) {
    throw InputError(
        "global modes are found in one and two dimensions only; give grid.cells two numbers to "
        "find "
        "those of a plane flow, or use hlbm check, which analyses the sides of a volume");
  }
  if (request.wavenumbers.empty()) return;
  if (request.method == ModeMethod::arnoldi || request.method == ModeMethod::exact)
    throw InputError("wavenumbers go with the direct method, and not with Arnoldi's");
  if (c.scheme.lattice == Lattice::d1q3)
    throw InputError("D1Q3 has one dimension, and so no uniform axis for a wavenumber");
  const double shortest = std::numbers::pi * c.grid.nx / c.grid.length;
  for (const double k : request.wavenumbers) {
    if (k >= 0 && k <= shortest) continue;
    throw InputError(fmt::format(
        "the wavenumber {:g} is out of range; on this grid it takes from 0 to π/Δx = {:g} rad/m", k,
        shortest));
  }
}

/// The largest change in a step of ρ/ρ̄, u/c or T/T̄.
double drift_of(const whole::BaseFlow& base, const Primitives& flow) {
  const Model model = make_model(base.description);
  Stepper stepper(model, Surroundings(base.description), base.state, base.step);
  if (stepper.advance(1))
    throw InputError("the flow diverges in its first step, so it has no modes; see hlbm check");
  Primitives next;
  stepper.read(next);
  double most = 0;
  for (std::size_t n = 0; n < flow.cells(); ++n) {
    most =
        std::max({most, std::abs(next.rho[n] - flow.rho[n]),
                  std::hypot(next.ux[n] - flow.ux[n], next.uy[n] - flow.uy[n]) / model.sound_speed,
                  std::abs(next.theta[n] - flow.theta[n]) / model.theta});
  }
  return most;
}

void find_modes(const Case& given, const ModesRequest& request, GlobalModes& result) {
  const whole::BaseFlow base = whole::base_flow(given, request);
  const Case& c = result.description = base.description;
  const Primitives flow = primitives_of(make_model(c), base.state);
  fields_of(c, flow, result.base);
  result.drift = drift_of(base, flow);
  result.feedable_growth =
      (whole::feedable_growth(make_model(c), flow, bounded_axes(c)) + result.drift) /
      make_units(c).time;

  const auto across = whole::varying_axis(c, base.state);
  if (across && (request.method == ModeMethod::best || request.method == ModeMethod::direct))
    return whole::find_directly(base, *across, request, result);
  if (request.method == ModeMethod::direct || !request.wavenumbers.empty()) {
    throw InputError(
        "the direct method and its wavenumbers need a periodic axis along which the flow, the "
        "sides "
        "and the force are all uniform, and this case has none");
  }
  whole::find_by_arnoldi(base, request, result);
}

double leading_growth(const GlobalModes& modes) {
  const GlobalMode* mode = modes.leading();
  return mode != nullptr ? mode->growth : -HUGE_VAL;
}

}  // namespace

const GlobalMode* GlobalModes::leading() const {
  const GlobalMode* best = nullptr;
  for (const auto* list : {&modes, &by_wavenumber}) {
    for (const GlobalMode& mode : *list) {
      if (mode.growth == 0 && mode.kind != ModeKind::unresolved) continue;
      if (best == nullptr || mode.growth > best->growth) best = &mode;
    }
  }
  return best;
}

bool GlobalModes::passes() const {
  const double duration =
      static_cast<double>(predicted_steps(description)) * make_units(description).time;
  return std::ranges::none_of(modes, [&](const GlobalMode& mode) {
    return mode.kind == ModeKind::numerical && mode.growth * duration >= harmful_whole_gain;
  });
}

GlobalModes global_modes(const Case& given, const ModesRequest& request) {
  validate(provisional(given));
  require_sense(given, request);
  Case brief = provisional(given);
  brief.time.steps = 1;
  require_run_memory(brief);
  GlobalModes result{
      .description = provisional(given), .about = request.about, .asked = request.count};
  try {
    find_modes(given, request, result);
  } catch (const whole::Stopped&) {
    result.modes.clear();
    result.interrupted = true;
  }
  return result;
}

ModeSweep global_modes(const Cases& cases, const ModesRequest& request) {
  ModeSweep sweep{cases};
  ModesRequest quiet = request;
  if (cases.points() > 1)
    quiet.monitor = {.warn = request.monitor.warn, .should_stop = request.monitor.should_stop};
  for (std::size_t n = 0; n < cases.points(); ++n) {
    if (cases.points() > 1)
      request.monitor.progress(
          {"points", std::ssize(sweep.points), static_cast<std::int64_t>(cases.points())});
    const GlobalModes& now = sweep.points.emplace_back(global_modes(cases.point(n).base(), quiet));
    if (now.interrupted) break;
    if (n == 0) continue;
    const bool leads = leading_growth(now) > leading_growth(sweep.points[sweep.least_stable]);
    GlobalModes& other = sweep.points[leads ? std::exchange(sweep.least_stable, n) : n];
    other.base = {};
    for (GlobalMode& mode : other.modes) mode.shape = {};
  }
  return sweep;
}

}  // namespace hlbm
