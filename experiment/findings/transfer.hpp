// Which spurious transfer matters in a run, and whether the subsonic preset is its cure.
#pragma once

#include <optional>

#include "hlbm/run.hpp"

namespace hlbm {

/// Whether the fastest mode at least doubles within `steps`.
bool harmful_growth(const Verdict& verdict, std::int64_t steps);

/// The largest spurious transfer that theory finds in the run, if one is notable.
std::optional<SpuriousTransfer> main_transfer(const Summary& summary);

/// Shear to entropy, or entropy to shear.
bool is_one_of_the_papers(const SpuriousTransfer& t);

Case with_cure(Case c);

/// Empty if the preset does not cure this kind of transfer, or is the case's scheme already.
std::optional<Cure> cure_for(const Case& c, const SpuriousTransfer& t);

}  // namespace hlbm
