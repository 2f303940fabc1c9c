#include "experiment/folder/bodies_json.hpp"

#include <nlohmann/json.hpp>

#include "common/case/places.hpp"

namespace hlbm {
namespace {

using BodyJson = nlohmann::ordered_json;

double body_number(const BodyJson& json) { return json.is_null() ? no_value : json.get<double>(); }

BodyJson coefficients_json(const BodyLoads::Coefficients& of) {
  return {{"drag", of.drag}, {"lift", of.lift}, {"moment", of.moment}};
}

BodyLoads::Coefficients coefficients_from(const BodyJson& json) {
  return {body_number(json.at("drag")), body_number(json.at("lift")),
          body_number(json.at("moment"))};
}

/// A lone number is the component along z.
std::array<double, 3> vector_from(const BodyJson& json) {
  if (!json.is_array()) return {0, 0, body_number(json)};
  return {body_number(json.at(0)), body_number(json.at(1)),
          json.size() > 2 ? body_number(json[2]) : 0};
}

}  // namespace

BodyJson bodies_json(const Case& c, const std::vector<BodyLoads>& bodies) {
  const auto list = [&](const std::array<double, 3>& vector) {
    return std::vector(vector.begin(), vector.begin() + written_axes(c));
  };
  BodyJson all;
  for (const BodyLoads& body : bodies) {
    BodyJson& json = all[body.name];
    json = {{"force", list(body.force)},
            {"torque", has_three_axes(c) ? BodyJson(body.torque) : BodyJson(body.torque[2])},
            {"heat_flow", body.heat_flow},
            {"mass_leak", body.mass_leak},
            {"leaked", body.leaked},
            {"coefficients", coefficients_json(body.coefficients)},
            {"strouhal", body.shedding ? body.shedding->strouhal : no_value}};
    if (body.mean) json["mean"] = coefficients_json(*body.mean);
    if (const auto& shedding = body.shedding) {
      json["shedding"] = {{"frequency", shedding->frequency},
                          {"periods", shedding->periods},
                          {"settled", shedding->settled},
                          {"amplitude", coefficients_json(shedding->amplitude)}};
    }
    json["reference"] = {{"length", body.reference_length},
                         {"area", body.reference_area},
                         {"speed", body.reference_speed},
                         {"pivot", list(body.pivot)}};
  }
  return all;
}

std::vector<BodyLoads> bodies_from(const BodyJson& json) {
  std::vector<BodyLoads> bodies;
  for (const auto& item : json.items()) {
    const BodyJson& one = item.value();
    const BodyJson& reference = one.at("reference");
    BodyLoads body{.name = item.key(),
                   .force = vector_from(one.at("force")),
                   .torque = vector_from(one.at("torque")),
                   .heat_flow = body_number(one.at("heat_flow")),
                   .mass_leak = body_number(one.at("mass_leak")),
                   .coefficients = coefficients_from(one.at("coefficients")),
                   .leaked = body_number(one.at("leaked")),
                   .reference_length = body_number(reference.at("length")),
                   .reference_area = body_number(reference.at("area")),
                   .reference_speed = body_number(reference.at("speed")),
                   .pivot = vector_from(reference.at("pivot"))};
    if (one.contains("mean")) body.mean = coefficients_from(one["mean"]);
    if (one.contains("shedding")) {
      const BodyJson& shedding = one["shedding"];
      body.shedding = {body_number(shedding.at("frequency")), body_number(one.at("strouhal")),
                       shedding.at("periods").get<int>(), shedding.at("settled").get<bool>(),
                       coefficients_from(shedding.at("amplitude"))};
    }
    bodies.push_back(std::move(body));
  }
  return bodies;
}

}  // namespace hlbm
