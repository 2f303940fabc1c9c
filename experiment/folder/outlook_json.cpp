#include "experiment/folder/outlook_json.hpp"

#include <algorithm>
#include <array>
#include <nlohmann/json.hpp>

namespace hlbm {
namespace {

using Json = nlohmann::ordered_json;

constexpr std::array reason_names{"shocks", "jumps",  "supersonic", "slow",
                                  "fast",   "unsafe", "failed"};
constexpr std::array limit_names{"given", "preset", "signals", "diffusion", "growth", "trial"};
constexpr std::array source_names{"initial_field", "gap", "frequency"};
constexpr std::array kind_names{"shear", "entropy", "sound"};

template <class Enum>
const char* name_among(const auto& names, Enum value) {
  return names.at(static_cast<std::size_t>(value));
}

/// A name that a later hlbm may write is taken as the first.
template <class Enum>
Enum value_among(const auto& names, const Json& name) {
  const auto found = std::find(names.begin(), names.end(), name.get<std::string>());
  return static_cast<Enum>(found == names.end() ? 0 : found - names.begin());
}

double number_at(const Json& json, const char* name) {
  return json.at(name).is_null() ? no_value : json.at(name).get<double>();
}

}  // namespace

Json choice_json(const SchemeChoice& choice) {
  return {{"reason", name_among(reason_names, choice.reason)},
          {"limit", name_among(limit_names, choice.limit)},
          {"mach", choice.mach},
          {"coldest", choice.coldest},
          {"hottest", choice.hottest},
          {"safe", choice.safe}};
}

SchemeChoice choice_from(const Json& json) {
  return {value_among<SchemeChoice::Reason>(reason_names, json.at("reason")),
          value_among<SchemeChoice::Limit>(limit_names, json.at("limit")),
          number_at(json, "mach"),
          number_at(json, "coldest"),
          number_at(json, "hottest"),
          json.at("safe").get<bool>()};
}

Json trial_json(const Trial& trial) {
  return {{"steps", trial.steps},
          {"diverged", trial.divergence.has_value()},
          {"oscillates", trial.oscillates}};
}

Json remedy_json(const Remedy& remedy) {
  return {{"settings", remedy.settings}, {"tried", remedy.tried}, {"steps", remedy.steps}};
}

Remedy remedy_from(const Json& json) {
  return {json.at("settings").get<std::vector<std::string>>(), json.at("tried").get<std::int64_t>(),
          json.at("steps").get<std::int64_t>()};
}

Json accuracy_json(const Accuracy& accuracy) {
  Json json{{"adequate", accuracy.adequate}, {"scales", Json::array()}, {"layers", Json::array()}};
  for (const Accuracy::Scale& scale : accuracy.scales) {
    json["scales"].push_back({{"source", name_among(source_names, scale.source)},
                              {"wave", name_among(kind_names, scale.wave)},
                              {"wavelength", scale.wavelength},
                              {"gas_diffusivity", scale.gas_diffusivity},
                              {"added_diffusivity", scale.added_diffusivity},
                              {"error", scale.error}});
  }
  for (const Accuracy::Layer& layer : accuracy.layers) {
    json["layers"].push_back({{"place", layer.place},
                              {"kind", layer.stokes ? "stokes" : "boundary"},
                              {"cells", layer.cells},
                              {"needed", layer.needed}});
  }
  if (const auto& change = accuracy.change) {
    json["change"] = {
        {"settings", change->settings}, {"error", change->error}, {"cost", change->cost}};
  }
  return json;
}

Accuracy accuracy_from(const Json& json) {
  Accuracy accuracy{.adequate = json.at("adequate").get<bool>()};
  for (const Json& scale : json.at("scales")) {
    accuracy.scales.push_back(
        {value_among<Accuracy::Scale::Source>(source_names, scale.at("source")),
         value_among<Wave>(kind_names, scale.at("wave")), number_at(scale, "wavelength"),
         number_at(scale, "gas_diffusivity"), number_at(scale, "added_diffusivity"),
         number_at(scale, "error")});
  }
  for (const Json& layer : json.at("layers")) {
    accuracy.layers.push_back({layer.at("place").get<std::string>(), layer.at("kind") == "stokes",
                               number_at(layer, "cells"), number_at(layer, "needed")});
  }
  return accuracy;
}

}  // namespace hlbm
