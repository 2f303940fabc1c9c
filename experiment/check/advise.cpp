// advise: the settings with the least error for the time, among those that are safe.
#include <algorithm>

#include "analysis/advice/search.hpp"
#include "analysis/advice/wave_error.hpp"
#include "analysis/stability/verdict.hpp"
#include "common/case/file/settings.hpp"
#include "common/physics/collisions/list.hpp"
#include "experiment/advice/accuracy.hpp"
#include "experiment/advice/choice.hpp"
#include "experiment/advice/remedy.hpp"
#include "experiment/check/parts.hpp"

namespace hlbm {
namespace {

/// A few wavenumbers that stand for the flow. With sides or a force, each of its scales counts
/// alike.
WaveContent weighed_content(const Case& c, const FlowScales& scales) {
  constexpr int sampled_wavenumbers = 24;
  if (is_homogeneous(c) || scales.waves.empty())
    return representatives(expected_content(c), sampled_wavenumbers);
  WaveContent all{scales.waves.front().content.basis};
  for (const FlowScales::Waves& waves : scales.waves) {
    const WaveContent own = representatives(waves.content, sampled_wavenumbers);
    all.k.insert(all.k.end(), own.k.begin(), own.k.end());
    all.energy.insert(all.energy.end(), own.energy.begin(), own.energy.end());
  }
  return all;
}

std::optional<Advice::Transfer> curable_transfer(const Case& c, bool advised) {
  const Transfers found = transfers(c);
  const auto cure = measured_cure(c, found);
  if (!cure) return {};
  return Advice::Transfer{advised, found.notable.front(), found.steps, *cure};
}

bool holds_in_trial(const Case& c, const Prospect& prospect) {
  return prospect.trial(c).value_or(Trial{}).holds();
}

/// The presets that suit the flow, and the case's own scheme with each other collision. A collision
/// is tried at θ = 1 too, for which most are meant.
std::vector<Case> other_schemes(const Case& c, const Prospect& prospect) {
  std::vector<Case> others;
  for (const Preset preset : presets_for(c, prospect)) {
    const auto fit = fitted(c, preset, prospect.course());
    if (fit && fit->safe && preset != c.scheme.preset) others.push_back(fit->chosen);
  }
  for (std::size_t n = 0; n < physics::collision_traits.size(); ++n) {
    Case other = c;
    other.scheme.collision = static_cast<Collision>(n);
    // The analysis does not cover a stabiliser that adapts.
    if (other == c || has_entropic_stabiliser(make_model(other))) continue;
    for (const double theta : {1.0, c.scheme.theta}) {
      other.scheme.theta = theta;
      if (!is_valid(other) || !Safety{}.admits(prospect.course(), other)) continue;
      others.push_back(other);
      break;
    }
  }
  return others;
}

std::vector<Advice::Alternative> alternatives(const Case& c, const Prospect& prospect,
                                              const WaveContent& content, double margin,
                                              bool strong) {
  constexpr std::size_t enough = 4;
  std::vector<std::pair<Case, Choice>> all;
  for (const Case& other : other_schemes(c, prospect))
    all.emplace_back(other, weighed(c, other, content));
  std::ranges::stable_sort(all, {}, [&](const auto& one) { return rank_of(c, one.second); });
  std::vector<Advice::Alternative> kept;
  for (const auto& [other, choice] : all) {
    if (kept.size() == enough) break;
    // A strong flow meets only its own states, and not its mean at every angle.
    if (!(strong ? stability_verdict(make_model(other)).stable : is_safe(other, margin))) continue;
    if (holds_in_trial(other, prospect)) kept.push_back({overrides_between(c, other), choice});
  }
  return kept;
}

/// Takes the choices that diverge in a trial out of the trade-off, from the best on.
void find_best(Advice& advice, const Prospect& prospect) {
  const Case& c = advice.description;
  std::vector<Choice>& choices = advice.trade_off;
  while (!choices.empty()) {
    const auto best =
        std::ranges::min_element(choices, {}, [&](const Choice& x) { return rank_of(c, x); });
    advice.trial = prospect.trial(with_choice(c, *best));
    if (!advice.trial || !advice.trial->divergence) {
      advice.best = *best;
      return;
    }
    choices.erase(choices.begin(), best + 1);  // The quicker ones are no safer.
  }
  advice.trial.reset();
}

}  // namespace

Advice advise(const Case& given, double margin) {
  validate(provisional(given));
  if (!(margin >= 0 && margin <= 2)) throw InputError("the margin must be from 0 to 2");
  const Prospect prospect(given);
  const Case c = resolution_of(given, prospect).description;
  const FlowScales scales = scales_of(c, prospect);
  const WaveContent content = weighed_content(c, scales);
  const LocalStability& flow =
      prospect.course().is_outrun(c) ? prospect.course() : prospect.start();
  const bool strong = prospect.amplitude() > large_amplitude || !is_homogeneous(c);
  const Demand demand(c, margin, flow, strong);
  Advice advice{c, margin, weighed(c, c, content), demand.is_met_by(c),
                trade_off(c, content, demand)};
  advice.amplitude = prospect.amplitude();
  if (advice.trade_off.empty() && strong) {
    advice.covers_margin = false;
    advice.trade_off = trade_off(c, content, Demand(c, std::nullopt, flow, true));
    const auto at_risk = [&](const Choice& choice) {
      return !local_stability(with_choice(c, choice)).stable;
    };
    std::erase_if(advice.trade_off, at_risk);
  }
  find_best(advice, prospect);
  advice.alternatives = alternatives(c, prospect, content, margin, strong);
  const Case advised = advice.best ? with_choice(c, *advice.best) : c;
  advice.local = local_stability(advised);
  advice.accuracy = accuracy_at(advised, scales);
  if (!advice.best) {
    advice.highest_mach = highest_mach(c);
    for (const Case& other : remedies(c, margin, flow, strong)) {
      if (holds_in_trial(other, prospect)) advice.remedies.push_back(overrides_between(c, other));
    }
    return advice;
  }
  if (!advice.accuracy.adequate) advice.accuracy.change = adequate_change(c, scales, prospect);
  advice.omissions = explained(advised, {}).omissions;
  if (strong) return advice;
  advice.transfer = curable_transfer(advised, true);
  // A violently unstable case overflows, and that is no transfer.
  if (!advice.transfer &&
      stability(c).max_growth * static_cast<double>(predicted_steps(c)) < harmless_gain) {
    advice.transfer = curable_transfer(c, false);
  }
  return advice;
}

}  // namespace hlbm
