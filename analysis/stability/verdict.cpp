#include "analysis/stability/verdict.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <vector>

#include "analysis/stability/amplification.hpp"
#include "analysis/stability/peak.hpp"
#include "common/case/file/settings.hpp"
#include "common/case/units.hpp"
#include "common/physics/passes/sense.hpp"
#include "common/physics/thresholds.hpp"

namespace hlbm {
namespace {

using std::numbers::pi;

struct Sample {
  Wavenumber k{};
  double growth = 0;
  double spacing = 0;    ///< to the neighbouring samples
  Wavenumber neutral{};  ///< the neutral point that it is near; every scheme has one at the origin
  double excess = 0;     ///< of the growth over the step's threshold
};

/// Growth over the square of the distance from the neutral point, or of 1 beyond it. By growth
/// alone the least damped samples would all lie at that point and say nothing.
double suspicion(const Sample& sample) {
  const double x = std::remainder(sample.k[0] - sample.neutral[0], 2 * pi);
  const double y = std::remainder(sample.k[1] - sample.neutral[1], 2 * pi);
  return sample.excess / std::clamp(x * x + y * y, 1e-12, 1.0);
}

double growth_of(const Sample& sample) { return sample.growth; }

/// Samples in rows, whose neighbours in the table are neighbours in the plane.
struct Table {
  int columns = 0;
  std::vector<Sample> samples;
};

/// The half plane, with its edges and both axes.
Table grid(int dimensions) {
  const int steps = dimensions == 2 ? 80 : 1024;  // From 0 to π.
  const int first = dimensions == 2 ? -steps : 0;
  Table table{steps - first + 1, {}};
  for (int j = 0; j <= (dimensions == 2 ? steps : 0); ++j) {
    for (int i = first; i <= steps; ++i) {
      table.samples.push_back({{pi * i / steps, pi * j / steps}, 0, pi / steps});
    }
  }
  return table;
}

/// Half circles that close in on a neutral point, beside which an unstable bubble can be smaller
/// than a cell of the grid. The plane is symmetric about each such point.
Table rings(int dimensions, const Wavenumber& centre) {
  constexpr int count = 28;
  constexpr double ratio = 1.25;
  Table table{dimensions == 2 ? 48 : 1, {}};
  for (int ring = 0; ring < count; ++ring) {
    const double radius = 0.4 / std::pow(ratio, ring);
    for (int n = 0; n < table.columns; ++n) {
      const double angle = pi * n / table.columns;
      table.samples.push_back(
          {{centre[0] + radius * std::cos(angle), centre[1] + radius * std::sin(angle)},
           0,
           radius * (ratio - 1),
           centre});
    }
  }
  return table;
}

/// A line of symmetry of the lattice, on which two modes can meet in a sliver that no grid
/// resolves.
Table line(const Wavenumber& from, const Wavenumber& to) {
  constexpr int steps = 768;
  Table table{steps + 1, {}};
  for (int n = 0; n <= steps; ++n) {
    const double t = static_cast<double>(n) / steps;
    table.samples.push_back({{std::lerp(from[0], to[0], t), std::lerp(from[1], to[1], t)},
                             0,
                             pi / steps,
                             2 * n < steps ? from : to});
  }
  return table;
}

class Search {
 public:
  Search(const Stencil& step, int dimensions)
      : dimensions_(dimensions), threshold_(step.threshold()), amplification_(step, best_isa()) {}

  /// Samples the table, and climbs from its highest peaks.
  void explore(Table table, std::size_t climbs = 24) {
    evaluate(table.samples);
    for (const Sample& peak : peaks(table, climbs)) climb(peak, suspicion);
  }

  Verdict conclude() {
    if (worst_.growth <= threshold_) return {true, worst_.growth, {}};
    climb(worst_, growth_of);
    return {false, worst_.growth, folded(worst_.k, dimensions_)};
  }

  std::size_t evaluations() const { return evaluations_; }

 private:
  void evaluate(std::vector<Sample>& samples) {
    std::vector<Phase> phases;
    phases.reserve(samples.size());
    for (const Sample& sample : samples) phases.push_back(phase_of(sample.k));
    std::vector<double> rates(samples.size());
    amplification_.growth_rates(phases, rates);
    evaluations_ += samples.size();
    for (std::size_t n = 0; n < samples.size(); ++n) {
      samples[n].growth = rates[n];
      samples[n].excess = rates[n] - threshold_;
      if (rates[n] > worst_.growth) worst_ = samples[n];
    }
  }

  /// The most suspicious of the samples that none of their four neighbours exceeds.
  static std::vector<Sample> peaks(const Table& table, std::size_t most) {
    const int count = static_cast<int>(table.samples.size());
    std::vector<double> heights(count);
    std::ranges::transform(table.samples, heights.begin(), suspicion);
    std::vector<Sample> found;
    for (int n = 0; n < count; ++n) {
      const auto higher = [&](int m) { return m >= 0 && m < count && heights[m] > heights[n]; };
      if (std::ranges::none_of(std::array{n - 1, n + 1, n - table.columns, n + table.columns},
                               higher)) {
        found.push_back(table.samples[n]);
      }
    }
    std::ranges::stable_sort(found, std::greater{}, suspicion);
    found.resize(std::min(found.size(), most));
    return found;
  }

  /// Moves to the highest of 16 samples around it, on ever finer patches.
  void climb(Sample at, double (*height)(const Sample&)) {
    constexpr int levels = 10;
    double spacing = at.spacing / 2;
    for (int level = 0; level < levels; ++level, spacing /= 2) {
      std::vector<Sample> patch;
      for (const double i : {-1.5, -0.5, 0.5, 1.5}) {
        for (const double j : {-1.5, -0.5, 0.5, 1.5}) {
          const double dx = dimensions_ == 2 ? i : i + j / 4;
          patch.push_back({folded({at.k[0] + dx * spacing, at.k[1] + j * spacing}, dimensions_), 0,
                           at.spacing, at.neutral});
        }
      }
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
  search.explore(grid(dimensions));
  search.explore(rings(dimensions, {0, 0}));
  const Verdict broad = search.conclude();

  // The waves of two cells are neutral too, or all but so, in many schemes.
  search.explore(rings(dimensions, {pi, 0}), 8);
  if (dimensions == 2) {
    for (const Wavenumber& corner : {Wavenumber{0, pi}, {pi, pi}})
      search.explore(rings(2, corner), 8);
    for (const Wavenumber& end : {Wavenumber{pi, 0}, {0, pi}, {pi, pi}, {-pi, pi}})
      search.explore(line({0, 0}, end), 4);
    for (const Wavenumber& start : {Wavenumber{pi, 0}, {0, pi}})
      search.explore(line(start, {pi, pi}), 4);
    search.explore(line({0, pi}, {-pi, pi}), 4);
    search.explore(line({-pi, 0}, {-pi, pi}), 4);
  }
  // Among peaks of one height, such as mirror images, round-off must not choose.
  const Verdict narrow = search.conclude();
  Verdict verdict = !narrow.stable && narrow.max_growth > 1.001 * broad.max_growth ? narrow : broad;
  verdict.wavenumbers = search.evaluations();
  return verdict;
}

Verdict stability_verdict(const Model& model) {
  if (physics::is_handed_over(model)) return {};
  return stability_verdict(linear_step(model), model.dimensions);
}

Verdict explained(const Case& c, Verdict verdict) {
  const Model model = make_model(c);
  verdict.omissions = {model.limiter != Limiter::none, model.shock_sensor,
                       rests_on_upwind_at_zero(model), has_entropic_stabiliser(model),
                       physics::is_handed_over(model)};
  if (!verdict.stable) verdict.mode = spectrum(c, verdict.k[0], verdict.k[1]).at(0);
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
