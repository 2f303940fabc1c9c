#include "common/physics/step.hpp"

namespace hlbm::physics {

std::vector<Pass> passes_of(const Model& m) {
  if (!m.thermal()) return {Pass::flow, Pass::collide, Pass::stream};
  switch (m.integrator) {
    case Integrator::rk1upo1: return {Pass::flow, Pass::upwind, Pass::collide, Pass::stream};
    case Integrator::muscl:
      return {Pass::flow, Pass::faces, Pass::muscl, Pass::collide, Pass::stream};
    case Integrator::rk4co2: break;
  }
  return {Pass::flow, Pass::rk1, Pass::rk2, Pass::rk3, Pass::rk4, Pass::collide, Pass::stream};
}

}  // namespace hlbm::physics
