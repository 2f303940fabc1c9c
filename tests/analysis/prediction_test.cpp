#include "analysis/prediction/prediction.hpp"

#include <numbers>

#include "analysis/prediction/transfer.hpp"
#include "solver/starting_state.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/random_case.hpp"

namespace hlbm::test {
namespace {

using Complex = std::complex<double>;
constexpr std::size_t shear = index_of(Wave::shear);
constexpr std::size_t entropy = index_of(Wave::entropy);

TEST_CASE("the Fourier transform finds a wave, and undoes itself", "[prediction]") {
  const auto [nx, ny] = GENERATE(std::pair{12, 7}, std::pair{9, 10}, std::pair{8, 1});
  const FourierTransform fourier(nx, ny);
  const std::size_t index = 2 + fourier.columns() * (ny - 1);
  const Wavenumber k = fourier.wavenumber(index);
  std::vector<double> values;
  for (int j = 0; j < ny; ++j) {
    for (int i = 0; i < nx; ++i) values.push_back(5 + 2 * std::sin(k[0] * i + k[1] * j));
  }
  FourierField field;
  fourier.forward(values, field, 5);
  for (std::size_t n = 0; n < field.size(); ++n) {
    CHECK(std::abs(field[n] - (n == index ? Complex(0, -1) : 0.0)) < 1e-14);
  }
  std::vector<double> back;
  fourier.backward(field, back);
  for (std::size_t n = 0; n < values.size(); ++n)
    CHECK(back[n] + 5 == Approx(values[n]).epsilon(1e-14));
}

TEST_CASE("the four waves add up to the flow, and their energies to Chu's", "[prediction]") {
  std::mt19937 random(3);
  for (int trial = 0; trial < 12; ++trial) {
    const Model model = make_model(random_case(random));
    const int nx = 9 + trial % 2;
    const int ny = model.dimensions == 2 ? 6 + trial / 2 % 2 : 1;
    Departure flow;
    departure_of(model, noisy_flow(model, nx, ny, 0.01, random), flow);
    const FourierTransform fourier(nx, ny);
    DepartureSpectrum spectrum;
    transform(fourier, flow, spectrum);

    const double g = model.gamma;
    const std::array<double, 4> weights{1, 1, 1, model.thermal() ? 1 / (g * g * (g - 1)) : 0};
    double expected = 0;
    for (std::size_t v = 0; v < 4; ++v) {
      for (const double value : flow[v]) expected += weights[v] * value * value / (2 * nx * ny);
    }
    const WaveBasis basis(model);
    const PerWave energy = wave_energies(basis, fourier, spectrum).total;
    CHECK(energy[0] + energy[1] + energy[2] + energy[3] == Approx(expected).epsilon(1e-12));

    for (const Wave wave : all_waves) {
      const Departure part = wave_part(basis, fourier, spectrum, wave);
      for (std::size_t n = 0; n < 4 * fourier.cells(); ++n)
        flow[n % 4][n / 4] -= part[n % 4][n / 4];
    }
    double rest = 0;
    for (const auto& plane : flow) {
      for (const double value : plane) rest = std::max(rest, std::abs(value));
    }
    CHECK(rest < 1e-15);
  }
}

TEST_CASE("squaring on each instruction set equals M(k) applied step by step", "[prediction]") {
  std::mt19937 random(4);
  std::uniform_real_distribution<double> any(-3, 3);
  for (int trial = 0; trial < 24; ++trial) {
    const Model model = make_model(random_case(random));
    INFO(describe(model));
    const Stencil step = linear_step(model);
    const RealMatrix output = product(chu_from_macroscopic(model), macroscopic_part(model));
    std::vector<Wavenumber> k;
    std::vector<Complex> from;
    std::vector<ComplexMatrix> expected;
    for (int n = 0; n < 11; ++n) {
      k.push_back({any(random), model.dimensions == 2 ? any(random) : 0});
      const ComplexMatrix m = step.at(k.back());
      ComplexMatrix x{m.rows, 1};
      for (int i = 0; i < m.rows; ++i) from.push_back(x(i, 0) = {any(random), any(random)});
      for (int s = 0; s < trial; ++s) x = product(m, x);
      expected.push_back(product(output, x));
    }
    for (const Isa isa : supported_isas()) {
      const auto found = Propagator(model, Propagator::Input::state, isa).apply(k, from, trial);
      for (std::size_t n = 0; n < k.size(); ++n) {
        double error = 0;
        double size = 1;
        for (int v = 0; v < 4; ++v) {
          error += std::abs(found[n][v] - expected[n](v, 0));
          size += std::abs(expected[n](v, 0));
        }
        CHECK(error < 1e-11 * size);
      }
    }
  }
}

TEST_CASE("skipping empty wavenumbers leaves a tiny transfer as it is", "[prediction]") {
  const Model model = make_model(parse_case("", {"scheme.fourth_order_equilibrium=true"}));
  constexpr int size = 64;
  Primitives flow = uniform_flow(model, size, size);
  for (std::size_t n = 0; n < flow.cells(); ++n) {
    const auto [j, i] = std::div(static_cast<int>(n), size);
    const double warmth = 1 + 1e-3 * std::exp(-(std::pow(i - 32, 2) + std::pow(j - 32, 2)) / 40);
    flow.theta[n] *= warmth;
    flow.rho[n] /= warmth;
  }
  const State start = starting_state(model, flow);
  const Prediction prediction(model, start);
  const FourierTransform& fourier = prediction.fourier();
  CHECK(prediction.wavenumbers() < fourier.size() / 2);

  std::vector<Wavenumber> k;
  std::vector<Complex> all(fourier.size() * start.planes());
  for (std::size_t n = 0; n < fourier.size(); ++n) k.push_back(fourier.wavenumber(n));
  for (std::size_t p = 0; p < start.planes(); ++p) {
    FourierField plane;
    fourier.forward(start.plane(p), plane, mean_state(model)[p]);
    for (std::size_t n = 0; n < plane.size(); ++n) all[n * start.planes() + p] = plane[n];
  }
  const auto modes = Propagator(model, Propagator::Input::state).apply(k, all, 100);
  DepartureSpectrum spectrum;
  for (const ChuVector& mode : modes) {
    for (std::size_t v = 0; v < 4; ++v) spectrum[v].push_back(mode[v]);
  }
  Departure whole;
  transform_back(fourier, spectrum, whole);
  double square = 0;
  for (const double value : vorticity_of(whole, size, size))
    square += value * value / (size * size);
  const Measures measures = prediction.measures(100);
  CHECK(measures.vorticity_rms < 1e-3 * measures.entropy_rms);
  CHECK(measures.vorticity_rms == Approx(std::sqrt(square)).epsilon(1e-8));
}

TEST_CASE("an unstable scheme overflows to infinity, and never to NaN", "[prediction]") {
  std::mt19937 random(5);
  const Model model = make_model(parse_case("", {"flow.mach=1.5"}));
  const Primitives flow = noisy_flow(model, 8, 8, 1e-3, random);
  const Prediction prediction(model, starting_state(model, flow));
  DepartureSpectrum spectrum;
  CHECK(prediction.spectrum(10, spectrum));
  CHECK_FALSE(prediction.spectrum(1'000'000, spectrum));
  CHECK(std::isinf(prediction.measures(1'000'000).entropy_rms));
  const auto table = transfer_table(model, wave_content(model, WaveBasis(model), flow), 1'000'000);
  CHECK(std::isinf(table.scheme[shear][entropy]));
}

TEST_CASE("physics damps shear at its viscosity, and keeps it apart", "[prediction]") {
  const Model model = make_model(parse_case("", {"flow.tau=0.1", "flow.angle=30"}));
  const TransferMatrix m = physical_transfers(model, {0.3, -0.4}, 500);
  CHECK(m[shear][shear] == Approx(std::exp(-model.viscosity * 0.25 * 500)).epsilon(1e-10));
  for (std::size_t other = 1; other < 4; ++other) CHECK(m[shear][other] + m[other][shear] == 0);
  CHECK(m[entropy][entropy] ==
        Approx(std::exp(-model.viscosity / model.prandtl * 0.25 * 500)).epsilon(0.01));
  CHECK(m[entropy][index_of(Wave::acoustic_plus)] > 1e-4);
}

TEST_CASE("each form has its own transfer, and none along the axes", "[prediction]") {
  const bool conservative = GENERATE(true, false);
  const Model model = make_model(
      conservative ? parse_case("", {"scheme.form=conservative", "scheme.sigma=0.5"}) : Case{});
  const auto found = spurious_transfers(transfer_table(model, gaussian_content(model), 4140));
  REQUIRE_FALSE(found.empty());
  const std::size_t from = conservative ? shear : entropy;
  const std::size_t to = conservative ? entropy : shear;
  const auto own = std::find_if(found.begin(), found.end(), [&](const SpuriousTransfer& t) {
    return index_of(t.from) == from && index_of(t.to) == to;
  });
  REQUIRE(own != found.end());
  CHECK(own->scheme == Approx(conservative ? 0.0350 : 0.0064).epsilon(0.02));

  const std::vector<Wavenumber> k{{0.1, 0}, {0, 0.1}, {0.1, 0.04}};
  const auto maps = scheme_transfers(model, k, 4140);
  CHECK(maps[0][from][to] < 1e-10);
  CHECK(maps[1][from][to] < 1e-5 * maps[2][from][to]);  // The mean flow runs across this k.
  CHECK(maps[2][from][to] > 1e-3);
}

}  // namespace
}  // namespace hlbm::test
