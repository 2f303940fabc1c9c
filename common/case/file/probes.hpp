// The keys of [probes] and [lines], whose names are the user's.
#pragma once

#include <string_view>

#include "common/case/file/keys.hpp"

namespace hlbm {

inline constexpr std::string_view probe_prefix = "probes.";
inline constexpr std::string_view line_prefix = "lines.";

/// The key "probes.NAME"; null unless NAME is of letters, digits and underscores.
const Key* probe_key(std::string_view name);

/// The key "lines.NAME.from" or "lines.NAME.to"; null for any other.
const Key* line_key(std::string_view name);

/// For a name that has no key.
std::string probe_name_fault(std::string_view probe);
std::string line_key_fault(std::string_view name);

}  // namespace hlbm
