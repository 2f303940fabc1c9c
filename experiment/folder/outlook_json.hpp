// The structs of hlbm/outlook.hpp, as the JSON of `check` and `advise` and a run's summary hold
// them.
#pragma once

#include <nlohmann/json_fwd.hpp>

#include "hlbm/outlook.hpp"

namespace hlbm {

nlohmann::ordered_json choice_json(const SchemeChoice& choice);
nlohmann::ordered_json trial_json(const Trial& trial);
nlohmann::ordered_json remedy_json(const Remedy& remedy);
nlohmann::ordered_json accuracy_json(const Accuracy& accuracy);

// These throw the exceptions of nlohmann::json.
SchemeChoice choice_from(const nlohmann::ordered_json& json);
Remedy remedy_from(const nlohmann::ordered_json& json);
/// Without its change.
Accuracy accuracy_from(const nlohmann::ordered_json& json);

}  // namespace hlbm
