// From lattice units to the fields that users see.
#pragma once

#include <string>

#include "common/case/gradients.hpp"
#include "common/io/value_source.hpp"
#include "common/physics/state.hpp"
#include "hlbm/simulation.hpp"
#include "solver/stepper.hpp"

namespace hlbm {

inline VelocityField velocity_field(const Primitives& flow) {
  return {flow.ux.data(), flow.uy.data(), flow.uz.empty() ? nullptr : flow.uz.data()};
}

/// The members of Fields, each computed when it is asked for. Every value is finite if those of
/// `flow` are, with a positive density and temperature. The flow must outlive them.
struct FieldSources {
  FieldSources(const Case& c, const Primitives& flow);

  ValueSource density, pressure, temperature, mach, entropy;
  /// Below three dimensions, those that Fields lacks are empty.
  std::array<ValueSource, 3> velocity, vorticity;
  ValueSource q_criterion, body;
};

/// Fills `result`, reusing its memory.
void fields_of(const Case& c, const Primitives& flow, Fields& result);

/// "step 12, at node (3, 4), x = 0.015 m, y = 0.02 m: the density fell to -0.2 kg/m³"
std::string describe(const Case& c, const Divergence& divergence);

}  // namespace hlbm
