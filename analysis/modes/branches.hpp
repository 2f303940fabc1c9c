// Names modes for the wave that they start as, by following their eigenvectors out from k → 0.
#pragma once

#include <array>
#include <optional>
#include <vector>

#include "analysis/modes/modes.hpp"

namespace hlbm {

/// The branches along one direction of k. They are followed over a ladder of wavenumbers that is
/// the same whatever is asked later, so a mode's name does not depend on how a line is sampled.
class BranchRay {
 public:
  /// From k → 0 to `end`, or along x if that is zero. `analysis` must outlive this object.
  BranchRay(const ModeAnalysis& analysis, const Wavenumber& end);

  /// ModeAnalysis::modes with Mode::branch, at a k on the ray or close beside it.
  std::vector<Eigenmode> modes(const Wavenumber& k) const;

  /// The |k| at which the branches are named.
  double first() const { return first_; }

  /// Of unit length.
  const Wavenumber& direction() const { return along_; }

  BranchOrigins origins() const;

  /// The |k| up to which the `shares` of a branch hold more than `threshold` of its own wave: 0 if
  /// they do not at the start, and infinite if they do to the end of the ray. Of two shear branches
  /// it is the less pure that counts.
  double pure_up_to(Wave wave, PerWave Mode::*shares, double threshold) const;

 private:
  struct Rung {
    Wavenumber k{};
    /// By index_of. A branch whose eigenvalue is zero here keeps the last mode that it had.
    PerStrand<std::optional<Eigenmode>> branches{};
  };

  Wavenumber at(double length) const { return length * along_; }
  std::vector<Eigenmode> start(const Wavenumber& k) const;
  std::vector<Eigenmode> follow(const Rung& from, const Wavenumber& k, int halvings) const;
  static Rung advanced(Rung rung, const Wavenumber& k, const std::vector<Eigenmode>& modes);

  const ModeAnalysis* analysis_;
  double length_;
  Wavenumber along_;
  double first_;
  std::vector<Rung> rungs_;
};

/// The branch of a mode, if it has one.
inline std::optional<Strand> strand_of(const Mode& mode) {
  if (!mode.branch) return {};
  return Strand(*mode.branch, mode.second_shear);
}

/// The mode of `modes` that is on this branch, or null.
template <class AnyMode>
const AnyMode* find_branch(const std::vector<AnyMode>& modes, Strand strand) {
  for (const AnyMode& mode : modes) {
    if (strand_of(mode) == strand) return &mode;
  }
  return nullptr;
}

}  // namespace hlbm
