// check: the analysis, for the case's own initial field.
#include "hlbm/check.hpp"

#include <algorithm>

#include "analysis/modes/resolution.hpp"
#include "analysis/stability/gain.hpp"
#include "analysis/stability/verdict.hpp"
#include "common/case/file/settings.hpp"
#include "common/case/places.hpp"
#include "common/case/sides.hpp"
#include "common/io/machine.hpp"
#include "common/physics/thresholds.hpp"
#include "experiment/advice/accuracy.hpp"
#include "experiment/advice/choice.hpp"
#include "experiment/advice/remedy.hpp"
#include "experiment/check/parts.hpp"
#include "experiment/findings/transfer.hpp"
#include "experiment/run/outlook.hpp"
#include "experiment/run/start.hpp"
#include "experiment/run/statistics.hpp"
#include "experiment/whole/verdict.hpp"
#include "solver/initial/initial.hpp"
#include "solver/stepper.hpp"

namespace hlbm {
namespace {

/// A larger initial field would take over a second to build and transform.
constexpr double most_surveyed_cells = 1.1e6;
/// The same for the prediction of a volume, with a regularised scheme.
constexpr double most_cells_in_volume = 3e5;
/// The radius in cells of the paper's vortex and spot.
constexpr double usual_radius = 20;

bool is_vortex_or_spot(const Case& c) {
  const InitialType type = c.initial.type;
  return (type == InitialType::vortex || type == InitialType::spot) && initial_fault(c).empty();
}

WaveContent stand_in_content(const Case& c, double radius) {
  WaveContent content =
      gaussian_content(make_model(c), radius, c.initial.type == InitialType::vortex);
  if (!is_vortex_or_spot(c)) return content;
  const std::size_t kept =
      index_of(c.initial.type == InitialType::vortex ? Wave::shear : Wave::entropy);
  for (PerWave& energy : content.energy) {
    const double own = energy[kept];
    energy = {};
    energy[kept] = own;
  }
  return content;
}

Derived derived_quantities(const Case& c) {
  const Model m = make_model(c);
  Derived d;
  const Units units = make_units(c);
  d.dx = units.length;
  d.dt = units.time;
  d.cfl = (c.flow.mach + 1) * m.sound_speed;
  d.tau = m.tau;
  d.viscosity = m.viscosity * units.viscosity;
  d.sound_speed = m.sound_speed * units.velocity;
  d.speed = c.flow.mach * d.sound_speed;
  d.reynolds = units.density * c.flow.reference_speed.value_or(d.speed) *
               c.flow.reference_length.value_or(c.grid.length) / d.viscosity;
  d.steps = run_length(c);
  d.solver_bytes = Stepper::bytes_needed(c);
  Case runnable = c;
  runnable.time.steps = predicted_steps(c);
  d.run_bytes = run_memory(runnable);
  return d;
}

std::optional<double> stand_in_radius(const Case& c) {
  const bool has_field = c.initial.type != InitialType::none && initial_fault(c).empty();
  const int components = static_cast<int>(components_of(make_model(c)).size());
  const double most =
      has_three_axes(c) ? most_cells_in_volume * affordable_share(components) : most_surveyed_cells;
  if (has_field && is_homogeneous(c) && cell_count(c) <= most) return std::nullopt;
  return is_vortex_or_spot(c) ? c.initial.radius / make_units(c).length : usual_radius;
}

/// A field that could not be run here is not built.
void add_remarks(CheckResult& result) {
  const Case& c = result.description;
  const bool given = c.initial.type == InitialType::formula || c.initial.type == InitialType::file;
  if ((!given && c.bodies.empty()) || !initial_fault(c).empty() ||
      result.derived.run_bytes > memory_limit().bytes)
    return;
  Remarks remarks;
  initial_flow(c, &remarks);
  result.notes = std::move(remarks.notes);
  result.warnings = std::move(remarks.warnings);
}

WholeVerdict with_reflections(const Case& c, const Primitives& flow) {
  WholeVerdict verdict = whole_verdict(c, flow, predicted_steps(c));
  verdict.reflections = reflections_of(c, flow);
  return verdict;
}

}  // namespace

WaveContent expected_content(const Case& c) {
  if (const auto radius = stand_in_radius(c)) return stand_in_content(c, *radius);
  const Model model = make_model(c);
  return wave_content(model, wave_basis_of(c), primitives_of(model, initial_state(c)));
}

std::optional<Cure> measured_cure(const Case& c, const Transfers& transfers) {
  const auto found = std::ranges::find_if(transfers.notable, is_one_of_the_papers);
  auto cure = found == transfers.notable.end() ? std::nullopt : cure_for(c, *found);
  if (!cure) return {};
  const Case cured = with_cure(c);
  cure->left = transfer_table(make_model(cured), expected_content(cured), predicted_steps(cured))
                   .scheme[index_of(found->from)][index_of(found->to)];
  return cure->stable && !(cure->left < found->scheme / 2) ? std::nullopt : cure;
}

Transfers transfers(const Case& given) {
  const Case c = resolved(given);
  const Model model = make_model(c);
  Transfers result;
  result.steps = predicted_steps(c);
  result.stand_in_radius = stand_in_radius(c);
  if (result.stand_in_radius) {
    result.table = transfer_table(model, expected_content(c), result.steps);
  } else {
    const State start = initial_state(c);
    const Primitives flow = primitives_of(model, start);
    result.table = transfer_table(model, wave_content(model, wave_basis_of(c), flow), result.steps);
    result.measures = Prediction(model, start).measures(result.steps);
    result.amplitude = amplitude_of(c, flow_statistics(c, measured_statistics(model, flow)));
  }
  result.notable = spurious_transfers(result.table);
  std::erase_if(result.notable, [](const auto& t) { return t.size < notable_transfer; });
  return result;
}

WholeVerdict whole_stability(const Case& c) {
  const Case known = resolved(c);
  return with_reflections(known, shown_flow(known).flow);
}

CheckResult verdicts_on(const Case& c, const Prospect& prospect) {
  CheckResult result{c, derived_quantities(c), stability(c), {}, {}};
  const std::int64_t steps = predicted_steps(c);
  const auto [shown, flow] = shown_flow(c);
  result.local = outlook_of(shown, flow).verdict(c, steps);
  result.whole = whole_verdict(c, flow, steps);
  if (!result.local.stable) return result;
  result.later = prospect.course().later_verdict(c, steps);
  result.trial = prospect.trial(c);
  return result;
}

CheckResult check(const Case& given) {
  validate(provisional(given));
  const Prospect prospect(given);
  const Resolution resolution = resolution_of(given, prospect);
  const Case& c = resolution.description;
  CheckResult result = verdicts_on(c, prospect);
  result.choice = resolution.choice;
  result.transfers = transfers(c);
  add_remarks(result);
  if (!is_homogeneous(c) || result.verdict.omissions.handed_over) result.transfers.notable.clear();
  if (is_bounded(c)) result.whole.reflections = reflections_of(c, prospect.flow(c));
  result.chosen = has_automatic(given);
  const Model model = make_model(c);
  const bool needs_fallback = model.thermal() && !model.shock_fallback && prospect.has_shocks();
  if (!result.passes() || needs_fallback) result.remedy = remedy_for(c, prospect, needs_fallback);
  const FlowScales scales = scales_of(c, prospect);
  result.accuracy = accuracy_at(c, scales);
  if (!result.accuracy.adequate) result.accuracy.change = adequate_change(c, scales, prospect);
  if (result.transfers.amplitude <= large_amplitude)
    result.cure = measured_cure(c, result.transfers);
  if (result.verdict.stable && !result.verdict.omissions.handed_over)
    result.gain = largest_gain(make_model(c), predicted_steps(c));
  const ModeAnalysis analysis(c);
  for (const Wave wave : waves_of(analysis.model())) {
    result.resolution[index_of(wave)] = cells_per_wavelength(analysis, wave, resolution_tolerance);
  }
  return result;
}

}  // namespace hlbm
