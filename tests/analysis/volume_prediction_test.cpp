// The split into waves, transfers, the prediction and a program's own step, in three dimensions.
#include <cmath>
#include <random>

#include "analysis/linearised.hpp"
#include "analysis/prediction/prediction.hpp"
#include "analysis/prediction/transfer.hpp"
#include "analysis/probe/grids.hpp"
#include "solver/starting_state.hpp"
#include "solver/stepper.hpp"
#include "tests/support/catch.hpp"

namespace hlbm {
namespace {

Model oblique_model(const std::string& lattice, const std::string& scheme) {
  return make_model(
      parse_case("grid.cells = [8, 8, 8]\nflow = {mach = 0.3, angle = 25, "
                 "elevation = 35, tau = 0.01}",
                 {"scheme.lattice=" + lattice, scheme}));
}

Primitives noisy_volume(const Model& model, const Extent& extent, double size) {
  std::mt19937 random(7);
  std::uniform_real_distribution<double> any(-size, size);
  Primitives flow = uniform_flow(model, extent);
  for (auto* field : {&flow.rho, &flow.ux, &flow.uy, &flow.uz, &flow.theta}) {
    for (double& value : *field) value += any(random);
  }
  return flow;
}

double largest_difference(const Departure& a, const Departure& b) {
  double largest = 0;
  for (std::size_t v = 0; v < a.size(); ++v) {
    for (std::size_t n = 0; n < a[v].size(); ++n)
      largest = std::max(largest, std::abs(a[v][n] - b[v].at(n)));
  }
  return largest;
}

}  // namespace

TEST_CASE("The waves of a volume add up to it, with both shear waves as one", "[volume]") {
  const Model model = oblique_model("D3Q27", "scheme.preset=clean");
  const FourierTransform fourier(GENERATE(Extent{5, 6, 7}, Extent{6, 5, 4}));
  Departure flow;
  departure_of(model, noisy_volume(model, fourier.extent(), 0.01), flow);
  DepartureSpectrum spectrum;
  transform(fourier, flow, spectrum);

  double expected = 0;
  Departure sum = flow;
  for (std::size_t v = 0; v < flow.size(); ++v) {
    const double weight = v == chu::entropy ? 1 / (1.4 * 1.4 * 0.4) : 1;
    for (double& value : sum[v]) expected += weight * std::pow(std::exchange(value, 0), 2) / 2;
  }
  const WaveBasis basis(model);
  const PerWave energy = wave_energies(basis, fourier, spectrum).total;
  CHECK((energy[0] + energy[1] + energy[2] + energy[3]) * static_cast<double>(fourier.cells()) ==
        Approx(expected).epsilon(1e-12));
  for (const Wave wave : all_waves) {
    const Departure part = wave_part(basis, fourier, spectrum, wave);
    for (std::size_t n = 0; n < sum.size() * fourier.cells(); ++n)
      sum[n % sum.size()][n / sum.size()] += part[n % sum.size()][n / sum.size()];
  }
  CHECK(largest_difference(flow, sum) < 1e-15);
}

TEST_CASE("The prediction of faint noise in a volume is what the solver does", "[volume]") {
  const Model model = oblique_model(GENERATE("D3Q19", "D3Q27"),
                                    GENERATE("scheme.preset=subsonic", "scheme.collision=bgk"));
  const State start = starting_state(model, noisy_volume(model, {9, 8, 10}, 1e-8));
  Stepper stepper(model, start, 0, {.threads = 1});
  REQUIRE_FALSE(stepper.advance(5));
  Departure run, theory;
  departure_of(model, primitives_of(model, stepper.state()), run);
  const Prediction prediction(model, start);
  DepartureSpectrum spectrum;
  REQUIRE(prediction.spectrum(5, spectrum));
  transform_back(prediction.fourier(), spectrum, theory);
  CHECK(largest_difference(run, theory) < 1e-13);
}

TEST_CASE("A table of transfers follows the direction of a flow's shear", "[volume]") {
  const Model model = oblique_model("D3Q19", "scheme.form=conservative");
  const Extent extent{8, 8, 8};
  const Wavenumber velocity = GENERATE(Wavenumber{1, 0, -1}, Wavenumber{1, -1, 1});
  Primitives flow = uniform_flow(model, extent);
  for (std::size_t n = 0; n < flow.cells(); ++n) {
    const auto [i, j, k] = extent.node(n);
    for (int a = 0; a < 3; ++a)
      flow.velocity(a)[n] += 1e-6 * velocity[a] * std::sin(std::numbers::pi / 4 * (i + 2 * j + k));
  }
  const TransferTable table = transfer_table(model, wave_content(model, WaveBasis(model), flow), 3);
  const double shear = 1e-6 * length_of(velocity) / model.sound_speed / std::sqrt(2);
  const double entropy = Prediction(model, flow).measures(3).entropy_rms / (1.4 * std::sqrt(0.4));
  CHECK(table.scheme[index_of(Wave::shear)][index_of(Wave::entropy)] ==
        Approx(entropy / shear).epsilon(1e-6));
}

TEST_CASE("A sample of a volume's many wavenumbers keeps the energy of each wave", "[volume]") {
  const Model model = oblique_model("D3Q27", "scheme.preset=clean");
  const Primitives flow = noisy_volume(model, {48, 48, 48}, 0.01);
  const WaveContent content = wave_content(model, WaveBasis(model), flow);
  CHECK(content.k.size() <= 1 << 15);
  Departure departure;
  departure_of(model, flow, departure);
  const FourierTransform fourier(flow.extent());
  DepartureSpectrum spectrum;
  transform(fourier, departure, spectrum);
  const PerWave whole = wave_energies(content.basis, fourier, spectrum).total;
  for (std::size_t w = 0; w < whole.size(); ++w) {
    double sum = 0;
    for (const PerWave& energy : content.energy) sum += energy[w];
    CHECK(sum / whole[w] == Approx(1).epsilon(0.02));
  }
}

TEST_CASE("A program's step in three dimensions is measured, saved and restored", "[volume]") {
  const auto step = [](const GridArray& now) {
    GridArray next = shifted(now, 1, 0, -2);
    const GridArray other = shifted(now, 0, -1, 1);
    const std::size_t cells = now.index(1, 0, 0);
    for (std::size_t n = 0; n < cells; ++n) next.values[n] += std::sin(other.values[cells + n]) / 4;
    return next;
  };
  const LinearScheme scheme = LinearScheme::restore(LinearScheme({step, {0, 0}, 2, 3}).save());
  CHECK(scheme.dimensions() == 3);
  const auto found = scheme.matrix({0.7, -2, 0.3});
  CHECK(std::abs(found[0] - std::polar(1.0, 0.7 - 0.6)) < 1e-11);
  CHECK(std::abs(found[1] - std::polar(0.25, 2 + 0.3)) < 1e-11);
  CHECK(found[2] == 0.0);
  CHECK_THROWS_WITH(LinearScheme({step, {0, 0}, 1, 3}),
                    "the step acts over 2 cells, but its reach is 1");
}

}  // namespace hlbm
