#include "common/case/file/boundary_keys.hpp"

#include <deque>
#include <map>
#include <mutex>
#include <string>

#include "common/case/file/fields.hpp"
#include "common/case/parts/parts.hpp"

namespace hlbm {
namespace {

/// The part of this name, or the side itself for an empty one.
const Boundary& find_part(const Case& c, Side side, const std::string& name) {
  static const Boundary none;
  const Boundary& whole = boundary_of(c, side);
  const auto found = std::ranges::find(whole.parts, name, &Boundary::name);
  return name.empty() ? whole : found == whole.parts.end() ? none : *found;
}

Boundary& find_or_add_part(Case& c, Side side, const std::string& name) {
  Boundary& whole = c.boundary.*side_members[index_of(side)];
  if (name.empty()) return whole;
  const auto place = std::ranges::lower_bound(whole.parts, name, {}, &Boundary::name);
  return place != whole.parts.end() && place->name == name
             ? *place
             : *whole.parts.insert(place, {.name = name});
}

template <BoundaryType... types>
bool is_any_of(const Case& /*c*/, const Boundary& b) {
  return ((b.type == types) || ...);
}

/// The keys of a side, or of a part of it. Their names last as long as the program.
const std::deque<Key>& keys_of_part(Side side, const std::string& part) {
  using enum BoundaryType;
  static std::mutex mutex;
  static std::deque<std::string> names;
  static std::map<std::pair<Side, std::string>, std::deque<Key>> all;
  const std::lock_guard lock(mutex);
  std::deque<Key>& keys = all[{side, part}];
  if (!keys.empty()) return keys;

  using Applies = bool (*)(const Case&, const Boundary&);
  const auto add = [&]<class T>(T Boundary::*member, const char* name, const char* help,
                                Applies applies, const char* to) {
    constexpr bool is_formula = std::is_same_v<T, std::string>;
    Key& key = keys.emplace_back(
        Key{names.emplace_back(side_key(side, {.name = part}, name)),
            is_formula ? Kind::formula : kind_of<T>(),
            std::is_same_v<T, double> ? not_negative : any,
            {},
            {},
            help,
            [=](const Case& c) { return to_value(find_part(c, side, part).*member); },
            [=](Case& c, const Value& value) {
              find_or_add_part(c, side, part).*member = from_value<T>(value);
            }});
    key.applies.holds = [=](const Case& c) { return applies(c, find_part(c, side, part)); };
    key.applies.text = to;
  };
  constexpr auto always = [](const Case&, const Boundary&) { return true; };
  constexpr auto moves = is_any_of<wall, inflow, farfield>;
  if (!part.empty())
    add(&Boundary::where, "where", "true where the part lies, in x and y", always, "");
  add(&Boundary::type, "type", "what lies beyond this side", always, "");
  constexpr auto types = names_of(BoundaryType{});
  keys.back().choices.assign(types.begin(), types.end());
  add(&Boundary::velocity_x, "velocity_x", "m/s, in x, y and t", moves,
      "to a wall, an inflow or a farfield");
  add(
      &Boundary::velocity_y, "velocity_y", "m/s, in x, y and t",
      [](const Case& c, const Boundary& b) { return planar.holds(c) && moves(c, b); },
      "to a wall, an inflow or a farfield in two or three dimensions");
  add(
      &Boundary::velocity_z, "velocity_z", "m/s, in x, y and t",
      [](const Case& c, const Boundary& b) { return has_three_axes(c) && moves(c, b); },
      "to a wall, an inflow or a farfield in three dimensions");
  add(&Boundary::density, "density", "kg/m³, in x, y and t", is_any_of<inflow, farfield>,
      "to an inflow or a farfield");
  add(&Boundary::pressure, "pressure", "Pa, in x, y and t", is_any_of<inflow, outflow, farfield>,
      "to an inflow, an outflow or a farfield; an inlet takes total_pressure");
  add(
      &Boundary::temperature, "temperature", "K, in x, y and t",
      [](const Case& c, const Boundary& b) { return is_thermal(c) && moves(c, b); },
      "to a wall, an inflow or a farfield of a thermal scheme");
  add(&Boundary::total_pressure, "total_pressure", "Pa, in x, y and t", is_any_of<inlet>,
      "to an inlet");
  add(
      &Boundary::total_temperature, "total_temperature", "K, in x, y and t",
      [](const Case& c, const Boundary& b) { return is_thermal(c) && b.type == inlet; },
      "to an inlet of a thermal scheme");
  add(
      &Boundary::relaxation, "relaxation", "how firmly the pressure is held",
      [](const Case& c, const Boundary& b) {
        return is_any_of<farfield, inlet>(c, b) || (b.type == outflow && !b.pressure.empty());
      },
      "to a farfield, an inlet, or an outflow with a pressure");
  if (part.empty()) {
    add(&Boundary::layer, "layer", "m; absorbs the sound that runs towards this side",
        is_any_of<inflow, outflow, farfield, inlet>, "to an open side");
  }
  return keys;
}

}  // namespace

std::vector<Key> boundary_keys() {
  std::vector<Key> keys;
  for (const Side side : all_sides)
    std::ranges::copy(keys_of_part(side, ""), std::back_inserter(keys));
  keys.insert(
      keys.end(),
      {formula_field<&Case::force, &Force::x>("force.x", "m/s², in x, y and t"),
       formula_field<&Case::force, &Force::y>("force.y", "m/s², in x, y and t", planar),
       formula_field<&Case::force, &Force::z>("force.z", "m/s², in x, y and t", spatial),
       formula_field<&Case::source, &Sources::mass>("source.mass", "kg/(m³ s), in x, y and t"),
       formula_field<&Case::source, &Sources::heat>("source.heat", "W/m³, in x, y and t",
                                                    thermal)});
  return keys;
}

const Key* part_key(std::string_view name) {
  for (const Side side : all_sides) {
    const std::string prefix = side_key(side, {}, "parts.");
    if (!name.starts_with(prefix)) continue;
    const std::string part(name.substr(prefix.size(), name.rfind('.') - prefix.size()));
    if (part.empty() ||
        part.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789_-") != std::string::npos)
      break;
    const std::deque<Key>& keys = keys_of_part(side, part);
    const auto found = std::ranges::find(keys, name, &Key::name);
    if (found != keys.end()) return &*found;
  }
  return nullptr;
}

std::vector<const Key*> part_keys(const Case& c) {
  std::vector<const Key*> keys;
  for (const Side side : all_sides) {
    for (const Boundary& part : boundary_of(c, side).parts) {
      for (const Key& key : keys_of_part(side, part.name)) keys.push_back(&key);
    }
  }
  return keys;
}

}  // namespace hlbm
