// Which flow angles a search must try, for a scheme that may lack the symmetries of its grid.
#pragma once

#include <vector>

#include "analysis/stability/mach_limit.hpp"

namespace hlbm {

/// One of the eight symmetries of a square: a reflection in the x axis or none, then a turn.
struct GridSymmetry {
  bool reflects = false;
  int quarter_turns = 0;

  double of(double degrees) const;
  Wavenumber of(const Wavenumber& k) const;
};

/// The symmetries that take the angles from 0 to 45° to each sector in which the scheme differs
/// from the earlier ones. That is the identity alone if the scheme has them all. It compares the
/// eigenvalues in flows at this Mach number.
std::vector<GridSymmetry> distinct_sectors(const StepFamily& family, int dimensions, double mach);

}  // namespace hlbm
