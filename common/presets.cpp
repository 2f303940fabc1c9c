// Named schemes. docs/schemes.md gives the measurements behind each.
#include "hlbm/case.hpp"

namespace hlbm {

Scheme preset_scheme(Preset preset) {
  Scheme scheme;
  scheme.preset = preset;
  if (preset == Preset::clean) scheme.fourth_order_equilibrium = true;
  return scheme;
}

}  // namespace hlbm
