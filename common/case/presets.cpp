// Named schemes. docs/schemes.md gives the search and the measurements behind each.
#include "hlbm/case.hpp"

namespace hlbm {

Scheme preset_scheme(Preset preset) {
  Scheme scheme;
  scheme.preset = preset;
  if (preset == Preset::none) return scheme;
  if (preset == Preset::automatic) {
    scheme = preset_scheme(Preset::subsonic);
    scheme.preset = preset;
    scheme.theta = scheme.sigma = automatic;
    return scheme;
  }
  scheme.sigma = 0.35;
  scheme.integrator = Integrator::muscl;
  scheme.traceless_stress = true;
  if (preset == Preset::subsonic || preset == Preset::low_mach) {
    scheme.equilibrium = Equilibrium::pressure;
    scheme.mach_correction = MachCorrection::matched4;
    scheme.central_correction = true;
    scheme.cold_correction = 1;
  } else {
    scheme.mach_correction = MachCorrection::blended;
    scheme.fourth_order_equilibrium = true;
  }
  if (preset == Preset::low_mach) {
    scheme.theta = 0.9;
    scheme.sigma = 0.45;
    scheme.long_sigma = 0.92;
    scheme.cold_correction = 0.45;
    scheme.traceless_stress = false;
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
