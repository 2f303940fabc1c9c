#include "solver/plain_stepper.hpp"

#include <algorithm>

#include "common/physics/plain_grid.hpp"

namespace hlbm {

State plain_steps(const Model& model, State state, std::int64_t steps) {
  const auto components = components_of(model);
  physics::PlainGrid<double> grid(state.nx, state.ny);
  for (std::size_t c = 0; c < components.size(); ++c) {
    std::ranges::copy(state.plane(c), grid.plane(components[c]).begin());
  }
  for (std::int64_t n = 0; n < steps; ++n) grid.step(model);
  for (std::size_t c = 0; c < components.size(); ++c) {
    std::ranges::copy(grid.plane(components[c]), state.plane(c).begin());
  }
  return state;
}

}  // namespace hlbm
