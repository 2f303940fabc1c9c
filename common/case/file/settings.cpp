#include "common/case/file/settings.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "common/case/file/body_keys.hpp"
#include "common/case/file/boundary_keys.hpp"
#include "common/case/file/choices.hpp"
#include "common/case/file/keys.hpp"
#include "common/case/places.hpp"
#include "common/io/text.hpp"

namespace hlbm {
namespace {

bool has_effect(const Key& key, const Case& c) {
  return key.applies.holds(c) && !is_displaced(key, c);
}

std::string toml_string(std::string_view text) {
  std::string result = "\"";
  for (const char c : text) {
    const auto byte = static_cast<unsigned char>(c);
    if (c == '"' || c == '\\') result += '\\';
    result += byte < 0x20 || byte == 0x7f ? fmt::format("\\u{:04X}", byte) : std::string(1, c);
  }
  return result + '"';
}

/// The keys of the table, with the definitions, parts, bodies, probes and lines of either case.
std::vector<const Key*> keys_of(const Case& first, const Case& second) {
  auto definitions = first.define;
  definitions.insert(second.define.begin(), second.define.end());
  std::vector<const Key*> keys;
  for (const Key& key : all_keys()) keys.push_back(&key);
  auto place = keys.begin() + 1;  // The title stands outside any section.
  for (const auto& entry : definitions) {
    if (const Key* key = find_key("define." + entry.first)) place = keys.insert(place, key) + 1;
  }
  for (const Case* c : {&first, &second}) {
    for (const auto& named : {part_keys(*c), body_keys(*c)}) {
      for (const Key* key : named) {
        if (std::ranges::count(keys, key) == 0) keys.push_back(key);
      }
    }
  }
  auto probes = first.probes;
  probes.insert(second.probes.begin(), second.probes.end());
  for (const auto& entry : probes) {
    if (const Key* key = find_key("probes." + entry.first)) keys.push_back(key);
  }
  auto lines = first.lines;
  lines.insert(second.lines.begin(), second.lines.end());
  for (const auto& entry : lines) {
    for (const char* end : {".from", ".to"}) {
      if (const Key* key = find_key("lines." + entry.first + end)) keys.push_back(key);
    }
  }
  return keys;
}

/// The table's help speaks of a plane.
std::string help_of(const Key& key, const Case& c) {
  std::string help(key.help);
  if (!has_three_axes(c)) return help;
  help = replaced(replaced(help, "x and y", "x, y and z"), "x, y and t", "x, y, z and t");
  return replaced(replaced(help, "one or two dim", "three dim"), "are square", "are cubes");
}

std::string text_of(const Key& key, const Case& c) {
  return has_effect(key, c) ? to_text(key.get(c)) : std::string(not_used);
}

}  // namespace

std::string to_text(const Value& value) {
  if (const auto* list = std::get_if<std::vector<std::int64_t>>(&value)) {
    return fmt::format("[{}]", fmt::join(*list, ", "));
  }
  if (const auto* list = std::get_if<std::vector<double>>(&value)) {
    return fmt::format("[{}]", fmt::join(*list, ", "));
  }
  if (const auto* text = std::get_if<std::string>(&value)) return *text;
  if (const auto* number = std::get_if<double>(&value)) return fmt::format("{}", *number);
  if (const auto* integer = std::get_if<std::int64_t>(&value)) return std::to_string(*integer);
  return std::get<bool>(value) ? "true" : "false";
}

std::string to_toml(const Value& value) {
  const auto* text = std::get_if<std::string>(&value);
  return text ? toml_string(*text) : to_text(value);
}

std::string toml_key(std::string_view name) {
  if (std::all_of(name.begin(), name.end(), [](char c) { return (c & 0x80) == 0; })) {
    return std::string(name);
  }
  const std::size_t start = name.rfind('.') + 1;
  return std::string(name.substr(0, start)) + toml_string(name.substr(start));
}

std::vector<Setting> settings_of(const Case& c) {
  std::vector<Setting> settings;
  for (const Key* key : keys_of(c, c)) {
    if (has_effect(*key, c)) settings.push_back({std::string(key->name), key->get(c)});
  }
  return settings;
}

std::vector<Difference> differences(const Case& first, const Case& second) {
  std::vector<Difference> found;
  for (const Key* key : keys_of(first, second)) {
    Difference difference{std::string(key->name), text_of(*key, first), text_of(*key, second)};
    if (difference.first != difference.second) found.push_back(std::move(difference));
  }
  return found;
}

// A preset replaces the keys of the file, so those that differ from its own follow it.
std::vector<std::string> overrides_between(const Case& from, const Case& to) {
  Case start = from;
  std::vector<std::string> overrides;
  if (to.scheme.preset != from.scheme.preset) {
    overrides.push_back(fmt::format("scheme.preset={}", name_of(to.scheme.preset)));
    Case named;
    named.scheme = preset_scheme(to.scheme.preset);
    for (const Key& key : all_keys()) {
      if (is_chosen_by_preset(key) && key.name != "scheme.preset") key.set(start, key.get(named));
    }
    start.scheme.preset = to.scheme.preset;
    start.scheme.theta = start.scheme.sigma =
        automatic;  // A file's "auto" would outlast the preset.
  }
  for (const Key* key : keys_of(start, to)) {
    if (has_effect(*key, to) && (is_displaced(*key, start) || key->get(start) != key->get(to)))
      overrides.push_back(fmt::format("{}={}", key->name, to_text(key->get(to))));
  }
  return overrides;
}

Case with_preset(const Case& c, Preset preset) {
  Case open = c, result = c;
  open.scheme = preset_scheme(c.scheme.preset);
  result.scheme = preset_scheme(preset);
  for (const Key& key : all_keys()) {
    if (!key.name.starts_with("scheme.")) continue;
    const bool beside_auto = c.scheme.preset == Preset::automatic && key.get(c) != key.get(open);
    if (beside_auto || !is_chosen_by_preset(key)) key.set(result, key.get(c));
  }
  if (!is_thermal(c)) result.scheme.energy = Energy::none;
  return result;
}

std::string to_toml(const Case& c) {
  Case defaults;
  defaults.scheme = preset_scheme(c.scheme.preset);
  defaults.scheme.lattice = c.scheme.lattice;
  std::string toml;
  std::string_view section;
  for (const Key* row : keys_of(c, c)) {
    const Key& key = *row;
    const Value value = key.get(c);
    // A key without effect is kept where it was changed, so that the file gives exactly this case.
    if (is_displaced(key, c) || (!key.applies.holds(c) && value == key.get(defaults))) continue;
    if (c.scheme.preset == Preset::automatic && is_left_to_auto(key, value)) continue;
    const std::size_t start = key.name.rfind('.') + 1;  // 0 for a key outside any section
    if (start > 0 && section != key.name.substr(0, start - 1)) {
      section = key.name.substr(0, start - 1);
      toml += fmt::format("\n[{}]\n", section);
    }
    const std::string line =
        fmt::format("{} = {}", toml_key(key.name.substr(start)), to_toml(value));
    toml += fmt::format("{:<34}  # {}\n", line, help_of(key, c));
  }
  return toml;
}

std::string_view name_of(Lattice value) { return spelling_of(value); }
std::string_view name_of(Collision value) { return spelling_of(value); }
std::string_view name_of(Energy value) { return spelling_of(value); }
std::string_view name_of(Form value) { return spelling_of(value); }
std::string_view name_of(Integrator value) { return spelling_of(value); }
std::string_view name_of(Limiter value) { return spelling_of(value); }
std::string_view name_of(MachCorrection value) { return spelling_of(value); }
std::string_view name_of(Preset value) { return spelling_of(value); }
std::string_view name_of(Wave value) { return spelling_of(value); }
std::string_view name_of(InitialType value) { return spelling_of(value); }
std::string_view name_of(ShareScaling value) { return spelling_of(value); }

}  // namespace hlbm
