#include <algorithm>
#include <cmath>
#include <numbers>

#include "analysis/stability/growth.hpp"
#include "analysis/stability/verdict.hpp"
#include "common/case/units.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/paths.hpp"
#include "tests/support/random_case.hpp"

namespace hlbm {
namespace {

/// Twenty times as many wavenumbers as the verdict samples, crowded towards 0 and ±π.
double finest_growth(const Model& model) {
  constexpr int steps = 260;
  std::vector<double> kx, ky;
  for (int n = -steps; n <= steps; ++n) {
    const double t = std::numbers::pi * n / steps;
    kx.push_back(t - 0.49 * std::sin(2 * t));
    if (n == 0 || (n > 0 && model.dimensions == 2)) ky.push_back(kx.back());
  }
  return std::ranges::max(growth_map(linear_step(model), kx, ky));
}

}  // namespace

TEST_CASE("Round-off is no instability at the tiny θ of a cold gas around a blast", "[stability]") {
  for (const char* theta : {"scheme.theta=1e-6", "scheme.theta=1e-9"}) {
    CAPTURE(theta);
    CHECK(stability(parse_case("flow.mach = 0\nscheme.preset = 'shock'", {theta})).stable);
    CHECK_FALSE(stability(parse_case("flow.mach = 2\nscheme.preset = 'clean'", {theta})).stable);
  }
}

TEST_CASE("The verdict finds a narrow bubble beside a wave of two cells", "[stability]") {
  const auto file = test::source_path("tests/cases/narrow-bubble.toml");
  const Verdict verdict = stability(load_case(file));
  CHECK_FALSE(verdict.stable);
  CHECK(verdict.max_growth == Approx(4.8e-9).epsilon(0.1));
  CHECK_FALSE(stability(load_case(file, {"flow.mach=0.064"})).stable);
}

// A miss can only show near a scheme's limit, so each is taken to just under it.
TEST_CASE("A far finer search finds no growth that the verdict misses", "[stability]") {
  std::mt19937 random(14);
  int fast = 0;
  int tested = 0;
  for (int round = 0; round < 60 && tested < 12; ++round) {
    Case c = test::random_case(random);
    if (round % 3 == 0) c = parse_case("", {"scheme.preset=clean", "scheme.theta=0.3"});
    if (round % 2 == 0) c.flow.angle = round % 4 == 0 ? 0 : 90;
    if (round % 3 == 0) c.scheme.sigma = 0.1 + 0.02 * round;
    const auto is_stable = [&](double mach) {
      c.flow.mach = mach;
      return stability_verdict(make_model(c)).stable;
    };
    double low = 0.02;
    if (!is_stable(low)) continue;
    for (const double step : {0.8, 0.4, 0.2, 0.1, 0.05, 0.025, 0.0125})
      low += is_stable(low + step) ? step : 0;
    c.flow.mach = low;
    CAPTURE(test::describe(make_model(c)), round);
    CHECK(finest_growth(make_model(c)) <= 1e-12);
    ++tested;
    fast += low > 0.6 ? 1 : 0;
  }
  CHECK(tested == 12);
  CHECK(fast >= 3);
}

}  // namespace hlbm
