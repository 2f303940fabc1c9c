// A WholeVerdict as `hlbm check --json` and summary.json hold it.
#pragma once

#include <nlohmann/json_fwd.hpp>

#include "hlbm/check.hpp"

namespace hlbm {

nlohmann::ordered_json whole_json(const WholeVerdict& whole);
/// Without the reflections. Throws the exceptions of nlohmann::json.
WholeVerdict whole_from(const nlohmann::ordered_json& json);

}  // namespace hlbm
