// The solver and the analysis run the same physics.
#include <numbers>

#include "analysis/linearisation.hpp"
#include "common/case/units.hpp"
#include "solver/stepper.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/random_case.hpp"

namespace hlbm::test {

TEST_CASE("One step on a tiny perturbation equals M(k) applied to it", "[linear step]") {
  using Complex = std::complex<double>;
  std::mt19937 random(11);
  std::normal_distribution<double> normal;
  for (int round = 0; round < 300; ++round) {
    Case chosen = random_case(random);
    if (round % 5 == 0) {
      chosen.scheme.energy = Energy::total;
      chosen.scheme.form = Form::flux;
    }
    if (round % 4 == 0) chosen.scheme.filter = 0.6;
    chosen.scheme.adaptive_filter = round % 8 == 0;
    if (chosen.scheme.adaptive_filter) chosen.flow.mach += 0.9;
    const Model model = make_model(chosen);
    const int nx = 11;
    const int ny = model.dimensions == 2 ? 6 : 1;
    const auto wavenumber = [&](int cells) {
      return 2 * std::numbers::pi * static_cast<double>(random() % cells) / cells;
    };
    const Wavenumber k{wavenumber(nx), wavenumber(ny)};
    const auto wave = [&](int n) {
      const int row = n / nx;
      return std::polar(1.0, k[0] * (n % nx) + k[1] * row);
    };
    const std::vector<double> mean = mean_state(model);
    const int size = static_cast<int>(mean.size());
    std::vector<Complex> shape(mean.size());
    for (Complex& value : shape) value = {normal(random), normal(random)};

    const auto stepped = [&](double amplitude) {
      State state{nx, ny, std::vector<double>(mean.size() * nx * ny)};
      for (int c = 0; c < size; ++c) {
        for (int n = 0; n < nx * ny; ++n)
          state.plane(c)[n] = mean[c] + amplitude * (shape[c] * wave(n)).real();
      }
      Stepper stepper(model, state);
      stepper.advance(1);
      return stepper.state();
    };
    // The difference of two opposite perturbations cancels the smooth terms of second order. One
    // with a kink remains, since a face takes the smaller filter strength of its two nodes. The
    // difference at twice the amplitude cancels that.
    constexpr double amplitude = 1e-6;
    const State plus = stepped(amplitude);
    const State minus = stepped(-amplitude);
    const State far_plus = stepped(2 * amplitude);
    const State far_minus = stepped(-2 * amplitude);

    const ComplexMatrix matrix = linear_step(model).at(k);
    bool agrees = true;
    for (int r = 0; r < size; ++r) {
      Complex expected;
      for (int c = 0; c < size; ++c) expected += matrix(r, c) * shape[c];
      for (int n = 0; n < nx * ny; ++n) {
        const double found = (plus.plane(r)[n] - minus.plane(r)[n]) / amplitude -
                             (far_plus.plane(r)[n] - far_minus.plane(r)[n]) / (4 * amplitude);
        agrees = agrees && std::abs(found - (expected * wave(n)).real()) < 1e-8;
      }
    }
    INFO(describe(model) << " at k = " << k[0] << ", " << k[1]);
    CHECK(agrees);
  }
}

}  // namespace hlbm::test
