#include "common/case/file/inputs.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "common/case/file/axis.hpp"
#include "common/case/file/suggestions.hpp"
#include "common/case/file/values.hpp"

namespace hlbm {
namespace {

template <class Predicate>
void remove_keys(Inputs& inputs, Predicate unwanted) {
  const auto is_unwanted = [&](const Assignment& given) { return unwanted(*given.key); };
  std::erase_if(inputs.assignments, is_unwanted);
  std::erase_if(inputs.axis_starts, is_unwanted);
  std::erase_if(inputs.axes, [&](const Axis& axis) { return unwanted(*find_key(axis.key)); });
}

bool is_empty_section(const Entry& entry) {
  if (entry.value.shape != Written::Shape::table || !entry.value.items.empty()) return false;
  const auto inside = [&](const Key& key) { return key.name.starts_with(entry.key + '.'); };
  return entry.key == "sweep" || entry.key == "define" || entry.key == "probes" ||
         entry.key == "lines" || entry.key.ends_with(".parts") ||
         std::any_of(all_keys().begin(), all_keys().end(), inside);
}

void anchor_path(const Key& key, Value& value, const std::filesystem::path& folder) {
  if (key.kind != Kind::path || std::get<std::string>(value).empty()) return;
  value = std::filesystem::absolute(folder / std::get<std::string>(value)).string();
}

void check_conflicts(const Inputs& inputs, const Key& key, bool swept) {
  for (const auto* list : {&inputs.assignments, &inputs.axis_starts}) {
    for (const Assignment& earlier : *list) {
      if (earlier.key == &key && swept == (list == &inputs.axis_starts)) {
        throw InputError(fmt::format("{} is given twice, also at {}", key.name, earlier.place));
      }
      if (exclude_each_other(*earlier.key, key)) {
        throw InputError(fmt::format("{} and {} (at {}) exclude each other; give only one of them",
                                     key.name, earlier.key->name, earlier.place));
      }
    }
  }
}

void add_entry(Inputs& inputs, const Entry& entry, const std::filesystem::path& folder,
               const Scope& scope) {
  const bool swept = entry.key.starts_with(sweep_prefix);
  const std::string name = entry.key.substr(swept ? sweep_prefix.size() : 0);
  const Key* key = find_key(name);
  if (key == nullptr) throw InputError((swept ? "in [sweep], " : "") + unknown_key_message(name));
  // On the command line the last value counts.
  if (entry.place == "--set") remove_keys(inputs, [&](const Key& other) { return &other == key; });
  check_conflicts(inputs, *key, swept);
  if (swept) {
    Axis axis = read_axis(*key, entry.value, scope);
    for (Value& value : axis.values) anchor_path(*key, value, folder);
    inputs.axis_starts.push_back({key, axis.values[0], entry.place});
    inputs.axes.push_back(std::move(axis));
  } else {
    inputs.assignments.push_back({key, read_value(*key, entry.value, scope), entry.place});
    anchor_path(*key, inputs.assignments.back().value, folder);
  }
}

void yield_to_preset(Inputs& file, const Assignment& preset, Complaints& complaints) {
  Case chosen;
  preset.key->set(chosen, preset.value);
  if (chosen.scheme.preset == Preset::none) return;
  std::vector<std::string_view> lost;
  std::erase_if(file.assignments, [&](const Assignment& given) {
    if (!is_chosen_by_preset(*given.key) || to_text(given.value) == "auto") return false;
    if (given.value != given.key->get(chosen)) lost.push_back(given.key->name);
    return true;
  });
  if (lost.empty()) return;
  complaints.warn(preset.place, fmt::format("scheme.preset = {} replaces the file's {}",
                                            to_text(preset.value), fmt::join(lost, ", ")));
}

const Assignment* find_in(const Inputs& inputs, std::string_view name) {
  for (const auto* list : {&inputs.axis_starts, &inputs.assignments}) {
    for (const Assignment& given : *list) {
      if (given.key->name == name) return &given;
    }
  }
  return nullptr;
}

/// An override that would make three of them replaces the file's density, or else its temperature.
void yield_to_gas_law(Inputs& file, const Inputs& overrides) {
  const std::array names{"flow.density", "flow.temperature", "flow.pressure"};
  const auto overridden = [&](const char* name) { return find_in(overrides, name) != nullptr; };
  const auto given = [&](const char* name) { return overridden(name) || find_in(file, name); };
  if (std::none_of(names.begin(), names.end(), overridden)) return;
  for (const char* name : names) {
    if (!std::all_of(names.begin(), names.end(), given)) return;
    remove_keys(file, [&](const Key& key) { return key.name == name; });
  }
}

/// A new Mach number or angle keeps the rest of what the file's flow.velocity says.
void keep_rest_of_velocity(Inputs& file, const Inputs& overrides) {
  const Assignment* velocity = find_in(file, "flow.velocity");
  const std::array names{"flow.mach", "flow.angle", "flow.elevation"};
  const auto overridden = [&](const char* name) { return find_in(overrides, name) != nullptr; };
  if (velocity == nullptr || std::ranges::none_of(names, overridden)) return;
  const std::vector<Written> parts = items_of({.text = to_text(velocity->value)});
  const auto along = [&](std::size_t a) { return a < parts.size() ? parts[a].text : "0"; };
  const std::string level = fmt::format("hypot({}, {})", along(0), along(1));
  const std::array rest{fmt::format("hypot({}, {}) / c0", level, along(2)),
                        fmt::format("degrees(atan2({}, {}))", along(1), along(0)),
                        fmt::format("degrees(atan2({}, {}))", along(2), level)};
  const std::string place = velocity->place;
  for (std::size_t n = 0; n < std::max<std::size_t>(parts.size(), 2); ++n) {
    if (!overridden(names[n])) file.assignments.push_back({find_key(names[n]), rest[n], place});
  }
}

}  // namespace

Inputs read_inputs(const std::vector<Entry>& entries, const std::filesystem::path& folder,
                   const Scope& scope, Complaints& complaints) {
  constexpr std::size_t most_entries = 1000;
  Inputs inputs;
  // Those of the table do not count, since a run's own case file adds them all.
  const auto own = static_cast<std::size_t>(std::ranges::count_if(entries, [](const Entry& entry) {
    return std::ranges::find(all_keys(), entry.key, &Key::name) == all_keys().end();
  }));
  if (own > most_entries) {
    complaints.fault(entries[most_entries].place,
                     fmt::format("{} keys are given; the limit is {}", own, most_entries));
    return inputs;
  }
  for (const Entry& entry : entries) {
    try {
      if (!is_empty_section(entry)) add_entry(inputs, entry, folder, scope);
    } catch (const InputError& error) {
      complaints.fault(entry.place, error.what());
    }
  }
  return inputs;
}

Inputs merge(Inputs file, const Inputs& overrides, Complaints& complaints) {
  keep_rest_of_velocity(file, overrides);
  yield_to_gas_law(file, overrides);
  for (const auto* list : {&overrides.assignments, &overrides.axis_starts}) {
    for (const Assignment& given : *list) {
      remove_keys(file, [&](const Key& key) {
        return &key == given.key || exclude_each_other(key, *given.key);
      });
    }
  }
  for (const Assignment& given : overrides.assignments) {
    if (given.key->name == "scheme.preset") yield_to_preset(file, given, complaints);
  }
  const auto append = [](auto& to, const auto& from) {
    to.insert(to.end(), from.begin(), from.end());
  };
  append(file.assignments, overrides.assignments);
  append(file.axes, overrides.axes);
  append(file.axis_starts, overrides.axis_starts);
  return file;
}

}  // namespace hlbm
