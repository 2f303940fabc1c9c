// The equivalent equations, against closed forms, the eigenvalues and the paper's runs.
#include <cmath>
#include <numbers>
#include <random>

#include "analysis/modes/modes.hpp"
#include "analysis/series/long_waves.hpp"
#include "common/case/units.hpp"
#include "hlbm/linear_scheme.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/random_case.hpp"
#include "tests/support/reference.hpp"

namespace hlbm {
namespace {

WaveSeries series_of(const std::vector<std::string>& keys, double degrees) {
  return series(LinearScheme(parse_case("", keys)), degrees);
}

std::array<double, series_order> terms_of(const WaveSeries& found, Wave from, Wave to) {
  for (const WaveSeries::Transfer& t : found.transfers) {
    if (t.from == from && t.to == to) return t.terms;
  }
  return {};
}

/// What the equivalent equations make of the case's vortex or spot over its run, as entropy_rms or
/// vorticity_rms. The source wave a feeds b by ∂t a = A a and ∂t b = B b + C a.
double made_by_series(const Case& c) {
  const Model m = make_model(c);
  const bool vortex = c.initial.type == InitialType::vortex;
  const Wave from = vortex ? Wave::shear : Wave::entropy;
  const Wave to = vortex ? Wave::entropy : Wave::shear;
  const double radius = c.initial.radius / make_units(c).length;
  const auto steps = static_cast<double>(total_steps(c));
  constexpr int directions = 16;
  constexpr double spacing = 0.25;  // Of k × radius.
  double integral = 0;
  for (int d = 0; d < directions; ++d) {
    const WaveSeries along = series(LinearScheme(c), 180.0 * d / directions);
    for (int ring = 1; ring <= 24; ++ring) {
      const double k = ring * spacing / radius;
      std::complex<double> source, target, coupling;
      for (int n = 0; n < series_order; ++n) {
        const std::complex<double> rate(0, -std::pow(k, n + 1));
        source += rate * along.waves[index_of(from)][n];
        target += rate * along.waves[index_of(to)][n];
        coupling += std::pow(std::complex(0.0, k), n + 1) * terms_of(along, from, to)[n];
      }
      const auto made =
          coupling * (std::exp(steps * source) - std::exp(steps * target)) / (source - target);
      // The vortex is the curl of a Gaussian, and the spot's vorticity is a curl too.
      integral += std::norm(made * k) * std::exp(-k * k * radius * radius) * k * spacing / radius;
    }
  }
  const double root = std::sqrt(m.gamma - 1);
  const double amplitude = vortex ? c.initial.mach * std::exp(0.5) * radius * m.gamma * root
                                  : c.initial.amplitude / root;
  return amplitude * radius * radius * std::sqrt(2 * std::numbers::pi * integral / directions) /
         c.grid.nx;
}

}  // namespace

TEST_CASE("the series of BGK are their closed forms", "[series]") {
  const double tau = GENERATE(1e-5, 0.03, 0.5, 2.0);
  const double theta = GENERATE(1.0, 0.6);
  const WaveSeries found = series_of(
      {"scheme.collision=bgk", "scheme.energy=none", "flow.mach=0", "scheme.mach_correction=none",
       "flow.tau=" + std::to_string(tau), "scheme.theta=" + std::to_string(theta)},
      0);
  const auto require = [&](Wave wave, const WaveSeries::Frequency& expected) {
    for (int n = 0; n < series_order; ++n) {
      CAPTURE(tau, theta, wave_name(wave), n);
      CHECK(std::abs(found.waves[index_of(wave)][n] - expected[n]) < 1e-12);
    }
  };
  const double c2 = theta / 3;
  const double c = std::sqrt(c2);
  const double t2 = tau * tau;
  const double dispersion = (1 - c2) * (15 * c2 * t2 - c2 - 3 * t2) / (24 * c);
  const std::complex<double> viscous(0, -tau * (1 - c2) / 2);
  const std::complex<double> hyper(0, tau * (1 - c2) * (24 * c2 * t2 - 3 * c2 - 12 * t2 + 1) / 24);
  require(Wave::acoustic_plus, {c, viscous, dispersion, hyper});
  require(Wave::acoustic_minus, {-c, viscous, -dispersion, hyper});
  if (theta == 1) require(Wave::shear, {0, {0, -tau / 3}, 0, {0, tau * (4 * t2 - 1) / 36}});
}

TEST_CASE("a series misses the eigenvalue by the fifth power of k", "[series]") {
  std::mt19937 random(26);
  for (int trial = 0; trial < 30; ++trial) {
    Case c = test::random_case(random);
    c.flow.viscosity.reset();
    c.flow.tau = 0.3;
    INFO("trial " << trial);
    const double degrees = c.scheme.lattice == Lattice::d1q3 ? 0 : 12.0 * trial;
    const WaveSeries found = series(LinearScheme(c), degrees);
    const ModeAnalysis analysis(c);
    for (const Wave wave : {Wave::acoustic_plus, Wave::acoustic_minus}) {
      const auto miss = [&](double k) {
        std::complex<double> omega;
        for (int n = series_order - 1; n >= 0; --n)
          omega = k * (omega + found.waves[index_of(wave)][n]);
        const Wavenumber along = unit_vector(degrees);
        double nearest = HUGE_VAL;
        for (const Mode& mode : analysis.modes({k * along[0], k * along[1]})) {
          nearest = std::min(nearest, std::abs(mode.omega - omega));
        }
        return nearest;
      };
      CHECK(miss(0.01) < miss(0.02) / 26 + 1e-13);
    }
  }
}

TEST_CASE("the terms behind the paper's findings are the formulas of docs/paper.md", "[series]") {
  const double theta = GENERATE(0.3, 0.8);
  const double sigma = GENERATE(0.0, 0.25, 0.7);
  const double gamma = 1.3;
  const double c = std::sqrt(gamma * theta / 3);
  const auto keys = [&](std::vector<std::string> more) {
    more.insert(more.begin(),
                {"gas.gamma=1.3", "flow.tau=0", "flow.mach=0",
                 "scheme.theta=" + std::to_string(theta), "scheme.sigma=" + std::to_string(sigma)});
    return more;
  };
  const double pattern = std::sin(40 * std::numbers::pi / 180);
  CHECK(terms_of(series_of(keys({}), 10), Wave::entropy, Wave::shear)[2] ==
        Approx(std::sqrt(gamma - 1) * (2 * sigma - 1) * pattern / (72 * c * (1 + sigma))));
  CHECK(
      terms_of(series_of(keys({"scheme.form=conservative"}), 10), Wave::shear, Wave::entropy)[2] ==
      Approx(c * std::log(theta) * (3 - theta) * pattern / (48 * gamma * std::sqrt(gamma - 1))));

  for (const double mach : {0.5, 1.0, 1.2}) {
    const double u = mach * c;
    const double v = u - c;
    const WaveSeries line = series_of(
        keys({"scheme.lattice=D1Q3", "scheme.sigma=0", "flow.mach=" + std::to_string(mach)}), 0);
    CHECK(-line.waves[index_of(Wave::acoustic_minus)][3].imag() ==
          Approx((1 - mach) * (1 - v * v) * (1 + 2 * u * v) / 16).margin(1e-13));
    const auto two_cells =
        line.scheme.eigenvalues(std::vector<Wavenumber>(1, {std::numbers::pi, 0}));
    CHECK(std::ranges::any_of(two_cells, [&](std::complex<double> value) {
      return std::abs(value - (1 + 2 * c * c * (mach * mach - 1))) < 1e-7;
    }));
  }
}

TEST_CASE("the series predict the paper's two runs", "[series]") {
  int runs = 0;
  for (const auto& row : test::reference_rows("runs.json")) {
    const Case c = test::case_of(row);
    const bool vortex = c.initial.type == InitialType::vortex;
    if (c.time.steps != 4140 ||
        (vortex ? c.scheme.form != Form::conservative : c.scheme.sigma != 0.25))
      continue;
    ++runs;
    const double measured = row[vortex ? "entropy_rms" : "vorticity_rms"];
    CHECK(made_by_series(c) == Approx(measured).epsilon(0.1));
  }
  CHECK(runs == 2);
}

TEST_CASE("the strongest term of a transfer lies between an axis and a diagonal", "[series]") {
  const auto term = strongest_term(make_model(Case{}), Wave::entropy, Wave::shear);
  REQUIRE(term);
  CHECK(term->order == 3);
  CHECK(std::remainder(term->degrees - 22.5, 45) == 0);
  CHECK_FALSE(
      strongest_term(make_model(parse_case("", {"flow.tau=0"})), Wave::shear, Wave::entropy));
}

TEST_CASE("a branch that starts mixed is pure in the longer waves that the series name",
          "[series]") {
  const Wavenumber along = unit_vector(22.5);
  const auto pure_below = [&](const Case& c) {
    return spectrum_point(c, along).long_waves.pure_below[index_of(Wave::entropy)];
  };
  const Case c = parse_case("", {"flow.tau=2e-3"});
  const double limit = pure_below(c);
  REQUIRE(limit > 1e-5);
  REQUIRE(limit < spectrum_point(c, along).long_waves.start);
  for (const double factor : {0.95, 1.05}) {
    double purest = 0;
    for (const Mode& mode : spectrum(c, factor * limit * along[0], factor * limit * along[1])) {
      purest = std::max(purest, mode.energy_shares[index_of(Wave::entropy)]);
    }
    CHECK((purest > c.analysis.eta) == (factor < 1));
  }
  // Only a difference in their damping keeps shear and entropy apart.
  CHECK(pure_below(parse_case("", {"flow.tau=0"})) == 0);
}

}  // namespace hlbm
