// Branches in words and in JSON.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "common/case/units.hpp"
#include "hlbm/analysis.hpp"
#include "report/page/page.hpp"
#include "report/words/text.hpp"

namespace hlbm::report {

/// For a sentence: "the entropy branch", or what else the mode is.
std::string describe_branch(const Mode& mode);

/// A sentence for each branch that has no more than η of its energy in its own wave as it starts.
/// Each opens with `where`.
std::vector<std::string> describe_mixing(const Case& c, const BranchOrigins& origins,
                                         const LongWaves& beyond, std::string_view where);

/// Down to how many points per wavelength each branch stays its own wave.
page::Table purity_table(const LineSpectrum& line);

/// The name of a wave, or null.
Json branch_json(const Mode& mode);
/// By the name of each wave that the model has.
Json shares_json(const Model& model, const PerWave& shares);
/// For each branch, whether it is `mixed` at its start, the energy shares that it starts with,
/// and the |k| that it is `pure_below`.
Json origins_json(const Case& c, const BranchOrigins& origins, const LongWaves& beyond);

}  // namespace hlbm::report
