// Whether a mode is the flow's or the scheme's.
#pragma once

#include <vector>

#include "analysis/whole/shape.hpp"
#include "hlbm/modes.hpp"

namespace hlbm::whole {

/// A mode of one grid, in lattice units.
struct Found {
  Eigenpair pair;
  Shape shape;
};

class Judge {
 public:
  /// `neutral` is the error of an eigenvalue near 1, and `feedable` a growth in a step.
  Judge(const Case& c, double neutral, double feedable);

  /// From the mode alone. One that is `unmatched` is yet to be compared.
  GlobalMode first_look(const Found& found) const;
  /// With the modes of a grid whose cells are `coarser` times as large.
  void compare(GlobalMode& mode, const Found& found, const std::vector<Found>& others,
               double coarser) const;

 private:
  const Case& case_;
  double time_step_, neutral_, feedable_;
};

inline bool needs_comparison(const GlobalMode& mode) {
  return mode.evidence.reason == ModeEvidence::Reason::unmatched;
}

}  // namespace hlbm::whole
