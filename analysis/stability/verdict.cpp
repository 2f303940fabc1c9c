#include "analysis/stability/verdict.hpp"

#include <algorithm>
#include <cmath>
#include <deque>
#include <span>
#include <utility>
#include <vector>

#include "analysis/stability/amplification.hpp"
#include "analysis/stability/sample_tables.hpp"
#include "common/case/file/settings.hpp"
#include "common/case/units.hpp"
#include "common/io/parallel.hpp"
#include "common/physics/passes/sense.hpp"
#include "common/physics/thresholds.hpp"

namespace hlbm {
namespace {

using sampling::Sample;
using sampling::Table;

/// Growth over the square of the distance from the neutral point, or of 1 beyond it. By growth
/// alone the least damped samples would all lie at that point and say nothing.
double suspicion(const Sample& sample) {
  const Wavenumber away = within_zone(sample.k - sample.neutral);
  return sample.excess / std::clamp(inner(away, away), 1e-12, 1.0);
}

double growth_of(const Sample& sample) { return sample.growth; }

class Search {
 public:
  Search(const Stencil& step, int dimensions)
      : dimensions_(dimensions), threshold_(step.threshold()), amplification_(step, best_isa()) {}

  /// Samples the tables, and climbs from the highest of their peaks.
  void explore(sampling::Stage stage) {
    std::vector<Sample> found;
    for (Table& table : stage.tables) {
      evaluate(table.samples);
      add_peaks(table, found);
    }
    std::ranges::stable_sort(found, std::greater{}, suspicion);
    found.resize(std::min(found.size(), stage.climbs));
    for (const Sample& peak : found) climb(peak, suspicion);
  }

  Verdict conclude() {
    if (worst_.growth <= threshold_) return {true, worst_.growth, in_dimensions({}, dimensions_)};
    climb(worst_, growth_of);
    return {false, worst_.growth, folded(worst_.k, dimensions_)};
  }

  std::size_t evaluations() const { return evaluations_; }
  int order() const { return amplification_.size(); }

 private:
  void evaluate(std::vector<Sample>& samples) {
    constexpr std::size_t batch = 512;
    std::vector<double> rates(samples.size());
    const auto evaluate_batch = [&](std::size_t number) {
      const std::size_t first = number * batch;
      std::vector<Phase> phases(std::min(batch, samples.size() - first));
      for (std::size_t n = 0; n < phases.size(); ++n) phases[n] = phase_of(samples[first + n].k);
      amplification_.growth_rates(phases, std::span(rates).subspan(first));
    };
    for_each_in_parallel((samples.size() + batch - 1) / batch, evaluate_batch, 1);
    evaluations_ += samples.size();
    for (std::size_t n = 0; n < samples.size(); ++n) {
      samples[n].growth = rates[n];
      samples[n].excess = rates[n] - threshold_;
      if (rates[n] > worst_.growth) worst_ = samples[n];
    }
  }

  /// Adds the samples that none of their neighbours exceeds in suspicion.
  static void add_peaks(const Table& table, std::vector<Sample>& found) {
    const int count = static_cast<int>(table.samples.size());
    std::vector<double> heights(count);
    std::ranges::transform(table.samples, heights.begin(), suspicion);
    for (int n = 0; n < count; ++n) {
      const auto higher = [&](int m) { return m >= 0 && m < count && heights[m] > heights[n]; };
      const auto beaten = [&](int stride) { return higher(n - stride) || higher(n + stride); };
      if (std::ranges::none_of(std::array{1, table.columns, table.layer}, beaten))
        found.push_back(table.samples[n]);
    }
  }

  /// Moves to the highest of the samples around it, on ever finer patches.
  void climb(Sample at, double (*height)(const Sample&)) {
    constexpr int levels = 10;
    const std::vector<Wavenumber> offsets = sampling::patch(dimensions_);
    double spacing = at.spacing / 2;
    for (int level = 0; level < levels; ++level, spacing /= 2) {
      std::vector<Sample> patch;
      patch.reserve(offsets.size());
      for (const Wavenumber& offset : offsets)
        patch.push_back({folded(at.k + spacing * offset, dimensions_), 0, at.spacing, at.neutral});
      evaluate(patch);
      const Sample best = std::ranges::max(patch, {}, height);
      if (height(best) > height(at)) at = best;
    }
  }

  int dimensions_;
  double threshold_;
  Amplification amplification_;
  Sample worst_;
  std::size_t evaluations_ = 0;
};

}  // namespace

Verdict stability_verdict(const Stencil& step, int dimensions) {
  Search search(step, dimensions);
  for (auto& stage : sampling::broad_stages(dimensions, search.order()))
    search.explore(std::move(stage));
  const Verdict broad = search.conclude();
  for (auto& stage : sampling::narrow_stages(dimensions, search.order()))
    search.explore(std::move(stage));
  // Among peaks of one height, such as mirror images, round-off must not choose.
  const Verdict narrow = search.conclude();
  Verdict verdict = !narrow.stable && narrow.max_growth > 1.001 * broad.max_growth ? narrow : broad;
  verdict.wavenumbers = search.evaluations();
  return verdict;
}

Verdict stability_verdict(const Model& model) {
  if (physics::is_handed_over(model)) return {};
  // The choice of a scheme, its run and its report all ask about the same few.
  constexpr std::size_t kept = 4;
  thread_local std::deque<std::pair<Model, Verdict>> recent;
  for (const auto& [known, verdict] : recent) {
    if (known == model) return verdict;
  }
  const Verdict verdict = stability_verdict(linear_step(model), model.dimensions);
  if (recent.size() == kept) recent.pop_front();
  recent.emplace_back(model, verdict);
  return verdict;
}

Verdict explained(const Case& c, Verdict verdict) {
  const Model model = make_model(c);
  verdict.omissions = {model.limiter != Limiter::none, model.shock_sensor,
                       rests_on_upwind_at_zero(model), has_entropic_stabiliser(model),
                       physics::is_handed_over(model)};
  if (!verdict.stable) verdict.mode = spectrum(c, verdict.k[0], verdict.k[1], verdict.k[2]).at(0);
  return verdict;
}

Verdict stability(const Case& c) {
  validate(c);
  return explained(c, stability_verdict(make_model(c)));
}

bool spoils_run(double growth, std::int64_t steps) {
  return growth * static_cast<double>(steps) >= spoiling_gain;
}

}  // namespace hlbm
