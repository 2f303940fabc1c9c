// Modes, series and stability on the lattices of three dimensions.
#include <algorithm>
#include <cmath>
#include <numbers>
#include <random>

#include "analysis/local/local.hpp"
#include "analysis/modes/branches.hpp"
#include "analysis/stability/growth.hpp"
#include "analysis/stability/mach_limit.hpp"
#include "analysis/stability/verdict.hpp"
#include "common/case/units.hpp"
#include "hlbm/linear_scheme.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/reference.hpp"

namespace hlbm {
namespace {

Case cube(const std::string& lattice, std::vector<std::string> overrides) {
  overrides.push_back("scheme.lattice=" + lattice);
  return parse_case("grid.cells = [8, 8, 8]", overrides);
}

bool has_frequency(const std::vector<Mode>& modes, std::complex<double> omega, double tolerance) {
  return std::ranges::any_of(
      modes, [&](const Mode& mode) { return std::abs(mode.omega - omega) < tolerance; });
}

}  // namespace

TEST_CASE("A wavenumber of two dimensions serves as the array that it was", "[volume]") {
  const Wavenumber k = std::array{0.5, 0.25};
  const auto [kx, ky] = k;
  const std::array<double, 2> back = k;
  CHECK(std::vector(k.begin(), k.end()) == std::vector{kx, ky});
  CHECK(back == std::array{0.5, 0.25});
  CHECK(Wavenumber{0.5, 0.25, 0}.size() == 3);
  CHECK_THROWS_AS(point_spectrum(Case{}, {0.5, 0.25, 0.1}), InputError);
}

TEST_CASE("Every reference spectrum in an oblique stream is matched", "[volume]") {
  const auto rows = test::reference_rows("space.json");
  REQUIRE(rows.size() == 30);
  for (const auto& row : rows) {
    CAPTURE(row["case"].dump());
    const Wavenumber k(row["k"].get<std::vector<double>>());
    std::vector<Mode> modes = spectrum(test::case_of(row), k[0], k[1], k[2]);
    std::erase_if(modes, [](const Mode& mode) { return mode.omega.imag() <= -5; });
    REQUIRE(modes.size() == row["omega"].size());
    for (const auto& omega : row["omega"]) CHECK(has_frequency(modes, {omega[0], omega[1]}, 1e-9));
  }
}

TEST_CASE("An athermal scheme has the modes of D2Q9 across any one axis", "[volume]") {
  const std::string lattice = GENERATE("D3Q19", "D3Q27");
  const std::string collision = GENERATE("scheme.collision=bgk", "scheme.collision=hrr");
  const auto keys = [&](const char* angle, const char* elevation = "flow.mach=0.2") {
    return std::vector<std::string>{
        collision, "scheme.energy=none", "scheme.theta=1", "flow.tau=0.01", angle, elevation};
  };
  const auto level = spectrum(cube(lattice, keys("flow.angle=30")), 0.7, -0.4, 0);
  Case upright = cube(lattice, keys("flow.angle=90"));
  upright.flow.elevation = 30;
  const auto turned = spectrum(upright, 0, 0.7, -0.4);
  for (const Mode& mode : spectrum(parse_case("", keys("flow.angle=30")), 0.7, -0.4)) {
    CHECK(has_frequency(level, mode.omega, 1e-11));
    CHECK(has_frequency(turned, mode.omega, 1e-11));
  }
}

TEST_CASE("Long waves in an oblique stream are the five of Navier–Stokes–Fourier", "[volume]") {
  const Case c = cube(GENERATE("D3Q19", "D3Q27"),
                      {"scheme.preset=subsonic", "flow.tau=0.02", "scheme.traceless_stress=false",
                       "flow.mach=0.5", "flow.angle=25", "flow.elevation=35"});
  const Wavenumber along = unit_vector(-70, 40);
  const WaveSeries found = series(LinearScheme(c), -70, 40);
  CHECK(found.variables == std::vector<std::string>{"rho", "ux", "uy", "uz", "T"});
  const double k = 0.01;
  const SpectrumPoint point = spectrum_point(c, k * along);
  for (const Strand strand : strands_of(make_model(c))) {
    CAPTURE(strand_name(strand));
    const std::size_t w = index_of(strand.wave);
    const Mode* mode = find_branch(point.modes, strand);
    REQUIRE(mode != nullptr);
    CHECK(mode->energy_shares[w] > 0.99);
    CHECK(mode->omega.real() == Approx(point.exact[w].real()).margin(1e-4 * k));
    CHECK(mode->omega.imag() == Approx(point.exact[w].imag()).epsilon(0.01));
    const auto& terms = strand.second ? found.second_shear : found.waves[w];
    CHECK(std::abs(terms[0] - found.exact[w][0]) < 1e-10);
    CHECK(std::abs(terms[1] - found.exact[w][1]) < 1e-10);
  }
}

TEST_CASE("The second shear branch moves the gas out of the plane of the first", "[volume]") {
  const Case c = cube("D3Q27", {"scheme.preset=subsonic", "flow.mach=0.3", "flow.angle=20"});
  const ModeAnalysis analysis(c);
  const Wavenumber k{0.5, 0.9, 0};
  const std::vector<Eigenmode> modes = BranchRay(analysis, k).modes(k);
  const Eigenmode* first = find_branch(modes, Wave::shear);
  const Eigenmode* second = find_branch(modes, second_shear);
  REQUIRE((first != nullptr && second != nullptr));
  CHECK(std::abs(first->macroscopic[velocity_variable(2)]) < 1e-10);
  CHECK(second->second_shear_share == Approx(1));
  CHECK(std::abs(first->omega - second->omega) > 1e-4);
  CHECK(analysis.mode_of_wave(k, Wave::shear).omega == first->omega);

  const WaveSeries found = series(LinearScheme(c), 60);
  const double small = 0.02;
  const auto long_modes = spectrum_point(c, small * unit_vector(60)).modes;
  std::complex<double> sum;
  for (int n = 0; n < series_order; ++n) sum += found.second_shear[n] * std::pow(small, n + 1);
  CHECK(std::abs(find_branch(long_modes, second_shear)->omega - sum) < 1e-9);
}

TEST_CASE("A plane of wavenumbers may lie across any direction", "[volume]") {
  const Case along_x = cube("D3Q19", {"scheme.preset=clean", "flow.mach=0.3"});
  const Plane diagonal(5, 1, {0, 1, -1});
  CHECK(length_of(diagonal.at(14) - Wavenumber{1, std::sqrt(0.5), std::sqrt(0.5)}) < 1e-15);
  const PlaneSpectrum upright = plane_spectrum(along_x, Plane(5, 1, {0, 1, 0}));
  REQUIRE(upright.plane.at(14) == Wavenumber{1, 0, 1});
  const auto modes = spectrum(along_x, 1, 1, 0);
  CHECK(upright.growth[14] == Approx(modes[0].omega.imag()));
  CHECK(upright.second_shear.purity[14] > 0.9);
  CHECK_THROWS_AS(plane_spectrum(Case{}, diagonal), InputError);
}

TEST_CASE("The kernels match plain code on the steps of three dimensions", "[volume]") {
  std::mt19937 random(1);
  std::uniform_real_distribution<double> any(-3, 3);
  for (const char* scheme : {"scheme.preset=shock", "scheme.collision=bgk"}) {
    const Stencil step =
        linear_step(make_model(cube("D3Q27", {scheme, "flow.angle=20", "flow.elevation=-50"})));
    std::vector<Wavenumber> k(5);
    for (Wavenumber& one : k) one = {any(random), any(random), any(random)};
    for (const Isa isa : supported_isas()) {
      const std::vector<double> rates = growth_rates(step, k, isa);
      for (std::size_t n = 0; n < k.size(); ++n)
        CHECK(rates[n] == Approx(plain_growth_rate(step, k[n])).margin(1e-11));
    }
  }
}

TEST_CASE("The verdict finds growth off every plane, and in any order of the axes", "[volume]") {
  Case c = cube("D3Q19", {"scheme.preset=clean", "flow.mach=0.8"});
  const auto verdict_along = [&](const Wavenumber& velocity) {
    set_flow(c, c.flow.mach, heading_of(velocity));
    return stability(c);
  };
  const Verdict verdict = verdict_along({3, 2.5, 2});
  REQUIRE_FALSE(verdict.stable);
  CHECK(verdict.k.size() == 3);
  CHECK(verdict.mode.value().omega.imag() == Approx(verdict.max_growth));
  const auto grid = growth_rates(linear_step(make_model(c)), half_grid(3, 11));
  CHECK(std::ranges::max(grid) <= verdict.max_growth);
  CHECK(verdict_along({-2, 3, 2.5}).max_growth == Approx(verdict.max_growth).epsilon(1e-4));
  c.scheme = preset_scheme(Preset::subsonic);
  c.scheme.lattice = Lattice::d3q27;
  const Verdict stable = verdict_along({3, 2.5, 2});
  CHECK(stable.stable);
  CHECK(stable.k.size() == 3);
}

TEST_CASE("The Mach limit covers every direction, as a plain search does", "[volume]") {
  const std::vector<std::string> keys{"scheme.preset=clean", "study.angles=4",
                                      "study.wavenumbers=[16,8]", "study.tolerance=0.25",
                                      "study.mach_ceiling=1.25"};
  const MachLimit limit = mach_limit(cube("D3Q19", keys));
  CHECK(limit == plain_mach_limit(cube("D3Q19", keys)));
  CHECK(limit.max_mach > 0);
  CHECK(limit.max_mach < mach_limit(cube("D3Q27", keys)).max_mach);
}

TEST_CASE("Local stability finds the one node that moves too fast along z", "[volume]") {
  const Case c = cube("D3Q27", {"scheme.preset=clean", "grid.length=8"});
  const Model model = make_model(c);
  Primitives flow = uniform_flow(model, 8, 8, 8);
  CHECK(LocalStability(c, flow).verdict(c, 1000).max_growth == 0);
  flow.uz[flow.extent().index({1, 2, 5})] = 1.6 * model.sound_speed;
  const LocalVerdict verdict = LocalStability(c, flow).verdict(c, 1000);
  CHECK(verdict.max_growth > 0.01);
  CHECK(verdict.position == Coordinates<double>{1, 2, 5});
  CHECK(verdict.share == 1.0 / 512);
  CHECK(verdict.state.mach == Approx(std::hypot(1.6, 0.1)));
  CHECK(verdict.state.elevation == Approx(86.42).margin(0.01));
}

}  // namespace hlbm
