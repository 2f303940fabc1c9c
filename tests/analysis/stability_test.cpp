#include <algorithm>
#include <cmath>
#include <numbers>

#include "analysis/modes/eigensystem.hpp"
#include "analysis/stability/amplification.hpp"
#include "analysis/stability/growth.hpp"
#include "analysis/stability/mach_limit.hpp"
#include "analysis/stability/verdict.hpp"
#include "common/case/units.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/random_case.hpp"
#include "tests/support/reference.hpp"

namespace hlbm {
namespace {

using std::numbers::pi;

/// Every third has σ = 0 or 1, and every fourth the paper's least viscosity.
Model random_model(int n, std::mt19937& random) {
  Case c = test::random_case(random);
  if (n % 3 == 0) c.scheme.sigma = n % 2;
  if (n % 4 == 0) {
    c.flow.bulk_viscosity *= 5e-8 / c.flow.tau;
    c.flow.tau = 5e-8;
  }
  return make_model(c);
}

/// The origin, corners and edges, and an odd number of others, some of them long waves.
std::vector<Wavenumber> random_wavenumbers(const Model& model, std::mt19937& random) {
  std::uniform_real_distribution<double> any(-pi, pi);
  std::vector<Wavenumber> all{{0, 0}, {pi, 0}, {0, pi}, {pi, pi}, {-pi, pi}};
  for (int n = 0; n < 4; ++n) {
    all.insert(all.end(), {{any(random), any(random)},
                           {any(random), any(random)},
                           {any(random) / 100, any(random) / 100},
                           {any(random), 0},
                           {any(random), pi},
                           {pi, any(random)}});
  }
  for (Wavenumber& k : all) k[1] *= model.dimensions - 1;
  return all;
}

std::vector<Phase> grid_phases(const Case& c) {
  const StudyGrid grid(c);
  std::vector<Phase> phases;
  for (int j = 0; j < grid.rows(); ++j) {
    for (int i = 0; i < grid.columns(); ++i) phases.push_back(grid.phase({i, j}));
  }
  return phases;
}

/// How far Eigen's own answer moves when each entry of M(k) moves by about one rounding.
double scatter_of_eigen(const ComplexMatrix& matrix, std::mt19937& random) {
  std::uniform_real_distribution<double> rounding(-2e-16, 2e-16);
  const double radius = spectral_radius(matrix);
  double scatter = 0;
  for (int n = 0; n < 20; ++n) {
    ComplexMatrix moved = matrix;
    for (auto& entry : moved.values) entry += std::complex(rounding(random), rounding(random));
    scatter = std::max(scatter, std::abs(spectral_radius(moved) / radius - 1));
  }
  return scatter;
}

// Where two eigenvalues are about to collide, as in some corners of the plane for σ = 1 and a tiny
// τ*, double precision does not define the radius to 1e-12. Such points must be rare, and there the
// difference must be of the size of Eigen's own.
TEST_CASE("The fast spectral radius is Eigen's on every instruction set", "[stability]") {
  std::mt19937 random(5);
  std::mt19937 roundings(1);
  int compared = 0;
  int ill_conditioned = 0;
  for (int n = 0; n < 240; ++n) {
    const Model model = random_model(n, random);
    INFO(test::describe(model));
    const std::vector<Wavenumber> wavenumbers = random_wavenumbers(model, random);
    const Stencil step = linear_step(model);
    const Stencil full = full_linear_step(model);
    for (const Isa isa : supported_isas()) {
      const std::vector<double> rates = growth_rates(step, wavenumbers, isa);
      for (std::size_t m = 0; m < rates.size(); ++m, ++compared) {
        const Wavenumber& k = wavenumbers[m];
        const double difference = std::abs(rates[m] - plain_growth_rate(full, k));
        if (difference <= 1e-12) continue;
        INFO(name_of(isa) << " at k = " << k[0] << ", " << k[1]);
        CHECK(difference <= 10 * scatter_of_eigen(full.at(k), roundings));
        ++ill_conditioned;
      }
    }
  }
  CHECK(ill_conditioned < compared / 200);
}

TEST_CASE("M(k) is reduced to its rank", "[stability]") {
  const auto size = [](const std::vector<std::string>& keys) {
    return Amplification(linear_step(make_model(parse_case("", keys))), best_isa()).size();
  };
  CHECK(size({"scheme.collision=bgk"}) == 10);
  CHECK(size({"scheme.sigma=0.5"}) == 7);
  CHECK(size({"scheme.sigma=0"}) == 4);
}

TEST_CASE("A lane that does not converge is left to Eigen", "[stability]") {
  // Shifted QR makes no progress on a cyclic permutation.
  Stencil cycle{{{0, 0, {3, 3}}}};
  for (int n = 0; n < 3; ++n) cycle.taps[0].weights((n + 1) % 3, n) = 2;
  const std::vector<Wavenumber> origin{{0, 0}};
  for (const Isa isa : supported_isas()) {
    CHECK(growth_rates(cycle, origin, isa)[0] == Approx(std::log(2.0)).epsilon(1e-13));
  }
}

TEST_CASE("A growth rate depends on neither its batch nor the threads", "[stability]") {
  const Stencil step = linear_step(make_model(parse_case("", {"flow.angle=20"})));
  std::vector<double> kx(101);
  for (std::size_t i = 0; i < kx.size(); ++i) kx[i] = 0.06 * static_cast<double>(i) - 3;
  const std::vector<double> ky(kx.begin() + 50, kx.end());
  const std::vector<double> map = growth_map(step, kx, ky);
  for (std::size_t n = 0; n < map.size(); n += 37) {
    const std::vector<Wavenumber> alone{{kx[n % kx.size()], ky[n / kx.size()]}};
    REQUIRE(growth_rates(step, alone)[0] == map[n]);
  }
}

TEST_CASE("The quick proof of damping never hides a growing mode", "[stability]") {
  std::mt19937 random(6);
  int growing = 0;
  for (int n = 0; n < 120; ++n) {
    const Model model = random_model(n, random);
    INFO(test::describe(model));
    std::vector<Phase> phases;
    for (int repeat = 0; repeat < 10; ++repeat) {
      for (const Wavenumber& k : random_wavenumbers(model, random)) phases.push_back(phase_of(k));
    }
    for (const Isa isa : supported_isas()) {
      const Amplification amplification(linear_step(model), isa);
      std::vector<double> rates(phases.size());
      amplification.growth_rates(phases, rates);
      std::vector<Phase> damped;
      for (std::size_t m = 0; m < phases.size(); ++m) {
        if (rates[m] <= neutral_growth) damped.push_back(phases[m]);
      }
      REQUIRE(!amplification.find_growing(damped));

      // The weakest growth is the hardest to see, wherever it stands in the list.
      const auto weakest = std::ranges::min_element(
          rates, {}, [](double rate) { return rate > neutral_growth ? rate : HUGE_VAL; });
      if (*weakest <= neutral_growth) continue;
      const std::size_t place = random() % (damped.size() + 1);
      damped.insert(damped.begin() + static_cast<long>(place), phases[weakest - rates.begin()]);
      REQUIRE(amplification.find_growing(damped) == place);
      ++growing;
    }
  }
  CHECK(growing > 30);
}

TEST_CASE("Verdicts are those of the reference", "[stability]") {
  for (const auto& row : test::reference_rows("verdicts.json")) {
    INFO(row.dump());
    const Case c = test::case_of(row);
    const Model model = make_model(c);
    const Verdict verdict = stability_verdict(model);
    REQUIRE(verdict.stable == row["stable"].get<bool>());

    const std::vector<Phase> phases = grid_phases(c);
    const Amplification amplification(linear_step(model), best_isa());
    CHECK(amplification.find_growing(phases).has_value() != verdict.stable);
    if (verdict.stable) continue;
    std::vector<double> rates(phases.size());
    amplification.growth_rates(phases, rates);
    const double on_grid = std::ranges::max(rates);
    CHECK(on_grid == Approx(row["max_growth"].get<double>()).epsilon(5e-3));  // It has 3 digits.
    CHECK(verdict.max_growth >= on_grid - 1e-12);
    CHECK(plain_growth_rate(linear_step(model), verdict.k) ==
          Approx(verdict.max_growth).epsilon(0).margin(1e-12));
  }
}

TEST_CASE("The fast search gives the plain search's answers in any order", "[stability]") {
  std::mt19937 random(7);
  std::vector<Case> cases;
  std::vector<MachLimit> expected;
  for (int n = 0; n < 48; ++n) {
    Case c = n % 2 == 0 ? test::random_case(random) : Case{};
    if (n % 2 == 1) {
      c.scheme.theta = 0.3 + 0.01 * n;
      c.scheme.sigma = 0.25 * (n % 3);
      c.scheme.form = n % 4 == 1 ? Form::primitive : Form::conservative;
      c.flow.tau = n % 5 == 0 ? 5e-8 : 1e-3;
    }
    c.study = {n % 8 == 1 ? 0.02 : 0.15, 3, {14, 7}, 1.25};
    cases.push_back(c);
    expected.push_back(plain_mach_limit(c));
  }
  CHECK(std::ranges::count(expected, 0.0, &MachLimit::max_mach) < 30);
  MachSearch search;
  for (std::size_t n = 0; n < 2 * cases.size(); ++n) {
    const std::size_t point = n < cases.size() ? n : random() % cases.size();
    INFO(test::describe(make_model(cases[point])));
    CHECK(search.limit(cases[point]) == expected[point]);
  }
}

TEST_CASE("Primitive entropy has the reference's Mach limits", "[stability]") {
  const auto best = [](Integrator integrator) {
    Case c;
    c.flow.tau = 5e-5;
    c.scheme.integrator = integrator;
    c.study.tolerance = 0.0125;
    MachSearch search;
    double highest = 0;
    for (const double theta : {0.1, 0.3, 0.5, 0.8}) {
      for (const double sigma : {0.0, 1.0 / 3, 2.0 / 3}) {
        c.scheme.theta = theta;
        c.scheme.sigma = sigma;
        highest = std::max(highest, search.limit(c).max_mach);
      }
    }
    return highest;
  };
  CHECK(best(Integrator::rk4co2) == Approx(0.83).margin(0.025));
  CHECK(best(Integrator::rk1upo1) == Approx(0.97).margin(0.025));
}

TEST_CASE("A gap under the limit is reported", "[stability]") {
  // Upwind damping grows with the speed, and tames at high Mach what it cannot at low.
  Case c = parse_case("", {"scheme.lattice=D1Q3", "scheme.form=conservative", "scheme.sigma=0",
                           "scheme.integrator=rk1upo1", "flow.tau=0.17"});
  const MachLimit limit = MachSearch().limit(c);
  REQUIRE(limit.unstable_below == 0.05);
  CHECK(limit == plain_mach_limit(c));
  for (const double mach : {0.05, limit.max_mach, limit.max_mach + 0.05}) {
    c.flow.mach = mach;
    CHECK(stability_verdict(make_model(c)).stable == (mach == limit.max_mach));
  }
}

TEST_CASE("The athermal D1Q3 limit is where the CFL number reaches 1", "[stability]") {
  Case c = parse_case("", {"scheme.lattice=D1Q3", "scheme.sigma=0", "scheme.energy=none",
                           "scheme.theta=1", "study.tolerance=0.002"});
  const MachLimit limit = MachSearch().limit(c);
  CHECK(limit.max_mach == Approx(std::sqrt(3.0) - 1).margin(0.002));
  CHECK(!limit.at_ceiling);
  c.study.mach_ceiling = 0.33;
  CHECK(MachSearch().limit(c) == MachLimit{0.33, true, std::nullopt});
}

}  // namespace
}  // namespace hlbm
