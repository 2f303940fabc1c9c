// Seeded boxes with random schemes and surroundings, and short runs of them.
#pragma once

#include <cmath>
#include <numeric>
#include <span>

#include "common/case/units.hpp"
#include "solver/starting_state.hpp"
#include "solver/stepper.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/random_case.hpp"

namespace hlbm::test {

inline double distance(const std::vector<double>& a, const std::vector<double>& b) {
  REQUIRE(a.size() == b.size());
  double largest = 0;
  for (std::size_t n = 0; n < a.size(); ++n) {
    const double difference = std::abs(a[n] - b[n]);
    largest = std::isnan(difference) ? HUGE_VAL : std::max(largest, difference);
  }
  return largest;
}

/// Random options, or a preset, or a scheme that takes several steps at a time.
inline Case any_scheme(std::mt19937& random, int round) {
  Case c = random_case(random);
  const Lattice lattice = c.scheme.lattice;
  if (round % 4 == 1) c.scheme = preset_scheme(round % 8 == 1 ? Preset::shock : Preset::clean);
  if (round % 8 == 3)
    c.scheme = preset_scheme(round % 16 == 3 ? Preset::subsonic : Preset::low_mach);
  if (round % 4 == 2) {
    c.scheme = {.lattice = lattice, .theta = 1, .energy = Energy::none};
    c.scheme.mach_correction = MachCorrection::none;
    draw_collision(c.scheme, random);
  }
  if (round % 16 == 1) c.scheme.adaptive_filter = false;
  c.scheme.lattice = lattice;
  c.flow.mach = std::min(c.flow.mach, 0.3);
  c.grid.nx = 4 + static_cast<int>(random() % 60);
  c.grid.ny = lattice == Lattice::d1q3 ? 1 : 4 + static_cast<int>(random() % 60);
  return c;
}

inline Boundary any_boundary(std::mt19937& random, bool closed) {
  const auto sometimes = [&](const char* formula) { return random() % 2 == 0 ? formula : ""; };
  return {static_cast<BoundaryType>(1 + random() % (closed ? 2 : 6)),
          sometimes(random() % 4 == 0 ? "0.05 * c0 * cos(2000 * t)" : "0.05 * c0 * cos(y)"),
          sometimes("-0.04 * c0 * cos(x)"),
          "",
          sometimes("1.01 * p0"),
          sometimes("t0 * (1 + 0.02 * sin(x + y))")};
}

inline void draw_surroundings(Case& c, std::mt19937& random, bool closed) {
  const int dimensions = dimensions_of(c.scheme.lattice);
  const auto axes = dimensions == 1 ? 1 : 1 + random() % ((1U << dimensions) - 1);
  for (const Side side : all_sides) {
    if ((axes >> axis_of(side) & 1) == 0) continue;
    Boundary& whole = c.boundary.*side_members[index_of(side)] = any_boundary(random, closed);
    if (random() % 4 > 0) continue;
    Boundary& part = whole.parts.emplace_back(any_boundary(random, closed));
    part.name = "a";
    part.where = "sin(20 * x + 30 * y + 25 * z) > 0";
  }
  if (random() % 3 == 0) c.force = {"300", random() % 2 == 0 ? "-500" : "-500 * cos(3 * x + y)"};
}

inline void draw_sources(Case& c, std::mt19937& random) {
  if (random() % 3 == 0)
    c.source = {"x < 0.5 ? sin(9 * y) * cos(5000 * t) : 0", "1e5 * sin(9 * x - 5000 * t)"};
  if (random() % 4 == 0) c.force.x = "300 * sin(5000 * t) * x";
  c.gas.viscosity_law = static_cast<ViscosityLaw>(random() % 3);
  for (const auto side : std::span(side_members).first(c.grid.nz > 1 ? 6 : 4)) {
    if (random() % 3 == 0) (c.boundary.*side).layer = 2.4 / c.grid.nx;
  }
}

inline State noisy_start(const Case& c, std::mt19937& random) {
  const Model m = make_model(c);
  return starting_state(m, Surroundings(c), noisy_flow(m, extent_of(c.grid), 2e-3, random));
}

inline State stepped(const Case& c, const State& start, int steps,
                     const StepperOptions& options = {}, int first = 0) {
  Stepper stepper(make_model(c), Surroundings(c), start, first, options);
  REQUIRE_FALSE(stepper.advance(steps));
  return stepper.state();
}

inline double total(const State& state, std::size_t plane) {
  return std::accumulate(state.plane(plane).begin(), state.plane(plane).end(), 0.0);
}

}  // namespace hlbm::test
