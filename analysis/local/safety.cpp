#include "analysis/local/safety.hpp"

#include <algorithm>
#include <cmath>

#include "analysis/prediction/transfer.hpp"
#include "analysis/stability/verdict.hpp"
#include "common/case/file/collision_checks.hpp"
#include "common/case/file/settings.hpp"
#include "common/physics/thresholds.hpp"

namespace hlbm {
namespace {

/// To two digits, so that it can be typed.
double rounded_down(double value) {
  const double scale = std::pow(10.0, 1 - std::floor(std::log10(value)));
  return std::floor(value * scale * (1 + 1e-12)) / scale;
}

bool bears_step(const LocalStability& flow, const Case& c) {
  const LocalStability::Range range = flow.range(c);
  if (!make_model(c).shock_fallback) return range.load <= 1;
  return range.cfl <= chosen_fallback_cfl(make_model(c).dimensions) &&
         range.load <= chosen_fallback_load;
}

/// The quickest first.
std::vector<Case> trials_of(const LocalStability& flow, const Case& c) {
  const Case any = provisional(c);
  std::vector thetas{c.scheme.theta};
  std::vector sigmas{any.scheme.sigma};
  if (c.scheme.theta == automatic) thetas = theta_ladder(flow, any);
  if (c.scheme.sigma == automatic && traits_of(c.scheme.collision).takes("sigma"))
    sigmas = {highest_sigma, 0.35, 0.25, 0.15, 0};
  std::vector<Case> trials;
  for (const double theta : thetas) {
    for (const double sigma : sigmas) {
      Case trial = c;
      trial.scheme.theta = theta;
      trial.scheme.sigma = sigma;
      // A collision that is meant for θ = 1 keeps it.
      const bool meant = meaningless_collision(trial).empty() && cold_second_order(trial).empty();
      if (meant || theta == thetas.front()) trials.push_back(trial);
    }
  }
  return trials;
}

}  // namespace

bool Safety::admits(const LocalStability& flow, const Case& c) const {
  if (!bears_step(flow, c)) return false;
  const std::int64_t steps = predicted_steps(c);
  return flow.gain(c, steps, room, gain) <= gain &&
         (room == 1 || flow.gain(c, steps, 1, gain) <= gain);
}

std::vector<double> theta_ladder(const LocalStability& flow, const Case& c) {
  const bool fallback = make_model(c).shock_fallback;
  const double speeding = fallback
                              ? chosen_fallback_cfl(make_model(c).dimensions) / flow.max_cfl(c, 1)
                              : cfl_share / flow.max_cfl(c, 1.25);
  const double largest = std::min(c.scheme.theta * speeding * speeding, 1.0);
  const auto rung = [largest](int n) { return rounded_down(largest * std::pow(0.85, n)); };
  // The diffusion falls only as √θ, and so may need a θ that is smaller by many decades.
  constexpr int lowest_start = 120;
  int first = 0;
  for (Case trial = c; first < lowest_start; ++first) {
    trial.scheme.theta = rung(first);
    if (bears_step(flow, trial)) break;
  }
  std::vector<double> ladder(18);
  for (int n = first; double& theta : ladder) theta = rung(n++);
  return ladder;
}

SafeChoice quickest_safe(const LocalStability& flow, const Case& c) {
  const std::vector<Case> trials = trials_of(flow, c);
  // A shorter step removes none of the growth that the filter leaves, and smears a shock more.
  const bool fallback = make_model(trials.front()).shock_fallback;
  for (const double room : {1.5, 1.25, 1.0}) {
    if (fallback && room > 1) continue;
    const Safety safety{room};
    for (const Case& trial : trials) {
      if (safety.admits(flow, trial) && stability_verdict(make_model(trial)).stable)
        return {trial, safety, true};
    }
  }
  // Nothing is safe: take the quickest that comes near the least gain.
  constexpr double near = 1.3;
  double least = HUGE_VAL;
  std::for_each(trials.rbegin(), trials.rend(), [&](const Case& trial) {
    least = std::min(least, flow.gain(trial, predicted_steps(trial), 1, least));
  });
  const Safety safety{1, std::max(near * least, harmless_gain)};
  const auto found =
      std::ranges::find_if(trials, [&](const Case& trial) { return safety.admits(flow, trial); });
  return {found == trials.end() ? trials.front() : *found, safety};
}

}  // namespace hlbm
