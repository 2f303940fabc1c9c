#include "tests/plain/plain_steps.hpp"

#include "solver/step/plain_grid.hpp"

namespace hlbm {

State plain_steps(const Model& model, const Surroundings& surroundings, State state,
                  std::int64_t steps) {
  PlainStepper<> stepper(model, surroundings, state.extent());
  stepper.rim.restore(state.at_sides, 0);
  for (std::int64_t step = 1; step <= steps; ++step) {
    stepper.step(state.values);
    stepper.rim.go_on_to(step);
  }
  state.at_sides = stepper.rim.values();
  return state;
}

}  // namespace hlbm
