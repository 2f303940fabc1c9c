#include <cmath>
#include <complex>
#include <numbers>

#include "common/case/units.hpp"
#include "common/io/parallel.hpp"
#include "solver/initial/initial.hpp"
#include "tests/support/catch.hpp"

namespace hlbm {
namespace {

Case turbulence(const std::vector<std::string>& keys = {}) {
  return parse_case(
      "grid.cells = [40, 45]\ninitial = { type = 'turbulence', mach = 0.3, peak_wavenumber = 3 }",
      keys);
}

std::complex<double> mode_of(const Primitives& flow, const std::vector<double>& field, int m,
                             int n) {
  std::complex<double> sum;
  for (int j = 0; j < flow.ny; ++j) {
    for (int i = 0; i < flow.nx; ++i) {
      const double turns = 1.0 * m * i / flow.nx + 1.0 * n * j / flow.ny;
      sum += field[i + flow.nx * j] * std::polar(1.0, -2 * std::numbers::pi * turns);
    }
  }
  return sum / static_cast<double>(flow.cells());
}

TEST_CASE("turbulence is solenoidal, with its Mach number and its spectrum", "[initial]") {
  const Model model = make_model(turbulence());
  const Primitives flow = initial_flow(turbulence());
  double squares = 0;
  for (std::size_t n = 0; n < flow.cells(); ++n) {
    squares += std::pow(flow.ux[n] - model.ux, 2) + std::pow(flow.uy[n], 2);
  }
  CHECK(std::sqrt(squares / (40 * 45)) / model.sound_speed == Approx(0.3).epsilon(1e-13));
  CHECK(mode_of(flow, flow.ux, 0, 0).real() == Approx(model.ux).epsilon(1e-13));

  const double peak = 3 * std::norm(mode_of(flow, flow.uy, 3, 0));
  for (const auto& [m, n] : {std::pair{1, 0}, {0, 2}, {2, -3}, {-4, 1}, {5, 5}}) {
    const double ky = n * 40.0 / 45;
    const auto u = mode_of(flow, flow.ux, m, n);
    const auto v = mode_of(flow, flow.uy, m, n);
    CHECK(std::abs(1.0 * m * u + ky * v) < 1e-15);
    const double k = std::hypot(m, ky);
    CHECK(k * (std::norm(u) + std::norm(v)) / peak ==
          Approx(std::pow(k / 3, 4) * std::exp(2 - 2 * k * k / 9)).epsilon(1e-10));
  }
}

TEST_CASE("turbulence depends on its seed, and not on the threads or the grid", "[initial]") {
  const auto on = [](int threads) {
    const ThreadLimit limit(threads);
    return initial_flow(turbulence());
  };
  const Primitives flow = on(1);
  CHECK(on(3).ux == flow.ux);
  CHECK(initial_flow(turbulence({"initial.seed=2"})).ux != flow.ux);
  CHECK(initial_flow(turbulence({"grid.cells=[80, 90]"})).uy[14 + 80 * 6] ==
        Approx(flow.uy[7 + 40 * 3]).epsilon(1e-10));
  CHECK_THROWS_WITH(initial_flow(turbulence({"initial.peak_wavenumber=20"})),
                    Contains("under half"));
}

}  // namespace
}  // namespace hlbm
