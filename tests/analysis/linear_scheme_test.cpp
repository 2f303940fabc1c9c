// Steps beyond the built-in sizes. tests/python covers the rest of hlbm/linear_scheme.hpp.
#include "hlbm/linear_scheme.hpp"

#include <cmath>
#include <random>

#include "analysis/prediction/propagator.hpp"
#include "analysis/probe/grids.hpp"
#include "analysis/stability/amplification.hpp"
#include "analysis/stability/growth.hpp"
#include "common/case/units.hpp"
#include "tests/support/catch.hpp"

namespace hlbm {
namespace {

/// With a spectral radius near 1.
Stencil random_stencil(int size, int reach, std::mt19937& random) {
  std::uniform_real_distribution<double> any(-1, 1);
  Stencil stencil{{{reach, 0, {size, size}}, {-1, reach, {size, size}}, {0, -1, {size, size}}}};
  for (Stencil::Tap& tap : stencil.taps) {
    for (double& weight : tap.weights.values) weight = 0.95 * any(random) / std::sqrt(size);
  }
  return stencil;
}

}  // namespace

TEST_CASE("The kernels match plain code up to the largest size and reach", "[stability]") {
  std::mt19937 random(3);
  std::uniform_real_distribution<double> any(-3, 3);
  for (const int size : {1, 7, 11, 18, 19, 37, max_state}) {
    const Stencil step = random_stencil(size, longest_reach, random);
    RealMatrix first_four{4, size};
    for (int n = 0; n < std::min(size, 4); ++n) first_four(n, n) = 1;
    const LinearModel linear(make_model(Case{}), step, Stencil{{{0, 0, {size, 4}}}}, first_four);
    for (int trial = 0; trial < 3; ++trial) {
      const std::array<Wavenumber, 1> k{{{any(random), any(random)}}};
      const double growth = plain_growth_rate(step, k[0]);
      ComplexMatrix start{size, 1};
      for (auto& value : start.values) value = {any(random), any(random)};
      ComplexMatrix end = start;
      for (int n = 0; n < 5; ++n) end = product(step.at(k[0]), end);
      end = product(product(chu_from_macroscopic(linear.model), first_four), end);

      for (const Isa isa : supported_isas()) {
        INFO(size << " components on " << name_of(isa));
        CHECK(std::abs(growth_rates(step, k, isa)[0] - growth) < 1e-12);
        const std::array phases{phase_of(k[0])};
        CHECK(Amplification(step, isa).find_growing(phases).has_value() == (growth > 0));
        const auto found =
            Propagator(linear, Propagator::Input::state, isa).apply(k, start.values, 5);
        for (int v = 0; v < 4; ++v) CHECK(std::abs(found[0][v] - end(v, 0)) < 1e-11);
      }
    }
  }
}

TEST_CASE("A program's step is linearised within the stated accuracy", "[stability]") {
  std::mt19937 random(4);
  const Stencil exact = random_stencil(3, 2, random);
  const auto step = [&](const GridArray& now) {
    GridArray next{now.components, now.nx, now.ny};
    const std::size_t cells = now.index(1, 0, 0);
    for (const Stencil::Tap& tap : exact.taps) {
      const GridArray seen = shifted(now, tap.dx, tap.dy);
      for (std::size_t n = 0; n < next.values.size(); ++n) {
        for (int c = 0; c < now.components; ++c) {
          next.values[n] += tap.weights(static_cast<int>(n / cells), c) *
                            std::expm1(seen.values[c * cells + n % cells]);
        }
      }
    }
    return next;
  };
  const LinearScheme scheme(OwnScheme{step, {0, 0, 0}, 3});
  CHECK(scheme.reach() == 2);
  CHECK(scheme.accuracy() < 1e-11);
  const auto found = scheme.matrix({0.7, -2});
  const ComplexMatrix expected = exact.at({0.7, -2});
  for (std::size_t n = 0; n < found.size(); ++n) {
    CHECK(std::abs(found[n] - expected.values[n]) <= scheme.accuracy());
  }
  CHECK_THROWS_AS(LinearScheme(OwnScheme{step, {0, 0, 0}, 1}), InputError);
}

}  // namespace hlbm
