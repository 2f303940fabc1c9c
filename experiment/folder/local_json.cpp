#include "experiment/folder/local_json.hpp"

#include <array>
#include <nlohmann/json.hpp>
#include <utility>
#include <vector>

namespace hlbm {
namespace {

using FrozenGas = LocalVerdict::State;

constexpr std::array<std::pair<const char*, double FrozenGas::*>, 7> state_numbers{
    {{"mach", &FrozenGas::mach},
     {"angle", &FrozenGas::angle},
     {"density", &FrozenGas::density},
     {"temperature", &FrozenGas::temperature},
     {"theta", &FrozenGas::theta},
     {"tau", &FrozenGas::tau},
     {"cfl", &FrozenGas::cfl}}};
constexpr std::array<std::pair<const char*, double LocalVerdict::*>, 5> verdict_numbers{
    {{"max_growth", &LocalVerdict::max_growth},
     {"gain", &LocalVerdict::gain},
     {"share", &LocalVerdict::share},
     {"max_cfl", &LocalVerdict::max_cfl},
     {"shock_mach", &LocalVerdict::shock_mach}}};

}  // namespace

nlohmann::ordered_json local_json(const LocalVerdict& local) {
  nlohmann::ordered_json json{{"stable", local.stable}};
  for (const auto& [name, member] : verdict_numbers) json[name] = local.*member;
  json["k"] = local.k;
  json["position"] = local.position;
  for (const auto& [name, member] : state_numbers) json["state"][name] = local.state.*member;
  if (local.position.size() == 3) json["state"]["elevation"] = local.state.elevation;
  json["after_jump"] = local.after_jump;
  json["outruns_fallback"] = local.outruns_fallback;
  json["max_diffusion"] = local.max_diffusion;
  json["outruns_diffusion"] = local.outruns_diffusion;
  return json;
}

LocalVerdict local_from(const nlohmann::ordered_json& json) {
  const auto number = [](const auto& value) {
    return value.is_null() ? no_value : value.template get<double>();
  };
  LocalVerdict local{json.at("stable").get<bool>()};
  for (const auto& [name, member] : verdict_numbers) local.*member = number(json.at(name));
  local.k = Wavenumber(json.at("k").get<std::vector<double>>());
  local.position = Coordinates<double>(json.at("position").get<std::vector<double>>());
  local.state.elevation = json.at("state").value("elevation", 0.0);
  for (const auto& [name, member] : state_numbers)
    local.state.*member = number(json.at("state").at(name));
  json.at("after_jump").get_to(local.after_jump);
  json.at("outruns_fallback").get_to(local.outruns_fallback);
  if (json.contains("max_diffusion")) local.max_diffusion = number(json["max_diffusion"]);
  local.outruns_diffusion = json.value("outruns_diffusion", false);
  return local;
}

}  // namespace hlbm
