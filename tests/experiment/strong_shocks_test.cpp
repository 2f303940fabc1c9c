// The shock preset in extreme flows, and the results of its shipped cases with sides.
#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

#include "common/case/units.hpp"
#include "solver/starting_state.hpp"
#include "solver/stepper.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/random_case.hpp"
#include "tests/validation/flow_tools.hpp"
#include "tests/validation/open_flows.hpp"
#include "tests/validation/shock_tube.hpp"
#include "tests/validation/smooth_flows.hpp"

namespace hlbm::test {
namespace {

Case extreme_case(const std::string& name, const Keys& overrides = {}) {
  return resolved(load_case(source_path("tests/cases/shocks") / (name + ".toml"), overrides));
}

std::vector<double> row_of_field(const Fields& f, const std::vector<double>& values, int j) {
  const auto first = values.begin() + std::ptrdiff_t{j} * f.nx;
  return {first, first + f.nx};
}

/// The largest x at which the density of a row falls through `level`.
double front_in_row(const Fields& f, int j, double level) {
  return f.origin[0] + f.spacing * last_fall(row_of_field(f, f.density, j), level, 0, 1, f.nx);
}

Model unfiltered_shock_model(Lattice lattice, double theta) {
  Case c;
  c.scheme = preset_scheme(Preset::shock);
  c.scheme.lattice = lattice;
  c.scheme.theta = theta;
  c.scheme.filter = 0;
  return make_model(c);
}

}  // namespace

TEST_CASE("A step leaves every node positive, up to the fallback's CFL limit", "[shocks]") {
  std::mt19937 random(23);
  std::uniform_real_distribution<double> any(-1, 1);
  for (const Lattice lattice : {Lattice::d1q3, Lattice::d2q9}) {
    const Model m = unfiltered_shock_model(lattice, 0.05);
    Primitives flow = noisy_flow(m, 120, m.dimensions == 1 ? 1 : 40, 0, random);

    // The sensor does not see a wild stress in a uniform flow.
    State stressed = starting_state(m, flow);
    REQUIRE(std::ranges::max(fallback_weights(m, {}, flow)) == 0);
    for (double& stress : stressed.plane(1 + m.dimensions)) stress += 3 * any(random);
    if (m.dimensions == 2) CHECK_FALSE(Stepper(m, stressed).advance(1));

    // Neighbours differ by up to 10⁶ in density, and move at up to Mach 3,000.
    for (std::size_t n = 0; n < flow.cells(); ++n) {
      const double sound = 0.97 / m.dimensions * std::pow(10, -1.75 * (1 + any(random)));
      const double speed = 0.97 - m.dimensions * sound;
      flow.rho[n] = std::pow(10, 3 * any(random));
      flow.theta[n] = sound * sound / (m.gamma * cs2);
      flow.ux[n] = speed * any(random);
      if (m.dimensions == 2) flow.uy[n] = std::copysign(speed - std::abs(flow.ux[n]), any(random));
    }
    Stepper stepper(m, starting_state(m, flow));
    REQUIRE_FALSE(stepper.advance(1));
    Primitives next;
    stepper.read(next);
    double least = 1;
    for (std::size_t n = 0; n < flow.cells(); ++n) {
      const double kept = next.rho[n] / flow.rho[n];
      least = std::min({least, kept, kept * next.theta[n] / flow.theta[n]});
    }
    CHECK(least > 0.0199);
  }
}

TEST_CASE("A dense square is carried along at uniform pressure and velocity", "[shocks]") {
  const Fields end = final_fields(extreme_case("dense-square"));
  CHECK(largest_departure(end.pressure, 1 / 1.4) < 5e-5);
  CHECK(largest_departure(end.velocity_x, 1) < 5e-5);
  CHECK(largest_departure(end.velocity_y, 1) < 5e-5);
  CHECK(std::ranges::max(end.density) == Approx(100).epsilon(0.1));
}

TEST_CASE("Streams that collide at Mach 70 make a symmetric slab", "[shocks]") {
  const Primitives end = final_flow(extreme_case("colliding-streams"));
  CHECK(mirror_asymmetry(end) < 1e-8);
  CHECK(std::ranges::max(end.rho) == Approx(1421).epsilon(0.02));
}

TEST_CASE("Noh's implosion stays symmetric", "[shocks]") {
  const Case c = extreme_case("noh");
  const Primitives end = final_flow(c);
  CHECK(diagonal_asymmetry(end) < 1e-8);
  CHECK(end.rho[40 + 20 * end.nx] == Approx(16).epsilon(0.02));
  CHECK((0.5 + last_fall(end.rho, 10, 0, 1, end.nx)) / end.nx == Approx(2.0 / 3).epsilon(0.02));
}

TEST_CASE("A dense jet runs at Mach 100 and 2,000", "[shocks]") {
  for (const char* mach : {"define.M=100", "define.M=2000"}) {
    CAPTURE(mach);
    const Case c = extreme_case("jet", {mach});
    CHECK(check(c).passes());
    const Fields end = final_fields(c);
    // The head moves at the speed at which the ram pressures of both gases balance.
    CHECK(front_in_row(end, 30, 12) == Approx(1 / (1 + std::sqrt(0.1))).epsilon(0.05));
    CHECK(end.pressure[10 + 30 * end.nx] == Approx(1).epsilon(1e-3));
    CHECK(front_in_row(end, 20, 2) == Approx(front_in_row(end, 39, 2)).epsilon(1e-6));
  }
}

TEST_CASE("A mean flow beyond the handover is the fallback's, and check says so", "[shocks]") {
  const auto verdict = [](const char* mach, const char* theta) {
    return check(parse_case("grid.cells = [16, 16]\nscheme.preset = 'shock'", {mach, theta}));
  };
  const CheckResult lattice = verdict("flow.mach=3.16", "scheme.theta=0.025");
  CHECK(lattice.passes());
  CHECK_FALSE(lattice.verdict.omissions.handed_over);
  const CheckResult fallback = verdict("flow.mach=8", "scheme.theta=auto");
  CHECK(fallback.passes());
  CHECK(fallback.verdict.omissions.handed_over);
  CHECK(fallback.derived.cfl > 0.43);
  CHECK(verdict("flow.mach=8", "scheme.theta=0.02").local.outruns_fallback);
}

TEST_CASE("A standing shock at Mach 6 grows no carbuncle", "[shocks]") {
  const Fields end = final_fields(resolved(unit_gas(R"toml(
    define = { rho = "2.4 * 36 / 16.4", p = "100.4 / 2.4", u = "6 * sqrt(gamma)" }
    flow.mach = 6
    grid = { cells = [32, 16], length = 1 }
    scheme = { preset = "shock", theta = "auto" }
    time.steps = 3000
    boundary.left.type = "inflow"
    boundary.right = { type = "inflow", density = "rho", pressure = "p", velocity_x = "u/rho" }
    [initial]
    type = "formula"
    density = "x < 0.5 ? 1 + 1e-3 * sin(12345 * x * y) : rho"
    pressure = "x < 0.5 ? 1 : p"
    velocity_x = "x < 0.5 ? u : u/rho")toml",
                                                    {})));
  CHECK(largest_departure(end.velocity_y, 0) < 0.01);
}

TEST_CASE("A viscous gas that leaves a wall at Mach 3 stays smooth as it thins", "[shocks]") {
  const Fields end = final_fields(unit_gas(R"toml(
    flow.mach = 3
    flow.reynolds = 1000
    grid = { cells = [48, 24], length = 1 }
    scheme = { preset = "shock", theta = 0.025 }
    time.steps = 150
    boundary = { left.type = "wall", right.type = "outflow" }
    initial = { type = "formula", velocity_y = "0.5 * sin(4*pi*y)" })toml",
                                           {}));
  CHECK(std::ranges::min(end.density) < 0.02);
  for (int n = 1; n < end.nx; ++n)
    CHECK(end.temperature[n] == Approx(end.temperature[n - 1]).epsilon(0.1));
}

TEST_CASE("A shock that viscosity resolves needs no fallback", "[shocks]") {
  const Case c = extreme_case("viscous-shock", {"scheme.theta=0.02"});
  const auto weights = fallback_weights(make_model(c), Surroundings(c), final_flow(c));
  CHECK(std::ranges::count(weights, 0.0) > 0.98 * static_cast<double>(weights.size()));
}

TEST_CASE("The fallback stays out of a resolved boundary layer at Mach 2", "[shocks]") {
  const Case c = shipped_flow(
      "flat-plate", joined(supersonic_plate, {"flow.reynolds=10000", "grid.cells=[200,40]",
                                              "grid.length=0.666667", "time.passes=2.5"}));
  const Primitives end = final_flow(c);
  const auto weights = fallback_weights(make_model(c), Surroundings(c), end);
  int in_layer = 0;
  int taken = 0;
  for (int j = 0; j < 16; ++j) {
    for (int i = 120; i < end.nx; ++i) {
      if (end.ux[i + j * end.nx] > 0.97 * end.ux[0]) continue;
      ++in_layer;
      taken += weights[i + j * end.nx] > 0 ? 1 : 0;
    }
  }
  CHECK(in_layer > 500);
  CHECK(taken < in_layer / 20);
}

TEST_CASE("The double Mach reflection keeps its jump conditions", "[shocks]") {
  const Case c = shipped_flow("double-mach", {"grid.cells=[240,80]"});
  CHECK(local_stability(c).shock_mach == Approx(10).epsilon(1e-3));
  const Fields end = final_fields(c);
  const double time = static_cast<double>(total_steps(c)) * make_units(c).time;

  // The incident shock is undisturbed above the triple point.
  for (const int j : {48, 64}) {
    const double y = end.origin[1] + j * end.spacing;
    CHECK(front_in_row(end, j, 4.7) ==
          Approx(1.0 / 6 + (y + 20 * time) / std::numbers::sqrt3).margin(end.spacing / 2));
  }
  // The stem is a normal shock that has come from the tip at a constant speed. It outruns the
  // incident shock's trace on the wedge.
  const double foot = front_in_row(end, 0, 4.7);
  const double mach = (foot - 1.0 / 6) / time;
  CHECK(mach > 1.1 * 20 / std::numbers::sqrt3);
  const auto behind = static_cast<int>((foot - end.origin[0]) / end.spacing) - 3;
  CHECK(end.pressure[behind] == Approx((2.8 * mach * mach - 0.4) / 2.4).epsilon(0.05));
}

TEST_CASE("Rayleigh and Taylor's instability grows at its rate, and stays symmetric", "[shocks]") {
  // A faint push, whose kinetic energy goes as cosh² nt with n² = g k (ρ₂ − ρ₁)/(ρ₂ + ρ₁).
  Simulation faint(shipped_flow("rayleigh-taylor",
                                {"grid.cells=[48,144]",
                                 "initial.velocity_y=1e-3 * cos(4*pi*x) * exp(-4*pi*abs(y))",
                                 "initial.velocity_x=1e-3 * sin(4*pi*x) * exp(-4*pi*abs(y)) * "
                                 "(y > 0 ? 1 : -1)"}),
                   1);
  const auto amplitude_at = [&](double time) {
    while (faint.time() < time) faint.advance(5);
    const Fields f = faint.fields();
    double sum = 0;
    for (std::size_t n = 0; n < f.density.size(); ++n) {
      const double x = f.origin[0] + static_cast<double>(n % f.nx) * f.spacing;
      sum += f.velocity_y[n] * std::cos(4 * std::numbers::pi * x);
    }
    return sum;
  };
  const double start = amplitude_at(0);
  const double rate = std::acosh(amplitude_at(4) / start) / faint.time();
  CHECK(rate == Approx(std::sqrt(0.1 * 4 * std::numbers::pi / 3)).epsilon(0.05));

  // The shipped push ends as a bubble in the middle, between spikes at the sides.
  const Primitives end = final_flow(shipped_flow("rayleigh-taylor", {"grid.cells=[32,96]"}));
  CHECK(mirror_asymmetry(end) < 1e-6);
  CHECK(std::reduce(end.rho.begin(), end.rho.end()) == Approx(1.5 * 32 * 96).epsilon(1e-12));
  CHECK(end.rho[16 + 32 * (48 + 8)] < 1.2);
  CHECK(end.rho[0 + 32 * (48 - 8)] > 1.8);
}

}  // namespace hlbm::test
