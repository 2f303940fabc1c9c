// The two ways to the modes of a base flow. Each fills in the modes, and how they were found.
#pragma once

#include "experiment/modes/base_flow.hpp"

namespace hlbm::whole {

void find_directly(const BaseFlow& base, int across, const ModesRequest& request,
                   GlobalModes& result);
void find_by_arnoldi(const BaseFlow& base, const ModesRequest& request, GlobalModes& result);

}  // namespace hlbm::whole
