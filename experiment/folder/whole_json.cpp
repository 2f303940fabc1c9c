#include "experiment/folder/whole_json.hpp"

#include <array>
#include <nlohmann/json.hpp>
#include <utility>

#include <cmath>

namespace hlbm {
namespace {

constexpr std::array<std::pair<const char*, double WholeVerdict::Site::*>, 5> site_numbers{
    {{"mach", &WholeVerdict::Site::mach},
     {"angle", &WholeVerdict::Site::angle},
     {"growth", &WholeVerdict::Site::growth},
     {"frequency", &WholeVerdict::Site::frequency},
     {"wavelength", &WholeVerdict::Site::wavelength}}};

}  // namespace

nlohmann::ordered_json whole_json(const WholeVerdict& whole) {
  using Object = nlohmann::ordered_json;
  Object json{{"stable", whole.stable},
              {"max_growth", whole.max_growth},
              {"place", whole.max_growth > 0 ? Object(whole.sites.front().place) : Object()},
              {"gain", whole.gain},
              {"sites", Object::array()},
              {"reflections", Object::object()}};
  for (const WholeVerdict::Site& site : whole.sites) {
    Object& row =
        json["sites"].emplace_back(Object{{"place", site.place}, {"position", site.position}});
    if (!std::isnan(site.z)) row["position"].push_back(site.z);
    for (const auto& [name, member] : site_numbers) row[name] = site.*member;
  }
  for (const WholeVerdict::Reflection& r : whole.reflections) {
    json["reflections"][r.side] = {
        {"angles", r.angles}, {"wavelengths", r.wavelengths}, {"ratios", r.ratios}};
  }
  return json;
}

WholeVerdict whole_from(const nlohmann::ordered_json& json) {
  WholeVerdict whole{json.at("stable").get<bool>(), 0, json.at("gain").get<double>()};
  for (const auto& row : json.at("sites")) {
    WholeVerdict::Site& site = whole.sites.emplace_back();
    row.at("place").get_to(site.place);
    row.at("position").get_to(site.position);
    if (row.at("position").size() > 2) row.at("position")[2].get_to(site.z);
    for (const auto& [name, member] : site_numbers)
      site.*member = row.at(name).is_null() ? no_value : row.at(name).get<double>();
  }
  if (whole.sites.empty()) return {};
  whole.max_growth = whole.sites.front().growth;
  return whole;
}

}  // namespace hlbm
