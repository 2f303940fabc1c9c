#include "common/physics/step.hpp"

namespace hlbm::physics {

namespace {

/// The classical schemes, whose collision reads no neighbour.
bool collides_alone(const Model& m) {
  const bool local =
      m.collision == Collision::bgk || m.collision == Collision::pr || m.collision == Collision::rr;
  return local && !m.thermal() && m.mach_correction == MachCorrection::none &&
         !m.traceless_stress && !m.has_bulk_viscosity && !m.shock_sensor;
}

}  // namespace

std::vector<Pass> passes_of(const Model& m) {
  if (collides_alone(m)) return {Pass::collide_alone, Pass::stream};
  if (!m.thermal()) return {Pass::flow, Pass::collide, Pass::stream};
  switch (m.integrator) {
    case Integrator::rk1upo1: return {Pass::flow, Pass::collide, Pass::upwind, Pass::stream};
    case Integrator::muscl:
      return {Pass::flow, Pass::collide, Pass::faces, Pass::muscl, Pass::stream};
    case Integrator::rk4co2: break;
  }
  return {Pass::flow, Pass::collide, Pass::rk1, Pass::rk2, Pass::rk3, Pass::rk4, Pass::stream};
}

}  // namespace hlbm::physics
