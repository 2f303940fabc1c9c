// The section [define], whose keys are the user's own.
#pragma once

#include <string_view>
#include <vector>

#include "common/case/file/document.hpp"
#include "common/case/file/numbers.hpp"

namespace hlbm {

inline constexpr std::string_view define_prefix = "define.";

/// The key "define.NAME", which lives as long as the program. Null if no formula could use the
/// name.
const Key* definition_key(std::string_view name);

/// The definitions among `entries`, of which the last of a name counts.
Scope scope_of(const std::vector<Entry>& entries);

/// Refuses a definition that cannot be read, and warns of one that nothing uses.
void check_definitions(const std::vector<Entry>& entries, const Scope& scope,
                       Complaints& complaints);

/// Warns of each formula that its author may have meant otherwise than it is read.
void doubt_formulas(const std::vector<Entry>& entries, const Scope& scope, Complaints& complaints);

}  // namespace hlbm
