// The `bodies` of a run's JSON.
#pragma once

#include <nlohmann/json_fwd.hpp>

#include "hlbm/run.hpp"

namespace hlbm {

nlohmann::ordered_json bodies_json(const Case& c, const std::vector<BodyLoads>& bodies);
std::vector<BodyLoads> bodies_from(const nlohmann::ordered_json& json);

}  // namespace hlbm
