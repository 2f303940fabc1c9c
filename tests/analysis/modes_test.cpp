#include "analysis/modes/modes.hpp"

#include <cmath>
#include <numbers>

#include "analysis/modes/resolution.hpp"
#include "common/case/units.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/random_case.hpp"
#include "tests/support/reference.hpp"

namespace hlbm {
namespace {

using Complex = std::complex<double>;
using namespace std::complex_literals;
using std::numbers::pi;

Case with(const std::vector<std::string>& overrides) { return parse_case("", overrides); }

/// The largest entry of matrix × vector − value × vector.
template <class Vector>
double residual(const ComplexMatrix& matrix, const Vector& vector, Complex value) {
  double largest = 0;
  for (int row = 0; row < matrix.rows; ++row) {
    Complex sum = -value * vector[row];
    for (int n = 0; n < matrix.columns; ++n) sum += matrix(row, n) * vector[n];
    largest = std::max(largest, std::abs(sum));
  }
  return largest;
}

}  // namespace

TEST_CASE("every reference spectrum is matched, in frequency and shares", "[modes]") {
  for (const auto& row : test::reference_rows("spectra.json")) {
    CAPTURE(row["case"].dump());
    const double kx = row["k"][0];
    const double ky = row["k"].size() > 1 ? row["k"][1].get<double>() : 0;
    const Case c = test::case_of(row);
    std::vector<Mode> modes =
        row["continuous"] ? continuous_spectrum(c, kx, ky) : spectrum(c, kx, ky);
    if (!row["continuous"])
      std::erase_if(modes, [](const Mode& m) { return m.omega.imag() <= -5; });
    REQUIRE(modes.size() == row["modes"].size());
    for (std::size_t n = 0; n < modes.size(); ++n) {
      const auto& expected = row["modes"][n];
      CAPTURE(n);
      CHECK(std::abs(modes[n].omega - Complex(expected["omega"][0], expected["omega"][1])) < 1e-9);
      if (!expected.contains("shares")) continue;
      for (const Wave wave : all_waves) {
        const double share = expected["shares"].value(std::string(wave_name(wave)), 0.0);
        CHECK(std::abs(modes[n].shares[index_of(wave)] - share) < 1e-5);
      }
    }
  }
}

TEST_CASE("the Navier-Stokes waves are eigenmodes with the classical rates", "[modes]") {
  std::mt19937 random(1);
  for (int trial = 0; trial < 40; ++trial) {
    const Model m = make_model(test::random_case(random));
    CAPTURE(test::describe(m));
    const Wavenumber k{-0.03, m.dimensions == 2 ? 0.04 : 0};
    const double length = std::hypot(k[0], k[1]);
    const double nu = m.viscosity;
    const double sound = m.thermal() ? 2 - 2.0 / m.dimensions + (m.gamma - 1) / m.prandtl : 2;
    const std::array rates{nu, nu / m.prandtl, nu * (sound + m.bulk_ratio) / 2,
                           nu * (sound + m.bulk_ratio) / 2};
    const std::array speeds{0.0, 0.0, m.sound_speed, -m.sound_speed};
    for (const Wave wave : waves_of(m)) {
      const PhysicalWave exact = navier_stokes_waves(m, k)[index_of(wave)];
      CHECK(residual(navier_stokes_operator(m, k), exact.shape, -1.0i * exact.omega) < 1e-15);
      CHECK(exact.omega.real() - k[0] * m.ux - k[1] * m.uy ==
            Approx(speeds[index_of(wave)] * length).margin(1e-6));
      CHECK(-exact.omega.imag() == Approx(rates[index_of(wave)] * length * length).epsilon(1e-3));
    }
  }
}

TEST_CASE("the corrected continuous system has the Navier-Stokes-Fourier waves", "[modes]") {
  std::mt19937 random(2);
  for (int trial = 0; trial < 60; ++trial) {
    Case c = test::random_case(random);
    c.scheme.mach_correction = MachCorrection::centered;
    c.scheme.bulk_correction = true;
    c.scheme.pressure_work = true;
    // E1 does not make up for the third-order moments that this equilibrium lacks.
    if (c.scheme.equilibrium == Equilibrium::second) c.scheme.equilibrium = Equilibrium::third;
    const ModeAnalysis analysis(c, System::continuous);
    const Model& m = analysis.model();
    CAPTURE(test::describe(m));
    const double length = 1e-5 / m.tau;
    const Wavenumber k{0.6 * length, m.dimensions == 2 ? -0.8 * length : 0};
    const std::vector<Eigenmode> modes = analysis.modes(k);
    for (const Wave wave : waves_of(m)) {
      const Mode* mode = find_wave(modes, wave);
      REQUIRE(mode != nullptr);
      const Complex exact = navier_stokes_waves(m, k)[index_of(wave)].omega;
      CHECK(std::abs(mode->omega.real() - exact.real()) < 1e-8 * length);
      CHECK(mode->omega.imag() == Approx(exact.imag()).epsilon(1e-4));
    }
    for (std::size_t n = waves_of(m).size(); n < modes.size(); ++n) CHECK(modes[n].ghost);
  }
}

TEST_CASE("the continuous system of an inviscid gas is refused", "[modes]") {
  CHECK_THROWS_WITH(continuous_spectrum(with({"flow.viscosity=0"}), 0.3),
                    Contains("needs a viscosity above 0"));
}

TEST_CASE("the uncorrected continuous system turns unstable at Ma = sqrt(3) - 1", "[modes]") {
  Case c = with({"scheme.energy=none", "scheme.theta=1", "scheme.mach_correction=none"});
  c.scheme.lattice = GENERATE(Lattice::d1q3, Lattice::d2q9);
  c.flow.tau = GENERATE(1e-3, 5e-8);
  const double k = 1e-3 / c.flow.tau;
  c.flow.mach = std::sqrt(3.0) - 1 - 1e-5;
  CHECK(continuous_spectrum(c, k).front().omega.imag() < 0);
  c.flow.mach += 2e-5;
  const Mode fastest = continuous_spectrum(c, k).front();
  CHECK(fastest.omega.imag() > 0);
  CHECK(fastest.wave == Wave::acoustic_plus);
}

TEST_CASE("modes are sound at k = 0 and on the edges of the plane", "[modes]") {
  std::mt19937 random(3);
  for (int trial = 0; trial < 60; ++trial) {
    Case c = test::random_case(random);
    if (trial % 3 == 0) c.flow.mach = 0;
    if (trial % 4 == 0) c.scheme.sigma = trial % 8 == 0 ? 0 : 1;
    const ModeAnalysis analysis(c);
    const Model& m = analysis.model();
    CAPTURE(test::describe(m));

    const std::vector<Eigenmode> uniform = analysis.modes({0, 0});
    for (const Wave wave : waves_of(m)) {
      const Mode* mode = find_wave(uniform, wave);
      REQUIRE(mode != nullptr);
      CHECK(std::abs(mode->omega) < 1e-12);
      CHECK(mode->shares[index_of(wave)] == Approx(1).epsilon(1e-9));
    }

    const Stencil step = linear_step(m);
    for (Wavenumber k : {Wavenumber{0, 0}, {pi, 0}, {0, pi}, {-pi, pi}, {pi, 1}, {1e-9, 2e-9}}) {
      if (m.dimensions == 1) k[1] = 0;
      CAPTURE(k);
      for (const Eigenmode& mode : analysis.modes(k)) {
        CHECK(residual(step.at(k), mode.state, std::exp(-1.0i * mode.omega)) < 1e-10);
        const auto& s = mode.shares;
        CHECK(s[0] + s[1] + s[2] + s[3] == Approx(mode.ghost ? 0 : 1));
      }
    }
  }
}

TEST_CASE("waves of equal frequency are told apart", "[modes]") {
  // At Pr = 1 and this small Knudsen number, shear and entropy decay alike to round-off.
  const auto modes = continuous_spectrum(with({"gas.prandtl=1", "flow.angle=30"}), 0.3, 0.2);
  CHECK(std::count_if(modes.begin(), modes.end(),
                      [](const Mode& m) { return m.wave.has_value(); }) == 4);
  for (const Mode& mode : modes) CHECK((mode.ghost || mode.shares[index_of(*mode.wave)] > 0.9999));
}

TEST_CASE("zero eigenvalues are not modes, and ghosts have no shares", "[modes]") {
  CHECK(spectrum(Case{}, 0.7, -0.4).size() == 7);
  CHECK(spectrum(with({"scheme.sigma=0"}), 0.7, -0.4).size() == 4);
  const auto modes = spectrum(with({"scheme.collision=bgk"}), 0, 0);
  CHECK(std::count_if(modes.begin(), modes.end(), [](const Mode& m) { return m.ghost; }) == 6);
  CHECK(describe_mode(modes.back()) == "a ghost mode");
  CHECK(describe_mode({{}, {}, false, {0.3, 0.695, 0.005, 0}}) ==
        "a spurious mode (70% entropy, 30% shear)");
  CHECK_THROWS_AS(spectrum(with({"scheme.lattice=D1Q3"}), 1, 1), InputError);
}

TEST_CASE("the scaling of the waves reweighs the shares", "[modes]") {
  const Wavenumber k{0.18, 0.075};
  const auto shear_over_entropy = [&](const std::string& scaling) {
    const Mode mode =
        ModeAnalysis(with({"analysis.share_scaling=" + scaling})).mode_of_wave(k, Wave::entropy);
    return mode.shares[index_of(Wave::shear)] / mode.shares[index_of(Wave::entropy)];
  };
  // Unit waves: shear is u'/c = 1, and entropy is −ρ'/ρ̄ = T'/T̄ = 1/√2.
  const double unit = shear_over_entropy("unit");
  const double c = std::sqrt(1.4 / 6);
  CHECK(shear_over_entropy("lattice") == Approx(unit * c / std::sqrt((1 + 0.25) / 2)));
  const double rho = 101325 / (287.15 * 300);
  CHECK(shear_over_entropy("si") ==
        Approx(unit * std::sqrt(1.4 * 287.15 * 300) / std::sqrt((rho * rho + 300 * 300) / 2)));
}

TEST_CASE("long waves travel with the flow, and sound at c relative to it", "[modes]") {
  const ModeAnalysis analysis(with({"flow.mach=0.3", "flow.angle=20", "flow.tau=0.01"}));
  const Model& m = analysis.model();
  const Wavenumber k{0.006, -0.008};
  const std::array speeds{0.0, 0.0, m.sound_speed, -m.sound_speed};
  for (const Wave wave : all_waves) {
    const Eigenmode mode = analysis.mode_of_wave(k, wave);
    const double speed = speeds[index_of(wave)];
    CHECK(phase_velocity(mode, k) == Approx(0.6 * m.ux - 0.8 * m.uy + speed).margin(1e-4));
    CHECK(analysis.group_velocity(mode, k)[0] == Approx(m.ux + 0.6 * speed).margin(1e-4));
    CHECK(analysis.group_velocity(mode, k)[1] == Approx(m.uy - 0.8 * speed).margin(1e-4));
    const Macroscopic shape = navier_stokes_waves(m, k)[index_of(wave)].shape;
    for (int n = 0; n < 4; ++n) CHECK(std::abs(mode.macroscopic[n] - shape[n]) < 0.05);
  }
}

TEST_CASE("the resolution of the entropy wave is that of its centered difference", "[modes]") {
  // sin(k)/k = 0.99 at k = 0.24532, which is 25.61 cells a wavelength.
  const ModeAnalysis analysis(with({"scheme.lattice=D1Q3", "flow.mach=0.2"}));
  CHECK(cells_per_wavelength(analysis, Wave::entropy, 0.01) == Approx(25.61).epsilon(0.003));
  const ModeAnalysis slow(with({"scheme.energy=internal", "scheme.pressure_work=false"}));
  CHECK(std::isinf(cells_per_wavelength(slow, Wave::acoustic_plus, 0.01)));
}

}  // namespace hlbm
