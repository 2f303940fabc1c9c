#include "experiment/advice/remedy.hpp"

#include <algorithm>

#include "analysis/prediction/transfer.hpp"
#include "common/case/file/settings.hpp"
#include "experiment/advice/choice.hpp"
#include "hlbm/run.hpp"

namespace hlbm {
namespace {

/// The mildest change first.
std::vector<Preset> cures_for(const Case& c, const Prospect& prospect, bool for_shocks) {
  std::vector<Preset> presets = presets_for(c, prospect);
  // A case that has failed is in no need of less damping.
  std::erase(presets, Preset::low_mach);
  return for_shocks ? std::vector{Preset::shock} : presets;
}

}  // namespace

std::optional<Remedy> remedy_for(const Case& c, const Prospect& prospect, bool for_shocks) {
  std::optional<Remedy> second_best;  // It holds in its trial, but has a side that is at risk.
  const auto tried = [&](const Case& other, bool safe) -> std::optional<Remedy> {
    if (make_model(other) == make_model(c)) return {};
    const std::optional<Trial> trial = prospect.trial(other);
    if (!(trial ? trial->holds() && trial->steps > 0 : safe)) return {};
    Remedy remedy{overrides_between(c, other), trial ? trial->steps : 0, predicted_steps(other)};
    if (suits_sides(other, prospect, trial)) return remedy;
    if (trial && !second_best) second_best = remedy;
    return {};
  };
  const std::vector<Preset> presets = cures_for(c, prospect, for_shocks);
  // A step that is too long has a cure within the scheme, if that suits the flow at all.
  if (prospect.course().is_outrun(c) && (presets.size() > 1 || make_model(c).shock_fallback)) {
    Case open = c;
    open.scheme.theta = automatic;
    const SafeChoice own = quickest_safe(prospect.course(), open);
    if (auto remedy = own.safe ? tried(own.chosen, true) : std::nullopt) return remedy;
  }
  for (const Preset preset : presets) {
    auto fit = fitted(c, preset, prospect.course());
    const bool last = preset == presets.back();
    if (!fit || !(fit->safe || last)) continue;
    for (int halvings = 0; halvings <= (last ? 3 : 0); ++halvings, fit->chosen.scheme.theta /= 2) {
      if (auto remedy = tried(fit->chosen, fit->safe && halvings == 0)) return remedy;
    }
  }
  const bool fails = second_best && !prospect.trial(c).value_or(Trial{}).holds();
  return fails ? second_best : std::nullopt;
}

std::optional<Remedy> remedy_for(const RunResult& run, const std::function<bool()>& stop) {
  const Findings findings = findings_of(run);
  if (!findings.needs_remedy) return {};
  // A trial should pass the step that failed, but not keep a user waiting for long.
  constexpr double more_steps = 4, most_effort = 30;
  Effort effort{.stop = stop};
  if (run.summary.divergence || run.summary.oscillation) {
    const double taken = static_cast<double>(extent_of(run.description.grid).cells()) *
                         static_cast<double>(std::max<std::int64_t>(run.summary.steps, 10));
    effort.updates = std::clamp(more_steps * taken, effort.updates, most_effort * effort.updates);
  }
  return remedy_for(run.description, Prospect(run.description, effort), findings.needs_fallback);
}

}  // namespace hlbm
