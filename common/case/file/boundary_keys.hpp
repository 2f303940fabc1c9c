// The keys of [boundary], [force] and [source].
#pragma once

#include <string_view>
#include <vector>

#include "common/case/file/keys.hpp"

namespace hlbm {

/// Those of the table.
std::vector<Key> boundary_keys();

/// The key "boundary.SIDE.parts.NAME.KEY", whose NAME is the user's; null if there is none.
const Key* part_key(std::string_view name);
/// All the keys of the parts that a case has.
std::vector<const Key*> part_keys(const Case& c);

}  // namespace hlbm
