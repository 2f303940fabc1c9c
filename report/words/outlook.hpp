// In words: why a scheme was chosen, how accurate it is, and what was tried to cure it.
#pragma once

#include <string>
#include <vector>

#include "hlbm/outlook.hpp"

namespace hlbm::report {

/// "--set scheme.preset=shock --set 'grid.cells=[64, 32]'"
std::string as_options(const std::vector<std::string>& settings);

/// `c` is the case with the choice made.
std::string describe_choice(const Case& c, const SchemeChoice& choice);
std::string describe_trial(const Case& c, const Trial& trial);
std::string describe_remedy(const Remedy& remedy);
std::string describe_missing_fallback();

/// What makes it inadequate, and what would do.
std::string describe_shortfall(const Accuracy& accuracy);
std::string describe_change(const Accuracy& accuracy);
/// A section of `hlbm check`; empty for a flow without scales.
std::string accuracy_text(const Accuracy& accuracy);

std::string describe_dissipation(const Case& c, double share);

}  // namespace hlbm::report
