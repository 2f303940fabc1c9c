// The largest Mach number at which a scheme is stable in every direction of the flow.
//
// Stability is not always monotonic in Mach number, so a bisection's answer would depend on where
// it started. Instead the Mach numbers tried form a ladder, the multiples of study.tolerance up to
// study.mach_ceiling, and the answer is the highest stable rung. A tolerance under 0.05 is doubled
// as often as keeps the rungs within 0.05, and is then reached by bisection above that rung.
#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "analysis/stability/study_grid.hpp"
#include "common/physics/simd/isa.hpp"

namespace hlbm {

/// A scheme's step in one mean flow.
struct StepInFlow {
  Stencil step;
  bool mirrored = false;  ///< whether it is known to be symmetric about the x axis
};
using StepFamily = std::function<StepInFlow(double mach, Heading heading)>;

/// Remembers where it last met an instability, and looks there first. That saves time on similar
/// cases, and never changes an answer. Works on the calling thread.
class MachSearch {
 public:
  /// For the case's scheme, gas and viscosity, as its `study` table says. The case's own Mach
  /// number and angle play no part.
  MachLimit limit(const Case& c);
  /// For any scheme. The case gives only its `study` table and its lattice. The directions of
  /// the StudyGrid are tried in the family of each of the `sectors`.
  MachLimit limit(const Case& c, const std::vector<StepFamily>& sectors);

  /// Whether the case is stable at this Mach number, at every angle on the full grid.
  bool is_stable(const Case& c, double mach);

  /// The same on the coarse grid alone: false is certain, true is not.
  bool seems_stable(const Case& c, double mach);

 private:
  void prepare(const Case& c);
  bool passes_full_grid(const StepFamily& family, double mach);
  bool passes_coarse_grid(const StepFamily& family, double mach) const;
  void remember(int angle, StudyGrid::Node node);

  Isa isa_ = best_isa();
  std::optional<StudyGrid> grid_;
  std::vector<int> angles_;                 ///< all of them, the last unstable first
  std::vector<StudyGrid::Node> witnesses_;  ///< the last unstable wavenumbers
};

/// MachSearch::limit from Eigen, wavenumber by wavenumber, with no memory and no symmetry.
MachLimit plain_mach_limit(const Case& c);

}  // namespace hlbm
