// What is wrong or doubtful in [boundary], [force], [probes] and [lines].
#pragma once

#include <vector>

#include "common/case/file/checks.hpp"

namespace hlbm {

std::vector<Check> boundary_checks();

/// The first key of a boundary whose formula has a `t`, be that the time or a definition; empty if
/// there is none.
std::string_view key_with_t(const Case& c);

}  // namespace hlbm
