#include <fmt/format.h>

#include <array>
#include <cmath>
#include <numeric>
#include <string>

#include "common/case/file/settings.hpp"
#include "common/case/units.hpp"
#include "solver/boundary/body_surfaces.hpp"
#include "solver/boundary/ledger.hpp"
#include "solver/stepper.hpp"
#include "tests/plain/plain_steps.hpp"
#include "tests/solver/boxes.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/random_case.hpp"

namespace hlbm::test {
namespace {

TEST_CASE("with any boundaries and force, the fast path is the plain one on any threads") {
  std::mt19937 random(19);
  for (int round = 0; round < 64; ++round) {
    Case c = any_scheme(random, round);
    draw_surroundings(c, random, round % 8 == 2);
    if (round % 8 != 2) draw_sources(c, random);
    INFO("round " << round << "\n" << to_toml(c));
    const State start = noisy_start(c, random);
    const State plain = plain_steps(make_model(c), Surroundings(c), start, 5);
    const auto isas = supported_isas();
    const Isa isa = isas[round / 4 % isas.size()];
    const State fast = stepped(c, start, 5, {1, isa});
    CHECK(distance(fast.values, plain.values) < 1e-12);
    // The ledger comes first. An outflow keeps a ratio of slopes, which has fewer digits.
    const auto ledger = [&](const State& state) {
      const auto size = std::ssize(Ledger(Surroundings(c)).values());
      return std::vector(state.at_sides.begin(), state.at_sides.begin() + size);
    };
    CHECK(distance(ledger(fast), ledger(plain)) < 1e-12);
    CHECK(distance(fast.at_sides, plain.at_sides) < 1e-9);
    const StepperOptions other{3, isa, round % 3 == 0 ? 0 : 8 * (round % 3)};
    CHECK((stepped(c, stepped(c, start, 2, other), 3, other, 2) == fast));
  }
}

/// A disc and a thin slanting bar. They may touch each other, and with `anywhere` a side or a seam.
void draw_bodies(Case& c, std::mt19937& random, bool anywhere) {
  c.grid = {20 + static_cast<int>(random() % 50), 20 + static_cast<int>(random() % 50)};
  c.grid.length = c.grid.nx / 64.0;
  if (c.scheme.lattice == Lattice::d1q3) c.grid.ny = 1;
  const auto from = [&](const char* axis, int cells) {
    const int rim = anywhere ? 0 : 8;
    if (cells == 1) return std::string("0");
    return fmt::format("({}/dx - {})", axis,
                       std::uniform_real_distribution<>(rim, cells - rim)(random));
  };
  const auto add = [&](const char* name, const std::string& shape) {
    Boundary surface = any_boundary(random, true);
    surface.pressure = "";
    c.bodies[name] = {.shape = shape, .surface = surface};
  };
  add("disc", fmt::format("hypot({}, {}) - 5.2", from("x", c.grid.nx), from("y", c.grid.ny)));
  if (c.grid.ny == 1) return;
  add("bar", fmt::format("max(abs({0} + 0.4 * {1}) - 1.2, abs({1}) - 5)", from("x", c.grid.nx),
                         from("y", c.grid.ny)));
}

TEST_CASE("with bodies too, the fast path is the plain one on any threads") {
  std::mt19937 random(31);
  for (int round = 0; round < 32; ++round) {
    Case c = any_scheme(random, round);
    draw_bodies(c, random, true);
    if (round % 5 != 0) draw_surroundings(c, random, false);
    INFO("round " << round << "\n" << to_toml(c));
    const State start = noisy_start(c, random);
    const State plain = plain_steps(make_model(c), Surroundings(c), start, 5);
    const auto isas = supported_isas();
    const Isa isa = isas[round / 4 % isas.size()];
    const State fast = stepped(c, start, 5, {1, isa});
    CHECK(distance(fast.values, plain.values) < 1e-11);
    CHECK(distance(fast.at_sides, plain.at_sides) < 1e-9);
    const StepperOptions other{3, isa, round % 3 == 0 ? 0 : 8 * (round % 3)};
    CHECK((stepped(c, stepped(c, start, 2, other), 3, other, 2) == fast));
  }
}

TEST_CASE("the gas gains what the accounts of the bodies say") {
  std::mt19937 random(32);
  for (int round = 0; round < 24; ++round) {
    Case c = any_scheme(random, round);
    const bool in_flux_form = make_model(c).in_flux_form();
    draw_bodies(c, random, in_flux_form);
    if (round % 3 != 0) draw_surroundings(c, random, true);
    c.force = {};
    INFO("round " << round << "\n" << to_toml(c));
    const Model m = make_model(c);
    const Surroundings surroundings(c);
    const State start = noisy_start(c, random);
    Stepper stepper(m, surroundings, start);
    stepper.tap({}, 3);
    REQUIRE_FALSE(stepper.advance(6));
    const State end = stepper.state();
    const auto bodies = body_accounts(stepper.ledger());
    const auto unexplained = [&](std::size_t plane, auto of) {
      double sum = 0;
      for (std::size_t n = 0; n < end.cells(); ++n)
        sum += surroundings.bodies()->is_solid(n) ? 0 : end.plane(plane)[n] - start.plane(plane)[n];
      for (const Side side : all_sides) sum -= of(stepper.ledger().account(side).since_start);
      for (const BodyAccount& body : bodies) sum -= of(body.since_start);
      return std::abs(sum) / static_cast<double>(end.cells());
    };
    CHECK(unexplained(0, [](const Crossing& g) { return g.mass; }) < 1e-14);
    if (m.filter == 0 || !is_bounded(c))
      CHECK(unexplained(1, [](const Crossing& g) { return g.momentum[0]; }) < 1e-14);
    const auto energy = [&](const Crossing& g) { return physics::per_heat_capacity(m) * g.energy; };
    if (in_flux_form) CHECK(unexplained(end.planes() - 1, energy) < 1e-14);
    const Tapped tapped = stepper.take_tapped();
    REQUIRE(tapped.bodies.size() == 3 * bodies.size());
    CHECK(tapped.bodies.back().last_step.momentum == bodies.back().last_step.momentum);
  }
}

TEST_CASE("gas at rest stays so, and pushes no body that touches a side or another") {
  for (const char* preset : {"subsonic", "shock"}) {
    const Case c = parse_case(R"toml(
      flow.mach = 0
      grid.cells = [24, 20]
      boundary = { bottom.type = "wall", top.type = "slip" }
      body.hill.shape = "hypot(x - 0.4, y) - 0.3"
      body.stone = { shape = "hypot(x - 0.6, y - 0.3) - 0.17", type = "slip" })toml",
                              {fmt::format("scheme.preset={}", preset), "scheme.theta=0.4"});
    const Model m = make_model(c);
    const State start = starting_state(m, Surroundings(c), uniform_flow(m, 24, 20));
    Stepper stepper(m, Surroundings(c), start);
    REQUIRE_FALSE(stepper.advance(20));
    CHECK(distance(stepper.state().values, start.values) < 1e-13);
    for (const BodyAccount& body : body_accounts(stepper.ledger())) {
      CHECK(body.at_rest.momentum[1] > 0.1);
      CHECK(std::abs(body.last_step.momentum[1] - body.at_rest.momentum[1]) < 1e-12);
      CHECK(std::abs(body.last_step.torque[2] - body.at_rest.torque[2]) < 1e-11);
    }
  }
}

TEST_CASE("transposing or mirroring a problem does the same to its result") {
  std::mt19937 random(27);
  for (int round = 0; round < 48; ++round) {
    Case c = any_scheme(random, round);
    if (c.scheme.lattice == Lattice::d1q3) continue;
    constexpr int cells = 9;
    c.grid.nx = c.grid.ny = cells;
    c.flow.angle = 20;
    // `along` is the coordinate along the side, and `sign` mirrors the velocity along x.
    const auto draw = [&] {
      return std::array{1 + random() % 6, 1 + random() % 6, random() % 2, random() % 3};
    };
    const std::array drawn{draw(), draw(), draw(), draw()};
    const auto boundary = [&](int n, const std::string& along, std::string ux, std::string uy) {
      Boundary b{static_cast<BoundaryType>(drawn[n][0]),
                 std::move(ux),
                 std::move(uy),
                 "",
                 drawn[n][2] > 0 ? "1.01 * p0" : "",
                 "t0 * (1 + 0.02 * " + along + ")"};
      if (drawn[n][3] == 0) b.layer = 0.3;
      if (drawn[n][3] > 1)
        b.parts.push_back({.type = static_cast<BoundaryType>(drawn[n][1]),
                           .name = "a",
                           .where = along + " < 0.4"});
      return b;
    };
    c.boundary = {boundary(0, "y", "9", "4"), boundary(1, "y", "9", "4"),
                  boundary(2, "x", "9", "4"), boundary(3, "x", "9", "4")};
    Case transposed = c;
    transposed.flow.angle = 70;
    transposed.boundary = {boundary(2, "y", "4", "9"), boundary(3, "y", "4", "9"),
                           boundary(0, "x", "4", "9"), boundary(1, "x", "4", "9")};
    Case mirrored = c;
    mirrored.flow.angle = 160;
    mirrored.boundary = {boundary(1, "y", "-9", "4"), boundary(0, "y", "-9", "4"),
                         boundary(2, "(1 - x)", "-9", "4"), boundary(3, "(1 - x)", "-9", "4")};
    const auto image = [&](const Primitives& flow, bool transposes) {
      Primitives seen = flow;
      for (int n = 0; n < cells * cells; ++n) {
        const int from =
            transposes ? n / cells + n % cells * cells : n + cells - 1 - 2 * (n % cells);
        seen.rho[n] = flow.rho[from];
        seen.theta[n] = flow.theta[from];
        seen.ux[n] = transposes ? flow.uy[from] : -flow.ux[from];
        seen.uy[n] = transposes ? flow.ux[from] : flow.uy[from];
      }
      return seen;
    };
    const auto result = [](const Case& one, const Primitives& flow) {
      const Model m = make_model(one);
      return primitives_of(m, stepped(one, starting_state(m, Surroundings(one), flow), 6));
    };
    INFO("round " << round << "\n" << to_toml(c));
    const Primitives start = noisy_flow(make_model(c), cells, cells, 2e-3, random);
    for (const bool transposes : {true, false}) {
      const Primitives expected = image(result(c, start), transposes);
      const Primitives found = result(transposes ? transposed : mirrored, image(start, transposes));
      CHECK(distance(found.ux, expected.ux) + distance(found.theta, expected.theta) < 1e-12);
    }
  }
}

TEST_CASE("the gas gains what the ledger says, and a closed box keeps its mass") {
  std::mt19937 random(20);
  for (int round = 0; round < 48; ++round) {
    Case c = any_scheme(random, round);
    const bool closed = round % 3 != 0;
    draw_surroundings(c, random, closed);
    INFO("round " << round << "\n" << to_toml(c));
    const Model m = make_model(c);
    const State start = noisy_start(c, random);
    Stepper stepper(m, Surroundings(c), start);
    REQUIRE_FALSE(stepper.advance(6));
    const State end = stepper.state();
    const auto gained = [&](auto of) {
      double sum = 0;
      for (const Side side : all_sides) sum += of(stepper.ledger().account(side).since_start);
      return sum;
    };
    const auto change = [&](std::size_t plane) { return total(end, plane) - total(start, plane); };
    const double round_off = 1e-14 * static_cast<double>(start.cells());
    CHECK(std::abs(change(0) - (closed ? 0 : gained([](auto g) { return g.mass; }))) < round_off);
    if (has_force(c)) continue;
    if (m.filter == 0) {
      CHECK(std::abs(change(1) - gained([](auto g) { return g.momentum[0]; })) < round_off);
    }
    if (!m.in_flux_form()) continue;
    const double energy = change(start.planes() - 1) / physics::per_heat_capacity(m);
    CHECK(std::abs(energy - gained([](auto g) { return g.energy; })) < round_off);
  }
}

TEST_CASE("an adiabatic box in flux form keeps its energy, with the potential energy") {
  Case c = parse_case("", {"scheme.preset=shock", "scheme.theta=0.2", "flow.mach=0",
                           "flow.tau=0.01", "grid.cells=[20,24]", "force.y=-2e4"});
  c.boundary = {
      {BoundaryType::wall}, {BoundaryType::slip}, {BoundaryType::wall}, {BoundaryType::wall}};
  const Model m = make_model(c);
  std::mt19937 random(21);
  const State start = starting_state(m, Surroundings(c), noisy_flow(m, 20, 24, 0.2, random));
  const double gravity = -Surroundings(c).acceleration({})[1];
  const auto energy = [&](const State& state) {
    double sum = total(state, state.planes() - 1) / physics::per_heat_capacity(m);
    for (int n = 0; n < 20 * 24; ++n) sum += state.plane(0)[n] * gravity * std::floor(n / 20.0);
    return sum;
  };
  // The filter, which moves mass without doing work, acts only in a supersonic flow.
  CHECK(std::abs(energy(stepped(c, start, 200)) / energy(start) - 1) < 1e-14);
}

TEST_CASE("slip walls give the periodic run of the mirrored flow") {
  std::mt19937 random(22);
  for (int round = 0; round < 24; ++round) {
    Case c = any_scheme(random, round);
    c.grid.nx = 9;
    const int ny = c.grid.ny = std::min(c.grid.ny, 6);
    const Model m = make_model(c);
    INFO("round " << round << "\n" << to_toml(c));
    const Primitives flow = noisy_flow(m, 9, ny, 2e-3, random);
    Primitives mirrored = uniform_flow(m, 18, ny == 1 ? 1 : 2 * ny);
    for (int n = 0; n < std::ssize(mirrored.rho); ++n) {
      const int i = n % 18;
      const int j = n / 18;
      const int from = std::min(i, 17 - i) + 9 * std::min(j, 2 * ny - 1 - j);
      mirrored.rho[n] = flow.rho[from];
      mirrored.theta[n] = flow.theta[from];
      mirrored.ux[n] = i < 9 ? flow.ux[from] : -flow.ux[from];
      mirrored.uy[n] = j < ny ? flow.uy[from] : -flow.uy[from];
    }
    const State whole = stepped(c, starting_state(m, mirrored), 4);
    const Boundary slip{BoundaryType::slip};
    c.boundary = {slip, slip, ny > 1 ? slip : Boundary{}, ny > 1 ? slip : Boundary{}};
    const State part = stepped(c, starting_state(m, Surroundings(c), flow), 4);
    std::vector<double> quarter;
    for (std::size_t plane = 0; plane < whole.planes(); ++plane) {
      for (int n = 0; n < 9 * ny; ++n) quarter.push_back(whole.plane(plane)[n % 9 + n / 9 * 18]);
    }
    CHECK(distance(part.values, quarter) < 1e-13);
  }
}

TEST_CASE("a uniform force accelerates a periodic gas as a whole, and does not heat it") {
  std::mt19937 random(23);
  for (int round = 0; round < 24; ++round) {
    Case c = any_scheme(random, round);
    c.force = {"2000", "-1000"};
    INFO("round " << round << "\n" << to_toml(c));
    const Model m = make_model(c);
    const State start = starting_state(m, uniform_flow(m, c.grid.nx, c.grid.ny));
    const Primitives flow = primitives_of(m, stepped(c, start, 10));
    const Units units = make_units(c);
    const double seconds = 10 * units.time;
    CHECK(std::abs((flow.ux[3] - m.ux) * units.velocity / (2000 * seconds) - 1) < 1e-9);
    if (m.dimensions == 2) {
      CHECK(std::abs((flow.uy[3] - m.uy) * units.velocity / (-1000 * seconds) - 1) < 1e-9);
    }
    CHECK(std::abs(flow.theta[3] / m.theta - 1) < 1e-13);
  }
}

}  // namespace
}  // namespace hlbm::test
