// What a flow's density, velocity and temperature give for a step that starts from them.
#pragma once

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

}  // namespace hlbm
