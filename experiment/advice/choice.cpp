#include "experiment/advice/choice.hpp"

#include <algorithm>
#include <cmath>

#include "analysis/prediction/transfer.hpp"
#include "common/case/file/settings.hpp"
#include "common/physics/thresholds.hpp"
#include "experiment/whole/verdict.hpp"
#include "hlbm/check.hpp"
#include "solver/initial/given.hpp"

namespace hlbm {
namespace {

using Reason = SchemeChoice::Reason;
using Limit = SchemeChoice::Limit;

Reason kind_of_flow(const Case& c, const Prospect& prospect) {
  const double mach = prospect.course().range(provisional(c)).mach;
  if (prospect.has_shocks()) return Reason::shocks;
  if (prospect.has_jumps()) return Reason::jumps;
  return mach > 1 ? Reason::supersonic : mach > slow_mach ? Reason::fast : Reason::slow;
}

Limit limit_of(const Case& given, const Case& c, const LocalStability& states) {
  if (given.scheme.theta != automatic) return Limit::given;
  if (c.scheme.preset == Preset::low_mach || c.scheme.theta == 1) return Limit::preset;
  Case any = c;
  any.scheme.theta = 1;
  if (c.scheme.theta < theta_ladder(states, any).front()) return Limit::growth;
  const LocalStability::Range range = states.range(c);
  const bool diffusive =
      make_model(c).shock_fallback ? 2 * range.diffusion > range.load : range.load > 0.85;
  return diffusive ? Limit::diffusion : Limit::signals;
}

/// Halves θ until a trial holds. False if none did, and the case is then left as it was.
bool shorten_step(Case& c, const Prospect& prospect) {
  Case shorter = c;
  for (int n = 0; n < 3; ++n) {
    shorter.scheme.theta /= 2;
    if (!prospect.trial(shorter).value_or(Trial{}).holds()) continue;
    c = shorter;
    return true;
  }
  return false;
}

Resolution chosen_preset(const Case& given, const Prospect& prospect) {
  const LocalStability& states = prospect.course();
  const LocalStability::Range range = states.range(provisional(given));
  SchemeChoice choice{.reason = kind_of_flow(given, prospect),
                      .mach = range.mach,
                      .coldest = range.coldest * given.flow.temperature,
                      .hottest = range.hottest * given.flow.temperature,
                      .safe = false};
  std::optional<Resolution> last;
  bool held = true;
  for (const Preset preset : presets_for(given, prospect)) {
    const auto fit = fitted(given, preset, states);
    if (!fit) continue;
    const Case& c = fit->chosen;
    choice.limit = limit_of(given, c, states);
    last = {c, choice};
    const bool tries = fit->safe || make_model(c).shock_fallback;
    const auto trial = tries ? prospect.trial(c) : std::nullopt;
    held = !trial || trial->holds();
    last->choice->safe = fit->safe && held && suits_sides(c, prospect, trial);
    if (last->choice->safe) return *last;
    choice.reason = held ? Reason::unsafe : Reason::failed;
  }
  // The keys beside "auto" suit no preset for this flow. They suit the one that it starts from.
  if (!last) return {fitted(given, Preset::subsonic, states).value().chosen, choice};
  if (!held && given.scheme.theta == automatic && shorten_step(last->description, prospect)) {
    last->choice->limit = Limit::trial;
    last->choice->safe = true;
  }
  return *last;
}

/// The initial field decides, unless the flow would later outrun that step.
Case chosen_numbers(const Case& given, const Prospect& prospect) {
  Case c = quickest_safe(prospect.start(), given).chosen;
  if (given.scheme.theta != automatic || !prospect.course().is_outrun(c)) return c;
  return quickest_safe(prospect.course(), given).chosen;
}

}  // namespace

std::vector<Preset> presets_for(const Case& c, const Prospect& prospect) {
  const Reason kind = kind_of_flow(c, prospect);
  if (kind == Reason::slow) return {Preset::low_mach, Preset::subsonic, Preset::shock};
  if (kind == Reason::fast) return {Preset::subsonic, Preset::shock};
  return {Preset::shock};
}

std::optional<SafeChoice> fitted(const Case& c, Preset preset, const LocalStability& states) {
  Case open = with_preset(c, preset);
  const auto is_given = [&](double Scheme::*key) {
    return c.scheme.preset == Preset::automatic && c.scheme.*key != automatic;
  };
  // A preset with its own σ for long waves is balanced at its own θ and σ alone.
  if (!preset_scheme(preset).long_sigma) {
    if (!is_given(&Scheme::theta)) open.scheme.theta = automatic;
    if (!is_given(&Scheme::sigma) && !open.scheme.shock_fallback) open.scheme.sigma = automatic;
  }
  if (!is_valid(provisional(open))) return {};
  return quickest_safe(states, open);
}

bool suits_sides(const Case& c, const Prospect& prospect, const std::optional<Trial>& trial) {
  const std::int64_t steps = predicted_steps(c);
  if (!is_bounded(c) || (trial && trial->steps == steps)) return true;
  return whole_verdict(c, prospect.flow(c), steps).stable;
}

Resolution resolution_of(const Case& given, const Prospect& prospect) {
  if (given.scheme.preset == Preset::automatic) return chosen_preset(given, prospect);
  return {has_automatic(given) ? chosen_numbers(given, prospect) : given};
}

Resolution resolution_of(const Case& given) {
  validate(provisional(given));
  return has_automatic(given) ? resolution_of(given, Prospect(given)) : Resolution{given};
}

Case resolved(const Case& c) { return resolution_of(c).description; }

Case resolved(const Case& c, const InitialFields& fields) {
  const Case any = provisional(c);
  validate(any);
  if (!has_automatic(c)) return c;
  return resolution_of(c, Prospect(c, {any, given_flow(any, fields)})).description;
}

}  // namespace hlbm
