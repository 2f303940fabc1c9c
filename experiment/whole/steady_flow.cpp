#include "experiment/whole/steady_flow.hpp"

#include <algorithm>
#include <cmath>

#include "analysis/whole/krylov.hpp"
#include "common/case/formula/formula.hpp"
#include "experiment/whole/parallel_flow.hpp"

namespace hlbm::whole {
namespace {

std::vector<double> moved(std::vector<double> base, std::span<const double> change, double share) {
  for (std::size_t v = 0; v < base.size(); ++v) base[v] += share * change[v];
  return base;
}

/// Newton's method for the fixed point of many steps, which damp what GMRES would find slowly.
class NewtonKrylov {
 public:
  NewtonKrylov(Problem& problem, const Between& between)
      : problem_(problem),
        between_(between),
        span_(4 * std::max({problem.state().nx, problem.state().ny, 16})) {
    go_to(problem.base(), 0);
  }

  std::int64_t steps() const { return steps_; }
  bool diverged() const { return !std::isfinite(norm_of(drift_)); }
  bool is_steady() const { return !diverged() && largest_of(drift_) < tolerance; }

  /// Takes a step of Newton's, or else lets the flow come nearer by itself.
  void improve() {
    const std::vector<double> start = problem_.base();
    const double before = norm_of(drift_);
    const Advance linear = problem_.quick(span_);
    const auto times = [&](std::span<double> x) {
      std::vector<double> image(x.begin(), x.end());
      linear(image, span_);
      for (std::size_t v = 0; v < x.size(); ++v) x[v] -= image[v];
      count(span_);
    };
    const double enough = std::clamp(0.1 * tolerance / largest_of(drift_), 0.02, 0.5);
    const std::vector<double> change = solved(times, drift_, enough, 100);
    for (const double share : {1.0, 0.5, 0.25, 0.1}) {
      go_to(moved(start, change, share), span_);
      if (norm_of(drift_) < (1 - 0.2 * share) * before) return;
    }
    go_to(start, ++failures_ * 30 * span_);
  }

  void go_to(std::vector<double> base, std::int64_t steps) {
    problem_.march(base, steps);
    drift_ = base;
    if (std::isfinite(norm_of(base))) {
      problem_.set_base(std::move(base));
      drift_ = problem_.drift(span_);
    }
    count(steps + span_);
  }

  std::int64_t span() const { return span_; }

 private:
  static constexpr double tolerance = 1e-10;

  void count(std::int64_t steps) {
    steps_ += steps;
    if (between_) between_();
  }

  Problem& problem_;
  const Between& between_;
  std::int64_t span_, steps_ = 0, failures_ = 0;
  std::vector<double> drift_;
};

}  // namespace

bool has_unsteady_sides(const Case& c) { return Surroundings(c).unsteady(); }

std::optional<State> steady_state_of(const Case& c, State start, std::int64_t most_steps,
                                     const Between& between, double farthest) {
  for (const int across : {1, 0}) {
    if (!has_parallel_surroundings(c, across)) continue;
    // The matrices of a search cost about as many updates of a cell as this, for each row.
    constexpr double cost_of_a_row = 4e5, trifle = 3e7;
    const double allowed = static_cast<double>(most_steps) * static_cast<double>(start.cells());
    if (cost_of_a_row * (across == 0 ? start.nx : start.ny) > std::max(allowed, trifle)) return {};
    start.at_sides.clear();
    Problem narrow = narrowed(c, start, across);
    if (!make_strip_steady(narrow, across, farthest)) return {};
    Problem wide(c, repeated(narrow.state(), across, across == 0 ? start.ny : start.nx));
    wide.set_base(widened(narrow, wide, across));
    return wide.state();
  }
  Problem problem(c, std::move(start));
  return make_steady(problem, most_steps, between) ? std::optional(problem.state()) : std::nullopt;
}

// Implicit steps of growing length h, (1/h + 1 − M) δ = F(x) − x, which keep what a step conserves.
bool make_strip_steady(Problem& problem, int across, double farthest) {
  constexpr double longest = 1e9, largest_change = 0.1, round_off = 2e-14;
  const std::vector<double> start = problem.state().values;
  double length = 1e3;
  for (int iteration = 0; iteration < 60; ++iteration) {
    const std::vector<double> drift = problem.drift(1);
    if (!std::isfinite(norm_of(drift))) return false;
    const Strip strip(problem.exact(), across);
    const Band matrix = strip.at(0);
    Vector line(matrix.size());
    for (std::size_t v = 0; v < drift.size(); ++v) line[strip.places()[v]] = -drift[v];
    std::vector<double> change(drift.size());
    for (;; length /= 4) {
      const Vector solution = Resolvent(matrix, 1 + 1 / length).times(line);
      for (std::size_t v = 0; v < change.size(); ++v)
        change[v] = solution[strip.places()[v]].real();
      if (largest_of(change) <= largest_change || length < 1) break;
    }
    problem.set_base(moved(problem.base(), change, 1));
    if (largest_of(moved(start, problem.state().values, -1)) > farthest) return false;
    if (length == longest && largest_of(drift) < round_off) return true;
    length = std::min(30 * length, longest);
  }
  return false;
}

bool make_steady(Problem& problem, std::int64_t most_steps, const Between& between) {
  NewtonKrylov newton(problem, between);
  if (!newton.is_steady() && !newton.diverged()) newton.go_to(problem.base(), 2 * newton.span());
  while (!newton.is_steady()) {
    if (newton.diverged() || newton.steps() > most_steps) return false;
    newton.improve();
  }
  // A lattice may keep a faint mode that flips its sign at each step.
  problem.set_base(moved(problem.base(), problem.drift(1), 0.5));
  return true;
}

}  // namespace hlbm::whole
