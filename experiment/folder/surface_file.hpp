// bodies.vtp: the surfaces of a run's bodies, with what is measured on them.
#pragma once

#include <string>

#include "hlbm/run.hpp"

namespace hlbm {

std::string surfaces_vtp(const RunResult& run);

}  // namespace hlbm
