#include "common/case/file/probes.hpp"

#include <map>
#include <mutex>
#include <string>

#include "common/case/file/fields.hpp"
#include "common/io/text.hpp"

namespace hlbm {

const Key* probe_key(std::string_view name) {
  if (!name.starts_with(probe_prefix)) return nullptr;
  const std::string probe(name.substr(probe_prefix.size()));
  constexpr std::string_view allowed = "abcdefghijklmnopqrstuvwxyz0123456789_-";
  if (probe.empty() || probe.find_first_not_of(allowed) != std::string::npos) return nullptr;

  static std::mutex mutex;
  static std::map<std::string, Key> keys;
  const std::lock_guard lock(mutex);
  const auto [entry, added] = keys.try_emplace(std::string(name));
  if (!added) return &entry->second;
  const auto get = [probe](const Case& c) -> Value {
    const auto found = c.probes.find(probe);
    return found == c.probes.end() ? Value(std::string()) : to_value(found->second);
  };
  const auto set = [probe](Case& c, const Value& value) {
    c.probes[probe] = from_value<std::array<double, 2>>(value);
  };
  entry->second = {entry->first, Kind::numbers, {}, {}, {}, "m; a point for the history", get, set};
  return &entry->second;
}

std::string probe_name_fault(std::string_view probe) {
  return "the name of the probe \"" + excerpt(probe) + "\" may have only a to z, digits, _ and -";
}

}  // namespace hlbm
