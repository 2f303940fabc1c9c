// From the variables of the analysis to those of a Fluid.
#pragma once

#include <array>

#include "analysis/linearised.hpp"

namespace hlbm {

/// What a unit of each of (ρ'/ρ̄, u'x/c, u'y/c, T'/T̄) is in (ρ, ux, uy, T).
inline std::array<double, 4> flow_units(const Linearised& scheme) {
  const Model& m = scheme.with_fluid().model;
  return {scheme.density, m.sound_speed, m.sound_speed, cs2 * m.theta};
}

/// A 4 × 4 map between those variables, in row order, for the ones at `places`.
template <class T>
std::vector<T> in_flow_units(const Linearised& scheme, const SmallMatrix<T>& map,
                             const std::vector<int>& places) {
  const auto units = flow_units(scheme);
  std::vector<T> values;
  for (const int i : places) {
    for (const int j : places) values.push_back(map(i, j) * (units[i] / units[j]));
  }
  return values;
}

}  // namespace hlbm
