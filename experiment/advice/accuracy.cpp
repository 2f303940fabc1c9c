#include "experiment/advice/accuracy.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "analysis/advice/wave_error.hpp"
#include "common/case/file/settings.hpp"
#include "common/physics/passes/sense.hpp"
#include "common/physics/thresholds.hpp"
#include "experiment/advice/choice.hpp"
#include "hlbm/check.hpp"

namespace hlbm {
namespace {

FlowScales magnified(FlowScales scales, double factor) {
  for (FlowScales::Waves& waves : scales.waves) {
    for (Wavenumber& k : waves.content.k) {
      for (double& part : k) part /= factor;
    }
  }
  for (Accuracy::Layer& layer : scales.layers) layer.cells *= factor;
  return scales;
}

/// The same gas for the same time, on a finer grid. A relaxation time and a number of steps would
/// change their meaning with it.
Case refined(const Case& c, int factor) {
  const Units units = make_units(c);
  Case fine = c;
  const std::array cells{&fine.grid.nx, &fine.grid.ny, &fine.grid.nz};
  for (int a = 0; a < make_model(c).dimensions; ++a) *cells[a] *= factor;
  fine.flow.viscosity = c.flow.viscosity.value_or(make_model(c).viscosity * units.viscosity);
  if (c.time.steps) fine.time.duration = static_cast<double>(*c.time.steps) * units.time;
  fine.time.steps.reset();
  return fine;
}

double updates_of(const Case& c) {
  return static_cast<double>(extent_of(c.grid).cells()) *
         std::max(static_cast<double>(predicted_steps(c)), 1.0);
}

}  // namespace

Accuracy accuracy_at(const Case& c, const FlowScales& scales) {
  Accuracy accuracy{.layers = scales.layers};
  const ModeAnalysis analysis(c);
  const Units units = make_units(c);
  for (const FlowScales::Waves& waves : scales.waves) {
    const WaveFit fit =
        wave_fit(c, analysis, waves.content, static_cast<double>(predicted_steps(c)));
    // The lattice's waves say nothing of a stream that the fallback carries.
    if (!(fit.k > 0) || physics::is_handed_over(analysis.model())) continue;
    const double per_rate = units.length * units.velocity / (fit.k * fit.k);
    accuracy.scales.push_back({waves.source, waves.wave, 2 * std::numbers::pi / fit.k,
                               fit.gas_damping * per_rate, fit.added_damping * per_rate,
                               fit.error});
    if (fit.error > tolerable_error) accuracy.adequate = false;
  }
  for (const Accuracy::Layer& layer : accuracy.layers) {
    if (layer.cells < layer.needed) accuracy.adequate = false;
  }
  return accuracy;
}

std::optional<Accuracy::Change> adequate_change(const Case& c, const FlowScales& scales,
                                                const Prospect& prospect) {
  constexpr int most_cells_along = 1 << 20;
  std::vector<Preset> presets = presets_for(c, prospect);
  if (presets.size() > 1) presets.pop_back();  // The fallback is for robustness.
  for (const int factor : {1, 2, 3, 4, 6, 8, 12, 16, 24, 32, 48, 64}) {
    const FlowScales finer = magnified(scales, factor);
    const auto is_thin = [](const Accuracy::Layer& layer) { return layer.cells < layer.needed; };
    if (std::ranges::any_of(finer.layers, is_thin)) continue;
    if (std::max({c.grid.nx, c.grid.ny, c.grid.nz}) > most_cells_along / factor) break;
    const Case fine = refined(c, factor);
    std::vector schemes{fine};
    for (const Preset preset : presets) schemes.push_back(with_preset(fine, preset));
    for (std::size_t n = 0; n < schemes.size(); ++n) {
      // The errors are quick to find, and change little with the θ and σ that are then chosen.
      if (!accuracy_at(schemes[n], finer).adequate) continue;
      Case own = fine;
      if (prospect.course().is_outrun(own)) own.scheme.theta = automatic;
      const auto fit = n == 0 ? quickest_safe(prospect.course(), own)
                              : fitted(fine, presets[n - 1], prospect.course());
      const Accuracy then =
          fit && fit->safe ? accuracy_at(fit->chosen, finer) : Accuracy{.adequate = false};
      if (!fit || !then.adequate) continue;
      Accuracy::Change change{overrides_between(c, fit->chosen), 0,
                              updates_of(fit->chosen) / updates_of(c)};
      for (const auto& scale : then.scales) change.error = std::max(change.error, scale.error);
      return change;
    }
  }
  return {};
}

Accuracy accuracy_of(const Case& given) {
  const Case c = resolved(given);
  return accuracy_at(c, scales_of(c, Prospect(c)));
}

}  // namespace hlbm
