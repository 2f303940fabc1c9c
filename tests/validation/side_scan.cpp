#include "tests/validation/side_scan.hpp"

#include <algorithm>
#include <cmath>
#include <random>
#include <span>

#include "common/case/sides.hpp"
#include "common/case/units.hpp"
#include "hlbm/analysis.hpp"
#include "solver/starting_state.hpp"
#include "solver/stepper.hpp"
#include "tests/support/random_case.hpp"

namespace hlbm::test {

Case random_open_box(unsigned seed) {
  std::mt19937 random(seed);
  const auto pick = [&random]<class T>(std::initializer_list<T> choices) {
    return choices.begin()[random() % choices.size()];
  };
  Case c;
  c.grid.nx = 12 + static_cast<int>(random() % 12);
  c.grid.ny = 12 + static_cast<int>(random() % 12);
  c.flow.angle = pick({0.0, 90.0, 180.0, 5.0, 30.0, 135.0, 260.0});
  c.flow.mach = pick({0.0, 0.1, 0.3, 0.6});
  c.flow.tau = pick({1e-5, 1e-3, 0.02, 0.2});
  c.scheme = preset_scheme(pick({Preset::none, Preset::clean, Preset::sharp, Preset::shock}));
  if (c.scheme.preset == Preset::shock) c.scheme.theta = 0.2;
  if (random() % 2 == 0) {
    c.scheme = {.collision = static_cast<Collision>(random() % 9),
                .theta = 1,
                .energy = Energy::none,
                .mach_correction = MachCorrection::none,
                .equilibrium = Equilibrium::product};
    c.flow.mach /= 3;
    c.flow.tau = std::max(c.flow.tau, 2e-3);
  }
  const Model m = make_model(c);
  for (const Side side : std::span(all_sides).first(4)) {
    using enum BoundaryType;
    const double inward = (is_upper(side) ? -1 : 1) * (axis_of(side) == 0 ? m.ux : m.uy);
    const bool head_on = (axis_of(side) == 0 ? m.uy : m.ux) == 0;
    Boundary& b = c.boundary.*side_members[index_of(side)];
    b.type = pick({outflow, farfield,
                   inward > 0    ? inflow
                   : inward == 0 ? slip
                                 : outflow,
                   inward > 0 && head_on ? inlet : farfield});
    if (b.type == outflow) b.pressure = "p0";
    if (random() % 5 == 0) b.layer = 5.0 / c.grid.nx;
  }
  return c;
}

std::optional<double> gain_of_sides(const Case& c, int steps) {
  if (!stability(c).stable) return {};
  const Model m = make_model(c);
  std::mt19937 random(1);
  constexpr double noise = 1e-7;
  const Surroundings surroundings(c);
  Stepper stepper(
      m, surroundings,
      starting_state(m, surroundings, noisy_flow(m, c.grid.nx, c.grid.ny, noise, random)));
  // The largest departure in the second quarter and in the last.
  std::array<double, 2> largest{1e-3 * noise, 0};
  Primitives flow;
  for (int look = 0; look < 40; ++look) {
    if (stepper.advance(steps / 40)) return HUGE_VAL;
    stepper.read(flow);
    for (std::size_t n = 0; n < flow.cells() && look / 10 % 2 == 1; ++n) {
      largest[look / 20] =
          std::max(largest[look / 20],
                   std::abs(flow.rho[n] - 1) + std::hypot(flow.ux[n] - m.ux, flow.uy[n] - m.uy));
    }
  }
  // Growth that has saturated by then counts too.
  return largest[1] / std::min(largest[0], 100 * noise);
}

}  // namespace hlbm::test
