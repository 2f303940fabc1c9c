// The start of a run, and the reference against which the fast path is tested.
#pragma once

#include <cstdint>

#include "common/physics/state.hpp"
#include "solver/boundary/surroundings.hpp"

namespace hlbm {

/// The state from which a run of this flow starts: g = feq + g¹ − ψ/2, with the viscous stress
/// taken from the velocity gradients.
State starting_state(const Model& model, const Surroundings& surroundings, const Primitives& flow);
inline State starting_state(const Model& model, const Primitives& flow) {
  return starting_state(model, {}, flow);
}

/// α at each node: the share that the fallback would have in a step from this flow.
std::vector<double> fallback_weights(const Model& model, const Surroundings& surroundings,
                                     const Primitives& flow);

/// The state after the first `steps` steps, by whole-grid passes on one thread with the standard
/// exp and log.
State plain_steps(const Model& model, const Surroundings& surroundings, State state,
                  std::int64_t steps);
inline State plain_steps(const Model& model, const State& state, std::int64_t steps) {
  return plain_steps(model, {}, state, steps);
}

}  // namespace hlbm
