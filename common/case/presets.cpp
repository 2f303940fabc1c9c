// Named schemes. docs/schemes.md gives the search and the measurements behind each.
#include "hlbm/case.hpp"

namespace hlbm {

Scheme preset_scheme(Preset preset) {
  Scheme scheme;
  scheme.preset = preset;
  if (preset != Preset::none) {
    scheme.sigma = 0.35;
    scheme.integrator = Integrator::muscl;
    scheme.mach_correction = MachCorrection::blended;
    scheme.fourth_order_equilibrium = true;
    scheme.traceless_stress = true;
  }
  if (preset == Preset::shock) {
    scheme.energy = Energy::total;
    scheme.form = Form::flux;
    scheme.shock_fallback = true;
    scheme.filter = 1.7;
    scheme.adaptive_filter = true;
  }
  if (preset == Preset::sharp) {
    scheme.equilibrium = Equilibrium::product;
    scheme.sigma = 0.5;
  }
  return scheme;
}

}  // namespace hlbm
