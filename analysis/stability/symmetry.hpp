// Which flow angles a search must try, for a scheme that may lack the symmetries of its grid.
#pragma once

#include <vector>

#include "analysis/stability/mach_limit.hpp"

namespace hlbm {

/// One of the 8 symmetries of a square: a reflection in the x axis or none, then a turn. The 48 of
/// a cube go on to flip z or not, and to pass each axis on to the next some times.
struct GridSymmetry {
  bool reflects = false;
  int quarter_turns = 0;
  bool flips = false;
  int shifts = 0;

  Heading of(Heading heading) const;
  Wavenumber of(const Wavenumber& k) const;
};

/// The symmetries that take the directions of a StudyGrid to each sector in which the scheme
/// differs from the earlier ones. That is the identity alone if the scheme has them all. It
/// compares the eigenvalues in flows at this Mach number.
std::vector<GridSymmetry> distinct_sectors(const StepFamily& family, int dimensions, double mach);

}  // namespace hlbm
