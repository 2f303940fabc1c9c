// What a LinearScheme holds.
#pragma once

#include <optional>
#include <vector>

#include "analysis/linear_model.hpp"

namespace hlbm {

/// The lattice that gives a program's own scheme its dimensions.
constexpr Lattice lattice_in(int dimensions) {
  return dimensions == 1 ? Lattice::d1q3 : dimensions == 2 ? Lattice::d2q9 : Lattice::d3q27;
}

struct Linearised {
  /// The case of a built-in scheme. For a program's own, a case with its name, its lattice's
  /// dimensions and any fluid, whose options of a scheme mean nothing.
  Case description;
  bool own = false;
  Stencil step;  ///< on the components over their scales
  std::vector<double> scale;
  double density = 1;                  ///< of the mean flow
  std::optional<LinearModel> fluid{};  ///< with the same step

  int dimensions() const { return dimensions_of(description.scheme.lattice); }

  /// Throws InputError if there is none.
  const LinearModel& with_fluid() const {
    if (fluid) return *fluid;
    throw InputError(
        "named modes, transfers and predictions need the scheme's fluid: the maps between its "
        "state and the density, velocity and temperature");
  }
};

}  // namespace hlbm
