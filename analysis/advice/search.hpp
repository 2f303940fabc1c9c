// The θ, σ and rates that keep a flow stable, and give the least error for the time spent.
#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "analysis/local/safety.hpp"
#include "analysis/prediction/transfer.hpp"
#include "common/physics/thresholds.hpp"

namespace hlbm {

/// Whether a case is stable at every angle from the flow's Mach number to `margin` above it: on the
/// study's full grid in steps of at most 0.05, and by the refined verdict at both ends.
bool is_safe(const Case& c, double margin);

/// What advice asks of a choice: is_safe, and the strictest Safety that the scheme can meet in the
/// initial field.
class Demand {
 public:
  /// `flow` must outlive it. Without a margin, the mean flow is not tested. A `strong` flow gets no
  /// larger θ or σ than "auto" would take.
  Demand(const Case& c, std::optional<double> margin, const LocalStability& flow, bool strong);

  bool is_met_by(const Case& c) const;
  /// Whether some θ and σ leave the initial field at no risk.
  bool leaves_no_risk() const { return safest_.safety.gain <= harmless_gain; }
  /// The choices that a coarse search does not rule out, the largest θ first.
  std::vector<Choice> plausible(const Case& c) const;

 private:
  std::optional<double> margin_;
  const LocalStability* flow_;
  bool strong_;
  SafeChoice safest_;
};

/// The scheme of another case beside that of the given one, for a flow of this content.
Choice weighed(const Case& given, const Case& other, const WaveContent& content);

/// It is the least for the choice with the least error for the time.
std::pair<double, double> rank_of(const Case& c, const Choice& choice);

/// The safe choices that no quicker one matches in error, quickest first.
std::vector<Choice> trade_off(const Case& c, const WaveContent& content, const Demand& demand);

Case with_choice(Case c, const Choice& choice);

/// For a case with no safe choice: the same with other changes, after which it is safe.
std::vector<Case> remedies(const Case& c, double margin, const LocalStability& flow, bool strong);

/// The highest Mach number that the case's scheme reaches on a coarse grid of θ and σ.
double highest_mach(const Case& c);

}  // namespace hlbm
