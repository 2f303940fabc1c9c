// From the variables of the analysis to those of a Fluid.
#pragma once

#include <array>

#include "analysis/linearised.hpp"

namespace hlbm {

/// What a unit of each of the flow's variables is in those of a Fluid.
inline std::array<double, flow_variables(3)> flow_units(const Linearised& scheme) {
  const Model& m = scheme.with_fluid().model;
  return {scheme.density, m.sound_speed, m.sound_speed, cs2 * m.theta, m.sound_speed};
}

/// Of the flow's variables, in a series and in a message.
inline constexpr std::array variable_symbols{"rho", "ux", "uy", "T", "uz"};
inline constexpr std::array variable_names{"density", "x velocity", "y velocity", "temperature",
                                           "z velocity"};

/// A map between the flow's variables, in row order, for the ones at `places`.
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
