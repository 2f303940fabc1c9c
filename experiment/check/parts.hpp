// What check, advise and the benchmark share.
#pragma once

#include <optional>

#include "analysis/prediction/transfer.hpp"
#include "experiment/advice/prospect.hpp"
#include "hlbm/check.hpp"

namespace hlbm {

/// The waves of a periodic initial field, or else those of Gaussian structures.
WaveContent expected_content(const Case& c);

/// Empty if shear and entropy stay apart, or if the preset would not halve their transfer.
std::optional<Cure> measured_cure(const Case& c, const Transfers& transfers);

/// All that CheckResult::passes rests on, for a case without anything `automatic`.
CheckResult verdicts_on(const Case& c, const Prospect& prospect);

}  // namespace hlbm
