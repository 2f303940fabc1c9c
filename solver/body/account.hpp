// What the gas has gained from each body.
#pragma once

#include <array>
#include <vector>

#include "solver/boundary/ledger.hpp"

namespace hlbm {

/// In lattice units. `mass` is the leak of the surface.
struct BodyGain : Crossing {
  std::array<double, 3> torque{};  ///< about the grid's origin, with the arm in cells
};

struct BodyAccount {
  BodyGain last_step, since_start;
  /// What a step gives the mean flow's gas at rest. It is zero unless the body touches a side or
  /// another body. So the force on the body, counted from the mean pressure, is
  /// at_rest.momentum − last_step.momentum.
  BodyGain at_rest;
};

/// In the order of Case::bodies. Before the first step all is zero.
std::vector<BodyAccount> body_accounts(const Ledger& ledger);

/// Enters a step of one body.
void enter_step(Ledger& ledger, std::size_t body, const BodyGain& gain, const BodyGain& at_rest);

}  // namespace hlbm
