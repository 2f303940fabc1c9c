#include "analysis/modes/branches.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "analysis/prediction/wave_split.hpp"
#include "common/case/units.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/random_case.hpp"

namespace hlbm {
namespace {

using std::numbers::pi;

Case case_with(const std::vector<std::string>& overrides) { return parse_case("", overrides); }

}  // namespace

TEST_CASE("each wave has one branch, which starts at its speed", "[branches]") {
  std::mt19937 random(1);
  for (int trial = 0; trial < 60; ++trial) {
    Case c = test::random_case(random);
    c.scheme.pressure_work = true;
    if (trial % 3 == 0) c.flow.mach = 0;
    const ModeAnalysis analysis(c, trial % 4 == 0 ? System::continuous : System::discrete);
    const Model& m = analysis.model();
    CAPTURE(test::describe(m), trial);
    const Wavenumber along{-0.8, m.dimensions == 2 ? 0.6 : 0};
    const BranchRay ray(analysis, {2 * along[0], 2 * along[1]});
    for (const double length : {0.0, ray.first() / 3, 3 * ray.first(), 2.0}) {
      const Wavenumber k{length * along[0], length * along[1]};
      const std::vector<Eigenmode> modes = ray.modes(k);
      for (const Wave wave : waves_of(m)) {
        CAPTURE(length, wave);
        REQUIRE(std::ranges::count(modes, wave, &Mode::branch) == 1);
        if (length > 0.01) continue;
        const auto error =
            find_branch(modes, wave)->omega - navier_stokes_waves(m, k)[index_of(wave)].omega;
        CHECK(std::abs(error) < 0.1 * length * m.sound_speed + 1e-12);
      }
    }
  }
}

TEST_CASE("branches that meet and part again are named by their energy", "[branches]") {
  // In a viscous gas at rest, shear and entropy are a conjugate pair near |k| = 0.8.
  const ModeAnalysis analysis(case_with({"flow.mach=0", "flow.tau=0.134"}));
  for (int degrees = 5; degrees < 180; degrees += 5) {
    if (degrees % 45 == 0) continue;
    const Wavenumber k{1.5 * std::cos(degrees * pi / 180), 1.5 * std::sin(degrees * pi / 180)};
    const std::vector<Eigenmode> modes = BranchRay(analysis, k).modes(k);
    const std::size_t shear = index_of(Wave::shear);
    CAPTURE(degrees);
    CHECK(find_branch(modes, Wave::shear)->energy_shares[shear] >
          find_branch(modes, Wave::entropy)->energy_shares[shear]);
  }
}

TEST_CASE("branches are the modes that far smaller steps in frequency lead to", "[branches]") {
  const auto scheme =
      GENERATE(std::vector<std::string>{"scheme.form=conservative", "scheme.sigma=0.5"},
               std::vector<std::string>{"scheme.preset=clean", "flow.mach=1"},
               std::vector<std::string>{"scheme.energy=none", "flow.mach=0.4", "scheme.sigma=0.7"});
  const LineSpectrum line = line_spectrum(case_with(scheme), {.degrees = 22.5, .points = 1500});
  for (const Wave wave : waves_of(make_model(line.description))) {
    const auto omega_at = [&](std::size_t n) {
      return find_branch(line.points[n].modes, wave)->omega;
    };
    for (std::size_t n = 30; n < line.points.size(); ++n) {
      const auto expected = 3.0 * (omega_at(n - 1) - omega_at(n - 2)) + omega_at(n - 3);
      const Mode nearest = std::ranges::min(line.points[n].modes, {}, [&](const Mode& mode) {
        return std::abs(mode.omega - expected);
      });
      CAPTURE(scheme, wave, n);
      REQUIRE(nearest.branch == wave);
    }
  }
}

TEST_CASE("a branch keeps its eigenvector where it crosses another mode", "[branches]") {
  // Along an axis, shear is coupled to no other wave.
  const LineSpectrum line = line_spectrum(case_with({"flow.mach=0.3", "scheme.collision=bgk"}));
  for (const SpectrumPoint& point : line.points) {
    for (const Mode& mode : point.modes) {
      if (!mode.branch || point.length > 3) continue;
      CHECK(mode.energy_shares[index_of(Wave::shear)] ==
            Approx(mode.branch == Wave::shear ? 1 : 0).margin(1e-9));
    }
  }
}

TEST_CASE("a point, a line and the plane name a mode alike", "[branches]") {
  const Case c = case_with({"scheme.form=conservative", "scheme.sigma=0.5", "flow.angle=10"});
  const LineSpectrum line = line_spectrum(c, {.degrees = 135, .points = 5});
  const PlaneSpectrum plane = plane_spectrum(c, Plane(9));
  for (std::size_t n = 1; n < 4; ++n) {
    const SpectrumPoint& point = line.points[n];
    const std::vector<Mode> alone = spectrum(c, point.k[0], point.k[1]);
    for (const Wave wave : all_waves) {
      const std::size_t w = index_of(wave);
      const Mode& mode = *find_branch(point.modes, wave);
      CHECK(find_branch(alone, wave)->omega == mode.omega);
      CHECK(plane.branches[w].purity[4 - n + 9 * n] == Approx(mode.energy_shares[w]));
      CHECK(plane.branches[w].error.dissipation[4 - n + 9 * n] ==
            Approx((mode.omega - point.exact[w]).imag()));
    }
  }
}

TEST_CASE("energy shares are those into which a run's field is split", "[branches]") {
  const char* scaling = GENERATE("analysis.share_scaling=unit", "analysis.share_scaling=si");
  const ModeAnalysis analysis(case_with({"scheme.form=conservative", "flow.tau=1e-9", scaling}));
  const double gamma = analysis.model().gamma;
  const Wavenumber k{1.1, 0.5};
  for (const Eigenmode& mode : analysis.modes(k)) {
    const auto [density, ux, uy, temperature, uz] = mode.macroscopic;
    ChuVector departure;
    departure[chu::ux] = ux;
    departure[chu::uy] = uy;
    departure[chu::pressure] = (density + temperature) / gamma;
    departure[chu::entropy] = temperature - (gamma - 1) * density;
    const PerWave waves = squares_of(WaveBasis(analysis.model(), k).split(k, departure));
    double total = 0;
    for (const double square : waves) total += square;
    for (std::size_t w = 0; w < waves.size(); ++w) {
      CHECK(mode.energy_shares[w] == Approx(waves[w] / total).margin(1e-7));
    }
  }
}

TEST_CASE("sound stays pure to the wavelengths in docs/paper.md", "[branches]") {
  const auto [form, identified, pure] = GENERATE(table<std::string, double, double>(
      {{"primitive", 13.2, 4.74}, {"conservative", 60.0, 6.56}}));
  const Case c =
      case_with({"flow.mach=0.3", "scheme.sigma=0.5", "scheme.theta=0.75", "scheme.form=" + form});
  const LineSpectrum line = line_spectrum(c, {.points = 2});
  const std::size_t w = index_of(Wave::acoustic_plus);
  CHECK(2 * pi / line.identified_up_to[w] == Approx(identified).epsilon(0.003));
  CHECK(2 * pi / line.pure_up_to[w] == Approx(pure).epsilon(0.003));
  for (const double factor : {0.999, 1.001}) {
    const std::vector<Mode> modes = spectrum(c, factor * line.identified_up_to[w]);
    CHECK(find_branch(modes, Wave::acoustic_plus)->wave.has_value() == (factor < 1));
  }
}

}  // namespace hlbm
