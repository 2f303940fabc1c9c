// How far a run strays from what linear theory assumes, and what that does to their agreement.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "app/run/result.hpp"

namespace hlbm::app {

/// The largest local departure from the mean flow at the start: of the velocity over c, or of the
/// density, temperature or pressure over its mean.
double initial_amplitude(const RunResult& run);

bool is_mostly_sound(const RunResult& run);

/// The size below which entropy_rms and vorticity_rms are round-off, after so many steps.
double round_off(const RunResult& run);

/// A sentence for each reason why linear theory does not cover this run; usually none.
std::vector<std::string> theory_limits(const RunResult& run);

/// A sentence if the total energy has changed by over 1%.
std::optional<std::string> describe_drift(const RunResult& run);

/// Sentences on how well theory predicted the run, and why if it did not.
std::vector<std::string> agreement(const RunResult& run);

/// "3.5%", "0.012%", "140%"
std::string percent(double ratio);

}  // namespace hlbm::app
