// The solver, started from noise, against the Mach limit and the growth rate of the analysis.
#include <algorithm>
#include <cmath>
#include <numbers>

#include "analysis/stability/growth.hpp"
#include "analysis/stability/mach_limit.hpp"
#include "common/case/units.hpp"
#include "solver/starting_state.hpp"
#include "solver/stepper.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/random_case.hpp"

namespace hlbm {
namespace {

constexpr int cells = 24;

/// A small departure from the mean flow, which the solver advances.
class Noise {
 public:
  explicit Noise(const Model& model) : model_(model), mean_(mean_state(model)) {
    std::mt19937 random(3);
    state_ = starting_state(model, test::noisy_flow(model, cells, cells, 1e-8, random));
  }

  /// The factor by which it grows in `steps`. It is then scaled back, and so stays linear.
  double amplify(int steps) {
    const double before = size();
    Stepper stepper(model_, state_, 0, {1});
    REQUIRE(!stepper.advance(steps));
    state_ = stepper.state();
    const double factor = size() / before;
    for (std::size_t n = 0; n < mean_.size(); ++n) {
      for (double& value : state_.plane(n)) value = mean_[n] + (value - mean_[n]) / factor;
    }
    return factor;
  }

 private:
  double size() const {
    double sum = 0;
    for (std::size_t n = 0; n < mean_.size(); ++n) {
      for (const double value : state_.plane(n)) sum += (value - mean_[n]) * (value - mean_[n]);
    }
    return std::sqrt(sum);
  }

  Model model_;
  std::vector<double> mean_;
  State state_;
};

/// Among the waves that fit the grid.
double fastest_growth(const Model& model) {
  std::vector<double> k(cells);
  for (int n = 0; n < cells; ++n) k[n] = 2 * std::numbers::pi * n / cells;
  return std::ranges::max(growth_map(linear_step(model), k, k));
}

TEST_CASE("Noise stays bounded inside the Mach limit, and grows as predicted outside", "[study]") {
  const auto keys = GENERATE(
      std::vector<std::string>{"scheme.theta=0.8", "scheme.sigma=0.25"},
      std::vector<std::string>{"scheme.theta=0.9", "scheme.sigma=0", "scheme.integrator=rk1upo1"},
      std::vector<std::string>{"scheme.theta=1", "scheme.sigma=0.3", "scheme.energy=none"});
  const Case c = parse_case("flow.tau = 5e-5", keys);
  INFO(test::describe(make_model(c)));
  const double limit = MachSearch().limit(c).max_mach;
  REQUIRE(limit > 0.3);

  const StudyGrid grid(c);
  std::vector<Model> outside;
  outside.reserve(grid.angles());
  for (int angle = 0; angle < grid.angles(); ++angle) {
    outside.push_back(grid.model(c, limit + c.study.tolerance, angle));
  }
  const auto worst = std::ranges::max_element(outside, {}, fastest_growth);
  const double predicted = fastest_growth(*worst);
  REQUIRE(predicted > 1e-4);
  const int steps = static_cast<int>(std::ceil(4 / predicted));
  Noise growing(*worst);
  for (int n = 0; n < 15; ++n) growing.amplify(steps);
  CHECK(std::log(growing.amplify(steps)) / steps == Approx(predicted).epsilon(0.01));

  Noise bounded(grid.model(c, limit, static_cast<int>(worst - outside.begin())));
  CHECK(bounded.amplify(std::max(20'000, 5 * steps)) < 1);
}

}  // namespace
}  // namespace hlbm
