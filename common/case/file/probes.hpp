// The keys of [probes], whose names are the user's.
#pragma once

#include <string_view>

#include "common/case/file/keys.hpp"

namespace hlbm {

inline constexpr std::string_view probe_prefix = "probes.";

/// The key "probes.NAME"; null unless NAME is of letters, digits and underscores.
const Key* probe_key(std::string_view name);

/// For a name that has no key.
std::string probe_name_fault(std::string_view probe);

}  // namespace hlbm
