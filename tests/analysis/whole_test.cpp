// The methods for whole problems, on an operator whose modes are known.
#include <algorithm>
#include <cmath>
#include <numbers>

#include "analysis/whole/band_search.hpp"
#include "analysis/whole/krylov.hpp"
#include "analysis/whole/strip.hpp"
#include "tests/support/catch.hpp"

namespace hlbm::whole {
namespace {

constexpr double drift_along = 0.1, spread = 0.2;

/// Diffusion across the rows, and upwind transport along them. The ghost below row 0 is `echo`
/// times that row, so that an echo above 1 has the mode echo^−j, which grows.
LinearMap diffusion(int nx, int ny, double echo) {
  LinearMap map{{nx, ny}, {false, true}, 1, {}, {}};
  for (int n = 0; n < nx * ny; ++n) map.variables.push_back({{n % nx, n / nx}, {1, 0, 0, 0}});
  map.advance = [=](std::span<double> x, std::int64_t steps) {
    for (; steps > 0; --steps) {
      const std::vector<double> old(x.begin(), x.end());
      for (int n = 0; n < nx * ny; ++n) {
        const double below = n < nx ? echo * old[n] : old[n - nx];
        const double above = n + nx < nx * ny ? old[n + nx] : -old[n];
        x[n] += spread * (below - 2 * old[n] + above) +
                drift_along * (old[n % nx == 0 ? n + nx - 1 : n - 1] - old[n]);
      }
    }
  };
  return map;
}

Complex transport(double k) { return drift_along * (std::polar(1.0, -k) - 1.0); }

}  // namespace

TEST_CASE("the direct method finds the mode of a deliberately unstable boundary", "[whole]") {
  const int rows = GENERATE(60, 400);  // by the QR algorithm, and by shifts
  const Strip strip(diffusion(3, rows, 2), 1);
  const auto modes = least_damped(strip.at(0.5), {.count = 2});
  REQUIRE(modes.size() == 2);
  CHECK(std::abs(modes[0].value - (1 + spread * (2 - 2 + 0.5) + transport(0.5))) < 1e-12);
  CHECK(modes[0].growth() > 0);
  CHECK(modes[1].growth() < 0);
  const Shape shape = strip.shape_of(modes[0].vector, 0.5);
  CHECK(peak_of(shape) == Node{0, 0});
  CHECK(std::abs(shape.fields[0][3] / shape.fields[0][2] - 0.5) < 1e-9);
  CHECK(wavelengths_of(shape)[0] == Approx(4 * std::numbers::pi));
}

TEST_CASE("Arnoldi's method gives each mode its own frequency, and no alias", "[whole]") {
  constexpr int nx = 24, ny = 10;
  const LinearMap map = diffusion(nx, ny, -1);
  // The second mode turns by 3.3 radians in the steps of a product.
  const auto modes = least_damped(map, map.advance, {.count = 3, .steps = 125, .tolerance = 1e-12});
  REQUIRE(modes.size() == 3);
  const double across = 2 * spread * (std::cos(std::numbers::pi / ny) - 1);
  for (int m = 0; m < 3; ++m) {
    CHECK(std::abs(modes[m].value - (1 + across + transport(2 * std::numbers::pi * m / nx))) <
          1e-10);
    CHECK(modes[m].residual < 1e-9);
  }
}

TEST_CASE("GMRES solves a system to its tolerance", "[whole]") {
  const LinearMap map = diffusion(5, 12, -1);
  const auto times = [&](std::span<double> x) {
    std::vector<double> image(x.begin(), x.end());
    map.advance(image, 10);
    std::ranges::transform(x, image, x.begin(), std::minus{});
  };
  const std::vector<double> b = noise(map.variables.size());
  std::vector<double> x = solved(times, b, 1e-10, 60);
  times(x);
  std::ranges::transform(x, b, x.begin(), std::minus{});
  CHECK(norm_of(x) < 1e-9 * norm_of(b));
}

}  // namespace hlbm::whole
