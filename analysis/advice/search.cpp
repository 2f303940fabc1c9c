#include "analysis/advice/search.hpp"

#include <algorithm>
#include <atomic>
#include <cmath>
#include <functional>
#include <set>

#include "analysis/advice/rates.hpp"
#include "analysis/advice/wave_error.hpp"
#include "analysis/stability/mach_limit.hpp"
#include "analysis/stability/verdict.hpp"
#include "common/case/file/collision_checks.hpp"
#include "common/case/file/keys.hpp"
#include "common/case/sides.hpp"
#include "common/io/parallel.hpp"

namespace hlbm {
namespace {

/// θ up to 1.2 and σ up to 1 in steps of 1/divisions, and the case's own, each with the
/// collision's rates; the largest θ first.
std::vector<Choice> candidates(const Case& c, int divisions,
                               const std::vector<double>& more_thetas = {}) {
  std::set<double, std::greater<>> thetas(more_thetas.begin(), more_thetas.end());
  thetas.insert(c.scheme.theta);
  std::set<double, std::greater<>> sigmas{c.scheme.sigma};
  for (int n = 0; 5 * n <= 6 * divisions; ++n) {
    const double value = static_cast<double>(n) / divisions;
    if (value >= 0.1) thetas.insert(value);
    if (value <= 1 && traits_of(c.scheme.collision).takes("sigma")) sigmas.insert(value);
  }
  std::vector<Choice> all;
  const auto all_rates = rate_candidates(c);
  for (const double theta : thetas) {
    for (const double sigma : sigmas) {
      for (const auto& rates : all_rates)
        all.push_back({.theta = theta, .sigma = sigma, .rates = rates});
    }
  }
  std::erase_if(all, [&c](const Choice& choice) {
    return !meaningless_collision(with_choice(c, choice)).empty();
  });
  return all;
}

bool has_pressure_work(const Case& c) { return make_model(c).pressure_work; }

/// What the errors of a choice are multiplied by on the grid that takes as long as the given case.
double coarsening_of(const Case& c, const Choice& choice) {
  return std::pow(choice.cost, 2.0 / (make_model(c).dimensions + 1));
}

/// Δt goes as √θ.
Choice assessed(const Case& given, const Case& other, const WaveContent& content, bool rescaled) {
  Choice choice{.theta = other.scheme.theta,
                .sigma = other.scheme.sigma,
                .cost = std::sqrt(given.scheme.theta / other.scheme.theta),
                .rates = rates_of(other)};
  const double steps = std::max(static_cast<double>(predicted_steps(given)), 1.0) * choice.cost;
  const ModeAnalysis analysis(other);
  const WaveFit fit = wave_fit(other, analysis, content, steps);
  const double transfers = is_homogeneous(other) ? transfer_error(other, content, steps) : 0;
  choice.error = std::hypot(fit.error, transfers);
  choice.drift = std::hypot(fit.drift, transfers);
  if (!rescaled) return choice;
  const double coarsening = coarsening_of(given, choice);
  choice.error_at_equal_time = std::hypot(
      wave_fit(other, analysis, content, steps, coarsening).error, coarsening * transfers);
  return choice;
}

/// A preset in place of the numerical choices, with the gas and the treatment of shocks as they
/// are.
void take_preset(Scheme& s, Preset preset) {
  Scheme taken = preset_scheme(preset);
  if (taken.form != Form::flux && s.form == Form::flux && s.energy != Energy::none) return;
  if (s.energy == Energy::none) taken.energy = Energy::none;
  taken.preset = s.preset;
  taken.lattice = s.lattice;
  taken.limiter = s.limiter;
  taken.bulk_correction = s.bulk_correction;
  taken.shock_sensor = s.shock_sensor;
  taken.shock_viscosity = s.shock_viscosity;
  s = taken;
}

/// Changes of scheme that often widen the stable range, the mildest first.
std::vector<std::function<void(Scheme&)>> changes() {
  const auto robust = [](Scheme& s) {
    s.collision = Collision::hrr;
    if (s.form != Form::flux) {
      if (s.energy != Energy::none) s.energy = Energy::entropy;
      s.form = Form::primitive;
    }
    s.bulk_correction_in_stress = true;
    if (s.mach_correction == MachCorrection::none) s.mach_correction = MachCorrection::centered;
  };
  const auto robust_with = [robust](auto member, auto value) {
    return [=](Scheme& s) {
      robust(s);
      s.*member = value;
    };
  };
  return {[](Scheme& s) { s.collision = Collision::hrr; },
          [](Scheme& s) { s.form = s.form == Form::flux ? s.form : Form::primitive; },
          robust,
          robust_with(&Scheme::integrator, Integrator::rk1upo1),
          robust_with(&Scheme::mach_correction, MachCorrection::upwind),
          robust_with(&Scheme::mach_correction, MachCorrection::blended),
          [](Scheme& s) { take_preset(s, Preset::subsonic); },
          [](Scheme& s) { take_preset(s, Preset::clean); },
          [robust](Scheme& s) {
            robust(s);
            s.mach_correction = MachCorrection::blended;
            s.traceless_stress = true;
            s.fourth_order_equilibrium = false;
          },
          [](Scheme& s) { take_preset(s, Preset::shock); }};
}

}  // namespace

Case with_choice(Case c, const Choice& choice) {
  c.scheme.theta = choice.theta;
  c.scheme.sigma = choice.sigma;
  set_rates(c, choice.rates);
  return c;
}

bool is_safe(const Case& c, double margin) {
  std::vector<std::function<bool()>> tests;
  const StudyGrid grid(c);
  for (const double mach : std::set{c.flow.mach, c.flow.mach + margin}) {
    Case faster = c;
    faster.flow.mach = mach;
    tests.emplace_back([faster] { return stability_verdict(make_model(faster)).stable; });
    for (const int angle : grid.coarse_angles()) {
      tests.emplace_back(
          [model = grid.model(c, mach, angle)] { return stability_verdict(model).stable; });
    }
  }
  const int intervals = static_cast<int>(std::ceil(margin / 0.05 - 1e-9));
  for (int n = 0; n <= intervals; ++n) {
    const double mach = c.flow.mach + margin * n / std::max(intervals, 1);
    tests.emplace_back([&c, mach] { return MachSearch().is_stable(c, mach); });
  }
  std::atomic safe = true;
  for_each_in_parallel(tests.size(), [&](std::size_t n) {
    if (safe && !tests[n]()) safe = false;
  });
  return safe;
}

Demand::Demand(const Case& c, std::optional<double> margin, const LocalStability& flow, bool strong)
    : margin_(margin), flow_(&flow), strong_(strong) {
  Case open = c;
  open.scheme.theta = open.scheme.sigma = automatic;
  safest_ = quickest_safe(flow, open);
}

bool Demand::is_met_by(const Case& c) const {
  return safest_.safety.admits(*flow_, c) && (!margin_ || is_safe(c, *margin_));
}

// A flow that needs a shorter step than the usual candidates give adds those of its own ladder.
std::vector<Choice> Demand::plausible(const Case& c) const {
  std::vector<double> shorter = theta_ladder(*flow_, c);
  const double safe = safest_.chosen.scheme.theta;
  std::erase_if(shorter,
                [&](double theta) { return safe > 0.2 || theta > safe || theta < safe / 2; });
  std::vector<Choice> all = candidates(c, 20, shorter);
  const bool has_sigma = traits_of(c.scheme.collision).takes("sigma");
  std::erase_if(all, [&](const Choice& x) {
    return strong_ && (x.theta > safe || (has_sigma && x.sigma > highest_sigma));
  });
  if (!margin_) return all;
  std::vector<char> passes(all.size());
  for_each_in_parallel(all.size(), [&](std::size_t n) {
    thread_local MachSearch search;
    const Case trial = with_choice(c, all[n]);
    passes[n] = static_cast<char>(search.seems_stable(trial, c.flow.mach + *margin_) &&
                                  search.seems_stable(trial, c.flow.mach));
  });
  std::vector<Choice> kept;
  for (std::size_t n = 0; n < all.size(); ++n) {
    if (passes[n] != 0) kept.push_back(all[n]);
  }
  return kept;
}

Choice weighed(const Case& given, const Case& other, const WaveContent& content) {
  return assessed(given, other, content, true);
}

std::pair<double, double> rank_of(const Case& c, const Choice& choice) {
  constexpr double lost = 0.5;  // Beyond this an error no longer grows in step with its cause.
  return {std::min(choice.error_at_equal_time, lost), choice.drift * coarsening_of(c, choice)};
}

std::vector<Choice> trade_off(const Case& c, const WaveContent& content, const Demand& demand) {
  std::vector<Choice> kept;
  std::vector<Choice> choices = demand.plausible(c);
  for_each_in_parallel(choices.size(), [&](std::size_t n) {
    choices[n] = assessed(c, with_choice(c, choices[n]), content, false);
  });
  std::erase_if(choices, [](const Choice& choice) { return !std::isfinite(choice.drift); });
  std::ranges::stable_sort(choices, {}, [](const Choice& x) { return std::pair(x.cost, x.drift); });
  for (const Choice& choice : choices) {
    // A gain of under 1% in error is worth no longer run.
    if (!kept.empty() && choice.drift >= 0.99 * kept.back().drift) continue;
    const Case other = with_choice(c, choice);
    if (demand.is_met_by(other)) kept.push_back(weighed(c, other, content));
  }
  return kept;
}

std::vector<Case> remedies(const Case& c, double margin, const LocalStability& flow, bool strong) {
  constexpr std::size_t enough = 3;
  std::vector<Model> tried{make_model(c)};
  std::vector<Case> found;
  for (const auto& change : changes()) {
    Case changed = c;
    change(changed.scheme);
    if (found.size() == enough || std::ranges::count(tried, make_model(changed)) > 0) continue;
    if (has_pressure_work(changed) != has_pressure_work(c)) continue;
    tried.push_back(make_model(changed));
    const Demand demand(changed, margin, flow, strong);
    if (!demand.leaves_no_risk()) continue;
    for (const Choice& choice : demand.plausible(changed)) {
      const Case trial = with_choice(changed, choice);
      if (!demand.is_met_by(trial)) continue;
      found.push_back(trial);
      break;
    }
  }
  return found;
}

double highest_mach(const Case& c) {
  const std::vector<Choice> all = candidates(c, 5);
  std::vector<double> limits(all.size());
  for_each_in_parallel(all.size(), [&](std::size_t n) {
    limits[n] = MachSearch().limit(with_choice(c, all[n])).max_mach;
  });
  return std::ranges::max(limits);
}

}  // namespace hlbm
