// Named schemes. docs/schemes.md gives the search and the measurements behind each.
#include "hlbm/case.hpp"

namespace hlbm {

Scheme preset_scheme(Preset preset) {
  Scheme scheme;
  scheme.preset = preset;
  if (preset == Preset::clean) {
    scheme.sigma = 0.35;
    scheme.integrator = Integrator::muscl;
    scheme.mach_correction = MachCorrection::blended;
    scheme.fourth_order_equilibrium = true;
    scheme.traceless_stress = true;
  }
  return scheme;
}

}  // namespace hlbm
