#include <numeric>

#include "common/case/units.hpp"
#include "solver/step/plain_grid.hpp"
#include "tests/plain/plain_steps.hpp"
#include "tests/solver/half_slip.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/paths.hpp"

namespace hlbm::test {

TEST_CASE("the manual's example of a new boundary has the slip length that theory gives") {
  const std::string header = read_file(source_path("tests/solver/half_slip.hpp"));
  const std::size_t start = header.find("struct HalfSlip");
  CHECK_THAT(read_file(source_path("docs/extending.md")),
             Contains(header.substr(start, header.find("\n};", start) - start)));

  constexpr int rows = 6;
  constexpr int steps = 600;
  const Case c = parse_case(R"(
    flow = {mach = 0, tau = 0.8}
    grid.cells = [1, 6]
    scheme = {collision = "bgk", energy = "none", theta = 1, mach_correction = "none"}
    boundary = {bottom.type = "wall", top.type = "wall"}
    force.x = 0.1)");
  const Model m = make_model(c);
  const Surroundings surroundings(c);
  State state = starting_state(m, uniform_flow(m, 1, rows));
  const Primitives stuck = primitives_of(m, plain_steps(m, surroundings, state, steps));
  // In a list of its own it has the place of the wall.
  PlainStepper<double, physics::List<physics::example::HalfSlip>> stepper(m, surroundings,
                                                                          {1, rows});
  for (int step = 0; step < steps; ++step) stepper.step(state.values);
  const Primitives slipping = primitives_of(m, state);

  const double slope_at_wall = surroundings.acceleration({})[0] * rows / (2 * m.viscosity);
  for (int j = 0; j < rows; ++j) {
    CHECK((slipping.ux[j] - stuck.ux[j]) / slope_at_wall == Approx(m.tau).epsilon(1e-6));
  }
  CHECK(std::abs(std::reduce(slipping.rho.begin(), slipping.rho.end()) - rows) < 1e-12);
}

}  // namespace hlbm::test
