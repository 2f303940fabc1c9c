#include "solver/stepper.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>
#include <utility>

#include "common/case/units.hpp"
#include "solver/fast/plan.hpp"
#include "solver/fast/window.hpp"
#include "tests/plain/plain_steps.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/random_case.hpp"

namespace hlbm::test {
namespace {

double largest_difference(const std::vector<double>& a, const std::vector<double>& b) {
  REQUIRE(a.size() == b.size());
  double largest = 0;
  for (std::size_t n = 0; n < a.size(); ++n) {
    const double difference = std::abs(a[n] - b[n]);
    if (std::isnan(difference)) return std::numeric_limits<double>::infinity();
    largest = std::max(largest, difference);
  }
  return largest;
}

State fast_steps(const Model& model, const State& start, int steps, const StepperOptions& options) {
  Stepper stepper(model, start, 0, options);
  REQUIRE_FALSE(stepper.advance(steps));
  return stepper.state();
}

/// A scheme that the fast path takes through several steps at a time.
Scheme classical(Collision collision, Lattice lattice = Lattice::d2q9) {
  Scheme scheme;
  scheme.lattice = lattice;
  scheme.collision = collision;
  scheme.energy = Energy::none;
  scheme.mach_correction = MachCorrection::none;
  return scheme;
}

Model classical_model(std::mt19937& random) {
  Case c;
  const Collision collisions[] = {Collision::bgk, Collision::bgk, Collision::pr, Collision::rr};
  c.scheme = classical(collisions[random() % 4], random() % 4 == 0 ? Lattice::d1q3 : Lattice::d2q9);
  c.scheme.theta = random() % 2 == 0 ? 1 : 0.9;
  c.scheme.fourth_order_equilibrium = random() % 4 == 0;
  c.flow.angle = 30;
  c.flow.tau = 0.01;
  return make_model(c);
}

/// A random scheme, also with the options that have no linearisation, or one of the schemes that
/// have kernels of their own.
Model any_model(std::mt19937& random, int round) {
  Case c = random_case(random);
  c.scheme.limiter = random() % 2 == 0 ? Limiter::koren : Limiter::none;
  c.scheme.shock_sensor = random() % 4 == 0;
  // A flow this slow changes sign from node to node.
  if (random() % 3 == 0) c.flow.mach = 0;
  if (round % 3 == 1) {
    c.scheme.energy = Energy::total;
    c.scheme.form = Form::flux;
    c.scheme.theta /= 3;
    c.scheme.shock_fallback = random() % 3 > 0;
  }
  if (random() % 3 == 0) c.scheme.filter = 0.7;
  c.scheme.adaptive_filter = random() % 2 == 0;
  if (c.scheme.adaptive_filter && c.scheme.filter > 0) c.flow.mach += 0.6;
  if (round % 4 == 0) {
    c.flow.bulk_viscosity = 0;
    c.scheme = preset_scheme(round % 16 == 4 ? Preset::clean : Preset::none);
    if (round % 32 == 20)
      c.scheme = preset_scheme(round % 64 == 20 ? Preset::subsonic : Preset::low_mach);
    if (round % 16 == 8) c.scheme.form = Form::conservative;
    if (round % 16 == 12) c.scheme = classical(Collision::bgk);
    if (round % 32 == 28) c.scheme.filter = 0.5;
  }
  return make_model(c);
}

double sum(std::span<const double> values) {
  return static_cast<double>(std::accumulate(values.begin(), values.end(), 0.0L));
}

}  // namespace

TEST_CASE("The fast path equals the plain one on every instruction set", "[stepper]") {
  std::mt19937 random(1);
  const int sizes[] = {1, 2, 3, 5, 7, 8, 9, 13, 16, 17, 31, 50, 67};
  for (int round = 0; round < 400; ++round) {
    const Model model = any_model(random, round);
    const int nx = sizes[random() % std::size(sizes)];
    const int ny = model.dimensions == 1 ? 1 : sizes[random() % std::size(sizes)];
    // Both sides of the range in which a stage's temperature comes from a short series.
    const double amplitude = round % 3 == 0 ? 1e-3 : 0.03;
    const State start = starting_state(model, noisy_flow(model, nx, ny, amplitude, random));
    const State plain = plain_steps(model, start, 3);
    for (const Isa isa : supported_isas()) {
      const int tile_width = 8 * static_cast<int>(random() % 5);
      INFO(describe(model) << " on " << nx << " x " << ny << ", " << name_of(isa) << ", tile "
                           << tile_width);
      const State fast = fast_steps(model, start, 3, {1, isa, tile_width});
      REQUIRE(largest_difference(fast.values, plain.values) < 1e-13);
    }
  }
}

TEST_CASE("The fallback is skipped only where it has no share", "[stepper]") {
  std::mt19937 random(10);
  for (const auto& [nx, ny] : {std::pair{97, 83}, {5, 700}, {widest_tile, 90}, {3001, 1}}) {
    Case c;
    c.scheme = preset_scheme(Preset::shock);
    c.scheme.lattice = ny == 1 ? Lattice::d1q3 : Lattice::d2q9;
    c.scheme.theta = 0.05;
    c.flow.mach = 1.5;
    c.flow.angle = 200;
    const Model model = make_model(c);
    // Spikes of every height, far enough apart to leave smooth flow between them.
    Primitives flow = noisy_flow(model, nx, ny, 1e-7, random);
    for (int n = 0; n < 24; ++n) flow.theta[random() % flow.cells()] *= 1 + 4 * std::pow(0.5, n);
    const auto weights = fallback_weights(model, {}, flow);
    REQUIRE(std::ranges::count(weights, 0.0) > nx * ny / 2);
    REQUIRE(std::ranges::count(weights, 1.0) > 24);
    const State start = starting_state(model, flow);
    const State plain = plain_steps(model, start, 4);
    for (const Isa isa : supported_isas()) {
      INFO(nx << " x " << ny << ", " << name_of(isa));
      const State whole = fast_steps(model, start, 4, {1, isa});
      CHECK(largest_difference(whole.values, plain.values) < 1e-13);
      CHECK((fast_steps(model, start, 4, {3, isa, 24}) == whole));
    }
  }
}

TEST_CASE("The filter is skipped only while no cell needs it", "[stepper]") {
  Case c;
  c.scheme = preset_scheme(Preset::shock);
  c.scheme.theta = 0.05;
  c.scheme.shock_fallback = false;
  const Model model = make_model(c);
  std::mt19937 random(11);
  for (const int node : {0, 23, 24, 49, 50 * 16, 50 * 40 - 1}) {
    // A short fast jet, which is slow again after a few steps.
    Primitives flow = noisy_flow(model, 50, 40, 1e-3, random);
    for (const int offset : {49, 0, 1})
      flow.ux[node / 50 * 50 + (node + offset) % 50] = model.sound_speed;
    const State start = starting_state(model, flow);
    Model unfiltered = model;
    unfiltered.filter = 0;
    const State plain = plain_steps(model, start, 8);
    REQUIRE(largest_difference(plain_steps(unfiltered, start, 8).values, plain.values) > 1e-8);
    for (const Isa isa : supported_isas())
      CHECK(largest_difference(fast_steps(model, start, 8, {2, isa, 24}).values, plain.values) <
            1e-13);
  }
}

TEST_CASE("A pass that reads a field which no pass wrote is refused", "[stepper]") {
  using namespace physics;
  const Model model = make_model(Case{});
  const int flow = pass<PublishFlow>;
  const int collide = pass<Collide>;
  CHECK(trace(model, {}, {flow, collide, pass<PredictFaces>, pass<Muscl>}).size() == 4);
  CHECK_THROWS_WITH(trace(model, {}, {flow, collide, pass<Muscl>}),
                    Contains("no earlier pass wrote"));
  CHECK_THROWS_WITH(trace(model, {}, {collide}), Contains("no earlier pass wrote"));
}

TEST_CASE("Any width is tiled without a gap", "[stepper]") {
  std::mt19937 random(2);
  const Model model = make_model(Case{});
  for (int nx = 1; nx <= 100; ++nx) {
    const State start = starting_state(model, noisy_flow(model, nx, 1, 0.01, random));
    const State whole = fast_steps(model, start, 3, {});
    for (const int tile_width : {1, 8, 16, 24, 33}) {
      INFO(nx << " columns in tiles of " << tile_width);
      REQUIRE((fast_steps(model, start, 3, {.tile_width = tile_width}) == whole));
    }
  }
}

TEST_CASE("Tiles that fill their window equal the plain path", "[stepper]") {
  std::mt19937 random(5);
  for (const Scheme& scheme : {Scheme{}, preset_scheme(Preset::clean), classical(Collision::bgk)}) {
    Case c;
    c.scheme = scheme;
    const Model model = make_model(c);
    const auto steps = static_cast<int>(Plans(model, {}, best_isa()).steps.size());
    for (const int nx : {200, widest_tile - 1, widest_tile, 2 * widest_tile}) {
      // Enough rows for the window to be copied back.
      const State start = starting_state(model, noisy_flow(model, nx, 300, 0.01, random));
      const State plain = plain_steps(model, start, steps);
      for (const Isa isa : supported_isas()) {
        INFO(describe(model) << " on " << nx << " columns, " << name_of(isa));
        const State fast = fast_steps(model, start, steps, {1, isa});
        REQUIRE(largest_difference(fast.values, plain.values) < 1e-13);
      }
    }
  }
}

TEST_CASE("The state is bit-identical for any threads, tiles and interruptions", "[stepper]") {
  std::mt19937 random(3);
  const std::array<int, 2> grids[] = {{97, 83}, {1301, 7}, {5, 1700}, {64, 130}};
  for (int round = 0; round < 24; ++round) {
    const Model model = any_model(random, round);
    auto [nx, ny] = grids[random() % std::size(grids)];
    if (model.dimensions == 1) nx *= std::exchange(ny, 1);
    INFO(describe(model) << " on " << nx << " x " << ny);
    const State start = starting_state(model, noisy_flow(model, nx, ny, 0.01, random));
    const State single = fast_steps(model, start, 5, {.threads = 1});
    for (const int threads : {2, 3, 7}) {
      Stepper first(model, start, 0, {.threads = threads, .tile_width = 40});
      REQUIRE(first.threads() == threads);
      first.advance(1);
      first.advance(2);
      REQUIRE((fast_steps(model, first.state(), 2, {.threads = threads}) == single));
    }
  }
}

TEST_CASE("Several steps in one walk equal single steps, bit for bit", "[stepper]") {
  std::mt19937 random(8);
  const int sizes[] = {1, 2, 3, 5, 8, 13, 33, 67, 272, 300};
  for (int round = 0; round < 80; ++round) {
    const Model model = classical_model(random);
    const int nx = sizes[random() % std::size(sizes)];
    const int ny = model.dimensions == 1 ? 1 : sizes[random() % std::size(sizes)];
    const int steps = 2 + round % 8;
    const State start = starting_state(model, noisy_flow(model, nx, ny, 0.03, random));
    const State plain = plain_steps(model, start, steps);
    for (const Isa isa : supported_isas()) {
      const StepperOptions options{1 + round % 3, isa, 16 * static_cast<int>(random() % 3)};
      INFO(describe(model) << " on " << nx << " x " << ny << ", " << name_of(isa) << ", " << steps
                           << " steps");
      Stepper singly(model, start, 0, {.threads = 1, .isa = isa});
      for (int n = 0; n < steps; ++n) REQUIRE_FALSE(singly.advance(1));
      REQUIRE(largest_difference(singly.state().values, plain.values) < 1e-13);
      REQUIRE((fast_steps(model, start, steps, options) == singly.state()));
    }
  }
}

TEST_CASE("A cell's result does not depend on the cells that share its vectors", "[stepper]") {
  std::mt19937 random(9);
  for (const Form form : {Form::primitive, Form::conservative}) {
    Case c;
    c.scheme.form = form;
    // So much conduction that the last bit of a stage's temperature shows in the result.
    c.flow.tau = 0.3;
    const Model model = make_model(c);
    // A few cells beyond the ranges in which exp and log take their shortcuts.
    Primitives flow = noisy_flow(model, 203, 9, 0.01, random);
    for (std::size_t n = 0; n < flow.cells(); n += 37) {
      flow.rho[n] *= 1.5;
      flow.theta[n] /= 1.5;
    }
    const State start = starting_state(model, flow);
    for (const Isa isa : supported_isas()) {
      const State whole = fast_steps(model, start, 3, {1, isa});
      CHECK(largest_difference(whole.values, plain_steps(model, start, 3).values) < 1e-13);
      for (const int tile_width : {8, 24, 40}) {
        CHECK((fast_steps(model, start, 3, {1, isa, tile_width}) == whole));
      }
    }
  }
}

TEST_CASE("The fields that the stepper reads are those of its state", "[stepper]") {
  std::mt19937 random(4);
  Primitives flow;
  for (int round = 0; round < 40; ++round) {
    const Model model = any_model(random, round);
    const int ny = model.dimensions == 1 ? 1 : 5 + 20 * (round % 2);
    // Wide enough to take exp and log through several binades.
    const Primitives start = noisy_flow(model, 19, ny, 0.95, random);
    const State state = starting_state(model, start);
    for (const Isa isa : supported_isas()) {
      INFO(describe(model) << ", " << name_of(isa));
      Stepper(model, state, 0, {.isa = isa}).read(flow);
      for (const Primitives& expected : {start, primitives_of(model, state)}) {
        for (const auto field :
             {&Primitives::rho, &Primitives::ux, &Primitives::uy, &Primitives::theta}) {
          REQUIRE(largest_difference(flow.*field, expected.*field) < 3e-15);
        }
      }
    }
  }
}

TEST_CASE("Mass, momentum and a conservative energy variable are conserved", "[stepper]") {
  std::mt19937 random(5);
  for (int round = 0; round < 60; ++round) {
    Model model = any_model(random, round);
    // With its sources off, the conservative form keeps the sum of q, whatever the signs of u.
    const bool keeps_q = model.thermal() && model.form == Form::conservative;
    if (keeps_q) {
      model.viscosity = model.conductivity = 0;
      model.pressure_work = model.shock_sensor = false;
    }
    INFO(describe(model));
    const int ny = model.dimensions == 1 ? 1 : 21;
    const State start = starting_state(model, noisy_flow(model, 37, ny, 1e-3, random));
    const State end = fast_steps(model, start, 6, {});
    const auto drift = [&](std::size_t p) {
      return std::abs(sum(end.plane(p)) - sum(start.plane(p))) / static_cast<double>(end.cells());
    };
    for (int p = 0; p <= model.dimensions; ++p) CHECK(drift(p) < 1e-15);
    if (keeps_q || model.in_flux_form()) CHECK(drift(end.planes() - 1) < 1e-15);
  }
}

TEST_CASE("A uniform flow stays uniform", "[stepper]") {
  std::mt19937 random(6);
  for (int round = 0; round < 60; ++round) {
    const Model model = any_model(random, round);
    INFO(describe(model));
    const State start =
        starting_state(model, uniform_flow(model, 11, model.dimensions == 1 ? 1 : 6));
    const State end = fast_steps(model, start, 50, {});
    CHECK(largest_difference(end.values, start.values) < 1e-13);
    for (std::size_t p = 0; p < end.planes(); ++p) {
      CHECK(std::ranges::min(end.plane(p)) == std::ranges::max(end.plane(p)));
    }
  }
}

TEST_CASE("Divergence is found at its first step, and the step before is kept", "[stepper]") {
  Case c;
  c.scheme.sigma = 0;
  c.flow.mach = 1.1;
  const Model model = make_model(c);
  std::mt19937 random(7);
  const State start = starting_state(model, noisy_flow(model, 64, 48, 1e-15, random));

  Stepper careful(model, start, 0, {.threads = 1});
  std::optional<Divergence> expected;
  State last_good;
  while (!expected && careful.step() < 5000) {
    last_good = careful.state();
    expected = careful.advance(1);
  }
  REQUIRE(expected);
  REQUIRE(expected->step > 256);  // Beyond the first copy from which the stepper replays.
  const Primitives bad = primitives_of(model, plain_steps(model, last_good, 1));
  const std::size_t node = expected->i + 64 * expected->j;
  CHECK_FALSE((bad.rho[node] > 0 && bad.theta[node] > 0 && std::isfinite(bad.theta[node])));

  Stepper stepper(model, start, 0, {.threads = 2});
  const auto found = stepper.advance(5000);
  REQUIRE(found);
  CHECK(found->step == expected->step);
  CHECK(found->i == expected->i);
  CHECK(found->j == expected->j);
  CHECK(stepper.step() == found->step - 1);
  CHECK((stepper.state() == last_good));
}

TEST_CASE("A density that is negative for one step within a walk is found", "[stepper]") {
  Case c;
  c.scheme = classical(Collision::bgk);
  c.scheme.theta = 1;
  c.flow.mach = 0;
  c.flow.tau = 1.5;
  const Model model = make_model(c);
  const auto lowest = [](const State& state) { return std::ranges::min(state.plane(0)); };
  for (int n = 0; n < 16; ++n) {
    // The stress of its two neighbours overdraws this cell, which then fills again.
    State start = starting_state(model, uniform_flow(model, 16, 1));
    start.plane(3)[(n + 1) % 16] = start.plane(3)[(n + 15) % 16] = -2.2;
    REQUIRE(lowest(plain_steps(model, start, 1)) < 0);
    REQUIRE(lowest(plain_steps(model, start, 4)) > 0);
    for (const Isa isa : supported_isas()) {
      Stepper stepper(model, start, 0, {.isa = isa});
      const auto found = stepper.advance(4);
      REQUIRE(found);
      CHECK(found->step == 1);
      CHECK((stepper.state() == start));
    }
  }
}

TEST_CASE("One bad value in any cell is found", "[stepper]") {
  const Model model = make_model(Case{});
  const double nan = std::numeric_limits<double>::quiet_NaN();
  const double infinity = std::numeric_limits<double>::infinity();
  const std::pair<std::size_t, double> faults[] = {{0, 0.0}, {0, -1.0},   {0, nan},   {1, infinity},
                                                   {2, nan}, {6, -900.0}, {6, 900.0}, {6, nan}};
  for (const Isa isa : supported_isas()) {
    for (int n = 0; n < 13 * 5; ++n) {
      const auto& fault = faults[n % std::size(faults)];
      State state = starting_state(model, uniform_flow(model, 13, 5));
      state.plane(fault.first)[n] = fault.second;
      const auto found = Stepper(model, state, 7, {.isa = isa}).advance(3);
      INFO(name_of(isa) << ", plane " << fault.first << " = " << fault.second);
      REQUIRE(found);
      CHECK(found->step == 7);
      CHECK(found->i + 13 * found->j == n);
    }
  }
}

}  // namespace hlbm::test
