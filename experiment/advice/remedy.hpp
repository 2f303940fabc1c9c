// The change that cures a case, which is tried before it is named.
#pragma once

#include <optional>

#include "experiment/advice/prospect.hpp"

namespace hlbm {

/// For a case that is at risk or went wrong: other values of θ and σ if they are safe, or else
/// another preset. With `for_shocks` it must have a fallback. Empty if nothing held.
std::optional<Remedy> remedy_for(const Case& c, const Prospect& prospect, bool for_shocks = false);

}  // namespace hlbm
