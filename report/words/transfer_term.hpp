// The term of the equivalent equations that is behind a transfer, and the gain that follows.
#pragma once

#include <optional>
#include <string>

#include "hlbm/analysis.hpp"
#include "report/words/text.hpp"

namespace hlbm::report {

/// "∂", "∂²", "∂³" or "∂⁴".
std::string derivative(int order);

/// A sentence that quotes the term, if the equivalent equations have one.
std::optional<std::string> describe_term(const Case& c, const SpuriousTransfer& transfer);
/// Its `order`, `coefficient` and `angle`; null if there is none.
Json term_json(const Case& c, const SpuriousTransfer& transfer);

/// A sentence on the largest gain. `norm` is "in Chu's norm", or the like.
std::string describe_gain(const TransientGain& gain, int dimensions, std::string_view norm);
Json gain_json(const TransientGain& gain);

}  // namespace hlbm::report
