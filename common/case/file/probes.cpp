#include "common/case/file/probes.hpp"

#include <map>
#include <mutex>
#include <string>

#include "common/case/file/fields.hpp"
#include "common/io/text.hpp"

namespace hlbm {
namespace {

bool is_place_name(std::string_view name) {
  constexpr std::string_view allowed = "abcdefghijklmnopqrstuvwxyz0123456789_-";
  return !name.empty() && name.find_first_not_of(allowed) == std::string::npos;
}

/// The one key of this name, for a point that a case may lack.
const Key* place_key(std::string_view name, std::string_view help,
                     const std::function<std::optional<Position>(const Case&)>& get,
                     const std::function<void(Case&, const Position&)>& set) {
  static std::mutex mutex;
  static std::map<std::string, Key> keys;
  const std::lock_guard lock(mutex);
  const auto [entry, added] = keys.try_emplace(std::string(name));
  if (!added) return &entry->second;
  const auto get_value = [get](const Case& c) {
    const auto place = get(c);
    if (!place) return Value(std::string());
    return Value(std::vector(place->begin(), place->begin() + written_axes(c)));
  };
  const auto set_value = [set](Case& c, const Value& value) {
    const auto [x, y] = from_value<std::array<double, 2>>(value);
    set(c, {x, y, has_three_axes(c) ? third_of(std::get<std::vector<double>>(value)) : 0});
  };
  entry->second = {entry->first, Kind::numbers, {}, {}, {}, help, get_value, set_value};
  return &entry->second;
}

}  // namespace

const Key* probe_key(std::string_view name) {
  if (!name.starts_with(probe_prefix)) return nullptr;
  const std::string probe(name.substr(probe_prefix.size()));
  if (!is_place_name(probe)) return nullptr;
  return place_key(
      name, "m; a point for the history",
      [probe](const Case& c) {
        return c.probes.contains(probe) ? std::optional(probe_position(c, probe)) : std::nullopt;
      },
      [probe](Case& c, const Position& place) {
        c.probes[probe] = {place[0], place[1]};
        c.probes_z.erase(probe);
        if (place[2] != 0) c.probes_z[probe] = place[2];
      });
}

const Key* line_key(std::string_view name) {
  if (!name.starts_with(line_prefix)) return nullptr;
  const std::string_view rest = name.substr(line_prefix.size());
  const std::string line(rest.substr(0, rest.find('.')));
  const std::string_view leaf = rest.substr(line.size());
  if (!is_place_name(line) || (leaf != ".from" && leaf != ".to")) return nullptr;
  const bool last = leaf == ".to";
  const auto end = last ? &Segment::to : &Segment::from;
  return place_key(
      name, "m; an end of the line",
      [=](const Case& c) {
        const bool given = c.lines.contains(line) && c.lines.at(line).*end;
        return given ? std::optional(ends_of(c.lines.at(line))[last ? 1 : 0]) : std::nullopt;
      },
      [=](Case& c, const Position& place) {
        Segment& segment = c.lines[line];
        segment.*end = {place[0], place[1]};
        (last ? segment.to_z : segment.from_z) = place[2];
      });
}

std::string line_key_fault(std::string_view name) {
  return excerpt(name) +
         " is no key of a line; in [lines], write NAME = { from = [x, y], to = [x, y] }, with only "
         "a to z, digits, _ and - in the name";
}

std::string probe_name_fault(std::string_view probe) {
  return "the name of the probe \"" + excerpt(probe) + "\" may have only a to z, digits, _ and -";
}

}  // namespace hlbm
