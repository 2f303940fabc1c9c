// The names of modes' properties, as the tables and the JSON spell them.
#pragma once

#include <string_view>

#include "hlbm/modes.hpp"

namespace hlbm {

std::string_view name_of(ModeKind kind);
std::string_view name_of(ModeEvidence::Reason reason);

}  // namespace hlbm
