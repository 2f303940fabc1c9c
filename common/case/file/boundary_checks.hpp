// What is wrong or doubtful in [boundary], [force] and [probes].
#pragma once

#include <vector>

#include "common/case/file/checks.hpp"

namespace hlbm {

std::vector<Check> boundary_checks();

}  // namespace hlbm
