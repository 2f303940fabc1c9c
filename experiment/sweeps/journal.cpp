#include "experiment/sweeps/journal.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>
#include <sstream>

#include "common/case/file/keys.hpp"
#include "common/io/files.hpp"
#include "common/io/text.hpp"

namespace hlbm {
namespace {

using nlohmann::json;

constexpr const char* format_name = "hlbm study";
constexpr const char* remedy = "choose another folder with --out, or start again with --force";

bool bears_on_limits(std::string_view key) {
  if (key == "flow.mach" || key == "flow.angle" || key == "scheme.preset") return false;
  return key.starts_with("gas.") || key.starts_with("flow.") || key.starts_with("grid.") ||
         key.starts_with("scheme.") || key.starts_with("study.");
}

/// The value of each key that bears on the limits, as text; a list for a swept key.
json describe(const CaseFile& study) {
  json keys = json::object();
  for (const Key& key : all_keys()) {
    if (bears_on_limits(key.name)) keys[std::string(key.name)] = to_text(key.get(study.base()));
  }
  json order = json::array();
  for (const Axis& axis : study.axes()) {
    std::string values;
    for (const Value& value : axis.values) values += (values.empty() ? "" : ", ") + to_text(value);
    keys[axis.key] = "[" + values + "]";
    order.push_back(axis.key);
  }
  return {
      {"format", format_name}, {"version", study_format_version}, {"keys", keys}, {"sweep", order}};
}

/// The first way in which two studies differ; empty if they are the same.
std::string difference(const json& stored, const json& wanted) {
  json keys = stored.at("keys");
  // A key that an older hlbm did not know had its default.
  for (const Key& key : all_keys()) {
    if (bears_on_limits(key.name)) keys.emplace(key.name, to_text(key.get(Case{})));
  }
  for (const auto& item : wanted.at("keys").items()) {
    const std::string was = keys.value(item.key(), "not swept");
    if (was == item.value().get<std::string>()) continue;
    return fmt::format("{} was {} and is now {}", item.key(), excerpt(was),
                       excerpt(item.value().get<std::string>()));
  }
  if (stored.at("sweep") == wanted.at("sweep")) return {};
  return fmt::format("the swept keys were {} and are now {}", stored.at("sweep").dump(),
                     wanted.at("sweep").dump());
}

/// Why the study cannot go on from a journal with this first line; empty if it can.
std::string objection(const std::string& line, const json& wanted) {
  constexpr const char* foreign = "is not the record of a study, or is damaged";
  try {
    const json stored = json::parse(line);
    if (stored.at("format").get<std::string>() != format_name) return foreign;
    if (const int version = stored.at("version"); version > study_format_version) {
      return fmt::format("has format version {}, and this hlbm reads only up to {}", version,
                         study_format_version);
    }
    const std::string changed = difference(stored, wanted);
    return changed.empty() ? "" : "holds another study: " + changed;
  } catch (const json::exception&) {
    return foreign;
  }
}

}  // namespace

Journal::Journal(const std::filesystem::path& folder, const CaseFile& study, bool afresh,
                 const Monitor& monitor)
    : path_(folder / file_name), limits_(study.points()) {
  const json description = describe(study);
  std::string kept = description.dump(-1, ' ', false, json::error_handler_t::replace) + '\n';
  if (!afresh && std::filesystem::exists(path_)) {
    std::istringstream lines(read_whole_file(path_));
    std::string line;
    std::getline(lines, line);
    if (const std::string why = objection(line, description); !why.empty()) {
      throw InputError(fmt::format("{} {}; {}", path_.string(), why, remedy));
    }
    int damaged = 0;
    while (std::getline(lines, line)) {
      if (take_in(line)) {
        kept += line + '\n';
      } else {
        ++damaged;
      }
    }
    if (damaged > 0) {
      monitor.warn(fmt::format("{}: computing again the points of {} damaged line(s)",
                               path_.string(), damaged));
    }
  }
  write_atomically(path_, kept, Durability::machine);
}

std::string Journal::line_of(std::size_t point, const MachLimit& limit) {
  json line{{"point", point}, {"max_mach", limit.max_mach}};
  if (limit.at_ceiling) line["at_ceiling"] = true;
  if (limit.unstable_below) line["unstable_below"] = *limit.unstable_below;
  return line.dump();
}

void Journal::append(const std::string& line) {
  append_to_file(path_, line + '\n');
  take_in(line);
}

bool Journal::take_in(const std::string& line) {
  try {
    const json entry = json::parse(line);
    const std::size_t point = entry.at("point");
    if (point >= limits_.size()) return false;
    MachLimit limit{entry.at("max_mach"), entry.value("at_ceiling", false), std::nullopt};
    if (entry.contains("unstable_below"))
      limit.unstable_below = entry["unstable_below"].get<double>();
    limits_[point] = limit;
    return true;
  } catch (const json::exception&) {
    return false;
  }
}

}  // namespace hlbm
