// The θ and σ that keep a flow stable, and give the least error for the time spent.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "hlbm/case.hpp"

namespace hlbm::app {

struct Choice {
  double theta = 0;
  double sigma = 0;  ///< has an effect with HRR only
  double cost = 0;   ///< the steps for the same physical time, over those of the case as given
  double error = 0;  ///< wave_error over the case's run
  /// The error on the grid that takes as long as the case as given. Time goes as cells^(D+1) along
  /// a side and the error as cells^−2, so it is error × cost^(2/(D+1)).
  double error_at_equal_time = 0;
};

struct Advice {
  Choice given;
  bool given_is_safe = false;
  /// The safe choices that no quicker one matches in error, quickest first. Empty if none is safe.
  std::vector<Choice> trade_off;
  std::optional<Choice> best;  ///< among them, by error_at_equal_time
};

/// A choice is safe if it is stable at every angle from the flow's Mach number to `margin` above
/// it: on the study's full grid in steps of at most 0.05, and by the refined verdict at both ends.
Advice advise(const Case& c, double margin);

Case with_choice(Case c, double theta, double sigma);

/// Another change, after which some θ and σ are safe.
struct Remedy {
  std::vector<std::string> settings;  ///< each as --set takes it, with θ and σ
};

/// For a case with no safe choice.
std::vector<Remedy> remedies(const Case& c, double margin);

/// The highest Mach number that the case's scheme reaches on a coarse grid of θ and σ.
double highest_mach(const Case& c);

}  // namespace hlbm::app
