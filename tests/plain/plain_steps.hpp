// The reference against which the fast path is tested.
#pragma once

#include <cstdint>

#include "solver/starting_state.hpp"

namespace hlbm {

/// The state after the first `steps` steps, by whole-grid passes on one thread with the standard
/// exp and log.
State plain_steps(const Model& model, const Surroundings& surroundings, State state,
                  std::int64_t steps);
inline State plain_steps(const Model& model, const State& state, std::int64_t steps) {
  return plain_steps(model, {}, state, steps);
}

}  // namespace hlbm
