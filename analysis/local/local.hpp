// Local stability: the growth rate of the scheme in a uniform flow like that at each node.
#pragma once

#include <cmath>
#include <cstdint>
#include <optional>
#include <vector>

#include "analysis/local/jumps.hpp"
#include "hlbm/analysis.hpp"

namespace hlbm {

/// The states of one flow. Each question is for a case of the same gas and domain, whose scheme, θ
/// and number of cells may be others.
class LocalStability {
 public:
  static constexpr std::size_t usual_groups = 384;

  /// In three dimensions, where each state takes far longer, it makes only a share of the `groups`.
  LocalStability(const Case& c, const Primitives& flow, std::size_t groups = usual_groups);

  /// Adds states that the flow does not have yet, as is right before a run.
  void expect(const Jumps& jumps);
  /// Adds states that the flow will develop, in the lattice units of a run with this θ.
  void foresee(const std::vector<LocalState>& states, double theta);
  /// Says that the fallback will act, as it does at any jump.
  void expect_fallback() { needs_fallback_ = true; }

  /// For a run of so many steps.
  LocalVerdict verdict(const Case& c, std::int64_t steps) const;
  /// The same for the states of foresee() alone; empty if there are none.
  std::optional<LocalVerdict> later_verdict(const Case& c, std::int64_t steps) const;
  /// The growth rate at each node of the same flow.
  std::vector<double> map(const Case& c, const Primitives& flow) const;

  // With `room`, each velocity departs from the flow's mean by that factor more.

  /// LocalVerdict::gain, or some value above `enough` as soon as it is known to be so large.
  double gain(const Case& c, std::int64_t steps, double room, double enough) const;
  double max_cfl(const Case& c, double room) const;

  /// The bounds of all states, which take no eigenvalues.
  struct Range {
    double mach = 0;
    double coldest = HUGE_VAL, hottest = 0;   ///< over the mean temperature
    double cfl = 0, diffusion = 0, load = 0;  ///< see explicit_load
    double shock_mach = 1;
  };
  Range range(const Case& c) const;
  /// Whether the step is too long for the stencil, the fallback or the diffusion.
  bool is_outrun(const Case& c) const;

 private:
  /// In the case's lattice units, the members of the groups first.
  std::vector<LocalState> states_for(const Case& c, double room = 1) const;
  /// Of those states, from the place `first` on.
  LocalVerdict verdict_from(std::size_t first, const Case& c, std::int64_t steps) const;

  Grid grid_;
  double theta_;
  StateGroups groups_;
  Jumps jumps_;
  std::vector<LocalState> foreseen_;
  bool needs_fallback_ = false;
  std::array<double, 3> mean_velocity_{};
};

}  // namespace hlbm
