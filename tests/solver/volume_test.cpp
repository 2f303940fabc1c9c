// The step in three dimensions.
#include <numbers>
#include <string>

#include "common/case/file/settings.hpp"
#include "solver/boundary/ledger.hpp"
#include "solver/checkpoint.hpp"
#include "tests/plain/plain_steps.hpp"
#include "tests/solver/boxes.hpp"

namespace hlbm::test {
namespace {

Case any_volume(std::mt19937& random, int round) {
  Case c = any_scheme(random, round);
  c.scheme.lattice = random() % 2 == 0 ? Lattice::d3q19 : Lattice::d3q27;
  if (traits_of(c.scheme.collision).most_dimensions < 3) c.scheme.collision = Collision::bgk;
  c.flow.elevation = 25;
  for (int* cells : {&c.grid.nx, &c.grid.ny, &c.grid.nz})
    *cells = 4 + static_cast<int>(random() % 4);
  return c;
}

/// The same problem with the axis a turned into the axis to[a].
struct Turn {
  std::array<int, 3> to;

  std::string formula(std::string text) const {
    for (char& letter : text) {
      if (letter >= 'x') letter = static_cast<char>('x' + to[letter - 'x']);
    }
    return text;
  }

  Boundary boundary(Boundary b) const {
    const std::array given{b.velocity_x, b.velocity_y, b.velocity_z};
    const std::array velocity{&b.velocity_x, &b.velocity_y, &b.velocity_z};
    for (int a = 0; a < 3; ++a) *velocity[to[a]] = formula(given[a]);
    b.temperature = formula(b.temperature);
    b.where = formula(b.where);
    for (Boundary& part : b.parts) part = boundary(part);
    return b;
  }

  Case operator()(const Case& c) const {
    Case turned = c;
    const std::array cells{&turned.grid.nx, &turned.grid.ny, &turned.grid.nz};
    const std::array force{&turned.force.x, &turned.force.y, &turned.force.z};
    std::array<double, 3> u{};
    for (int a = 0; a < 3; ++a) {
      *cells[to[a]] = extent_of(c.grid)[a];
      *force[to[a]] = formula(force_of(c, a));
      u[to[a]] = make_model(c).velocity(a);
    }
    turned.grid.length *= 1.0 * turned.grid.nx / c.grid.nx;
    turned.flow.angle = std::atan2(u[1], u[0]) * 180 / std::numbers::pi;
    turned.flow.elevation = std::atan2(u[2], std::hypot(u[0], u[1])) * 180 / std::numbers::pi;
    for (const Side side : all_sides) {
      turned.boundary.*side_members[index_of(side_of(to[axis_of(side)], is_upper(side)))] =
          boundary(boundary_of(c, side));
    }
    return turned;
  }

  /// The flow in the grid of a turned case. It repeats along an axis where that has more nodes.
  Primitives operator()(const Primitives& flow, const Case& turned) const {
    Primitives seen = uniform_flow(make_model(turned), extent_of(turned.grid));
    for (std::size_t n = 0; n < seen.cells(); ++n) {
      NodeIndex node{};
      for (int a = 0; a < 3; ++a) node[a] = seen.extent().node(n)[to[a]] % flow.extent()[a];
      const std::size_t from = flow.extent().index(node);
      seen.rho[n] = flow.rho[from];
      seen.theta[n] = flow.theta[from];
      for (int a = 0; a < 3; ++a) seen.velocity(to[a])[n] = flow.velocity_at(from)[a];
    }
    return seen;
  }
};

Primitives flow_after(const Case& c, const Primitives& flow, int steps) {
  const Model m = make_model(c);
  return primitives_of(m, stepped(c, starting_state(m, Surroundings(c), flow), steps));
}

double apart(const Primitives& a, const Primitives& b) {
  double sum = distance(a.rho, b.rho) + distance(a.theta, b.theta);
  for (int axis = 0; axis < 3; ++axis) sum += distance(a.velocity(axis), b.velocity(axis));
  return sum;
}

TEST_CASE("in a volume, the fast path is the plain one on any threads, tiles and slabs") {
  std::mt19937 random(30);
  for (int round = 0; round < 24; ++round) {
    Case c = any_volume(random, round);
    *std::array{&c.grid.nx, &c.grid.ny, &c.grid.nz}[round % 3] += round % 3 == 0 ? 28 : 14;
    if (round % 11 == 1) c.grid.nz = c.grid.ny = 17;
    if (round % 7 > 1) draw_surroundings(c, random, round % 8 == 2);
    if (round % 7 > 4) draw_sources(c, random);
    INFO("round " << round << "\n" << to_toml(c));
    const State start = noisy_start(c, random);
    const State plain = plain_steps(make_model(c), Surroundings(c), start, 3);
    const auto isas = supported_isas();
    const Isa isa = isas[round / 4 % isas.size()];
    const State fast = stepped(c, start, 3, {1, isa});
    CHECK(distance(fast.values, plain.values) < 1e-12);
    CHECK(distance(fast.at_sides, plain.at_sides) < 1e-9);
    const StepperOptions other{3, isa, 16, 8, 8};
    const Checkpoint saved =
        parse_checkpoint(checkpoint_bytes({1, "", stepped(c, start, 1, other)}));
    CHECK((stepped(c, saved.state, 2, other, 1) == fast));
  }
}

TEST_CASE("permuting the axes of a problem permutes its result") {
  std::mt19937 random(31);
  for (int round = 0; round < 32; ++round) {
    Case c = any_volume(random, round);
    if (round % 5 > 0) draw_surroundings(c, random, round % 3 == 0);
    INFO("round " << round << "\n" << to_toml(c));
    const Primitives start = noisy_flow(make_model(c), extent_of(c.grid), 2e-3, random);
    const Primitives result = flow_after(c, start, 4);
    for (const Turn turn : {Turn{{1, 2, 0}}, Turn{{0, 2, 1}}}) {
      const Case turned = turn(c);
      CHECK(apart(flow_after(turned, turn(start, turned), 4), turn(result, turned)) < 1e-12);
    }
  }
}

TEST_CASE("an athermal run that is uniform along an axis is the run on D2Q9") {
  std::mt19937 random(32);
  for (int round = 0; round < 36; ++round) {
    Case plane = any_volume(random, 4 * round + 2);
    const Lattice lattice = std::exchange(plane.scheme.lattice, Lattice::d2q9);
    plane.grid.nz = 1;
    plane.flow.elevation = plane.flow.bulk_viscosity = 0;
    // The trace of a stress has one more term in a volume.
    plane.scheme.bulk_rate.reset();
    if (round % 2 == 0) {
      plane.scheme.theta = 0.8;
      plane.scheme.mach_correction = MachCorrection::centered;
      plane.scheme.equilibrium = Equilibrium::third;
      plane.scheme.collision = round % 4 == 0 ? Collision::hrr : Collision::rr;
    }
    if (round % 4 > 1) draw_surroundings(plane, random, true);
    plane.force = {};
    Case c = plane;
    c.scheme.lattice = lattice;
    c.grid.nz = 4;
    // Planes of symmetry are as good as periodic sides.
    if (round % 8 > 5) c.boundary.back.type = c.boundary.front.type = BoundaryType::slip;
    for (const auto side : side_members) {
      (c.boundary.*side).parts.clear();
      (plane.boundary.*side).parts.clear();
    }
    const Turn turn = std::array{Turn{{0, 1, 2}}, Turn{{1, 2, 0}}, Turn{{2, 0, 1}}}[round % 3];
    const Case turned = turn(c);
    INFO("round " << round << "\n" << to_toml(turned));
    const Primitives start = noisy_flow(make_model(plane), extent_of(plane.grid), 2e-3, random);
    CHECK(apart(flow_after(turned, turn(start, turned), 5),
                turn(flow_after(plane, start, 5), turned)) < 1e-12);
  }
}

TEST_CASE("the ledger of a volume has all the mass and momentum that crossed its sides") {
  std::mt19937 random(33);
  for (int round = 0; round < 32; ++round) {
    Case c = any_volume(random, round);
    c.scheme.filter = 0;
    draw_surroundings(c, random, round % 2 == 0);
    c.force = {};
    INFO("round " << round << "\n" << to_toml(c));
    const State start = noisy_start(c, random);
    Stepper stepper(make_model(c), Surroundings(c), start);
    REQUIRE_FALSE(stepper.advance(4));
    for (std::size_t plane = 0; plane < 4; ++plane) {
      double crossed = 0;
      for (const Side side : all_sides) {
        const Crossing gain = stepper.ledger().account(side).since_start;
        crossed += plane == 0 ? gain.mass : gain.momentum[plane - 1];
      }
      CHECK(std::abs(total(stepper.state(), plane) - total(start, plane) - crossed) < 1e-11);
      if (plane == 0 && round % 2 == 0) CHECK(std::abs(crossed) < 1e-11);
    }
  }
}

TEST_CASE("a volume that diverges names the node, and stays at the last good step") {
  const Model m = make_model(parse_case("grid.cells = [9, 5, 6]\nscheme.preset = 'clean'"));
  Primitives flow = uniform_flow(m, 9, 5, 6);
  flow.uz[flow.extent().index({4, 2, 3})] = 3;
  Stepper stepper(m, starting_state(m, flow));
  const auto divergence = stepper.advance(50);
  REQUIRE(divergence);
  CHECK(stepper.step() == divergence->step - 1);
  const Primitives next = primitives_of(m, plain_steps(m, stepper.state(), 1));
  const std::size_t n = next.extent().index({divergence->i, divergence->j, divergence->k});
  CHECK_FALSE((next.rho[n] > 0 && next.theta[n] > 0));
}

}  // namespace
}  // namespace hlbm::test
