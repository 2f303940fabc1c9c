// Seeded random schemes and flows for property tests.
#pragma once

#include <random>
#include <string>

#include "common/physics/state.hpp"

namespace hlbm::test {

/// A case with every option of the scheme drawn at random, in a flow with no zero velocity
/// component. The limiter and the shock sensor, which have no linearisation, stay off.
Case random_case(std::mt19937& random);

/// Draws a collision for the scheme's lattice, with its equilibrium and its own keys. That of kbc
/// holds its stabiliser, so that it has a linearisation.
void draw_collision(Scheme& scheme, std::mt19937& random);

/// The mean flow with independent noise of the given relative amplitude at every node.
Primitives noisy_flow(const Model& model, const Extent& extent, double amplitude,
                      std::mt19937& random);
inline Primitives noisy_flow(const Model& model, int nx, int ny, double amplitude,
                             std::mt19937& random) {
  return noisy_flow(model, {nx, ny}, amplitude, random);
}

/// The model's options and numbers, for the message of a failed test.
std::string describe(const Model& model);

}  // namespace hlbm::test
