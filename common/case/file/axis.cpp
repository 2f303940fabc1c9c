#include "common/case/file/axis.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "common/case/file/values.hpp"
#include "common/io/text.hpp"

namespace hlbm {
namespace {

constexpr std::size_t most_axis_values = 10'000;

[[noreturn]] void reject(const Key& key, const std::string& problem) {
  throw InputError(fmt::format("the sweep of {} {}", key.name, problem));
}

void check_parts(const Key& key, const Written& range) {
  const std::vector<std::string_view> parts{"from", "to", "count", "scale"};
  for (const Written& item : range.items) {
    if (std::find(parts.begin(), parts.end(), item.name) != parts.end()) continue;
    reject(key, fmt::format("has an unknown key {}; a range takes {}", excerpt(item.name),
                            either_of(parts)));
  }
}

/// A part of a range, read as a value of `type`.
std::optional<Value> read_part(Key type, const Written& range, std::string_view part,
                               const Scope& scope) {
  const std::string name = fmt::format("{}.{}", type.name, part);
  type.name = name;
  for (const Written& item : range.items) {
    if (item.name != part) continue;
    Value value = read_value(type, item, scope);
    if (!is_deferred(type, value)) return value;
    throw InputError(
        fmt::format("{} = {} rests on other keys, which a range cannot; list the values", name,
                    excerpt(item.text)));
  }
  return std::nullopt;
}

Key like(Key key, Kind kind, Range range, std::vector<std::string_view> choices = {}) {
  key.kind = kind;
  key.range = range;
  key.choices = std::move(choices);
  return key;
}

Axis read_range(const Key& key, const Written& range, const Scope& scope) {
  if (key.kind != Kind::number && key.kind != Kind::integer && key.kind != Kind::choice_or_number &&
      key.kind != Kind::definition) {
    reject(key, "takes a list of values, not a range");
  }
  check_parts(key, range);
  const Key end = like(key, Kind::number, key.range);
  const auto from = read_part(end, range, "from", scope);
  const auto to = read_part(end, range, "to", scope);
  const auto count =
      read_part(like(key, Kind::integer, {1, most_axis_values}), range, "count", scope);
  const auto scale =
      read_part(like(key, Kind::choice, {}, {"linear", "log"}), range, "scale", scope);
  if (!from || !to || !count) {
    reject(key, "needs from, to and count, as in { from = 0.1, to = 1, count = 10 }");
  }

  Axis axis{std::string(key.name), {}, scale == Value(std::string("log"))};
  const double first = std::get<double>(*from);
  const double last = std::get<double>(*to);
  if (axis.logarithmic && (first <= 0 || last <= 0)) {
    reject(key, "is on a log scale, so from and to must be above 0");
  }
  const std::int64_t steps = std::get<std::int64_t>(*count) - 1;
  for (std::int64_t n = 0; n <= steps; ++n) {
    const double t = n == 0 ? 0 : static_cast<double>(n) / static_cast<double>(steps);
    double value = axis.logarithmic ? first * std::pow(last / first, t) : std::lerp(first, last, t);
    if (std::abs(value) < 1e-14 * std::abs(last - first) && !axis.logarithmic) value = 0;
    value = n == 0 ? first : n == steps ? last : tidied(value);
    if (key.kind == Kind::integer) {
      axis.values.emplace_back(std::int64_t{std::llround(value)});
    } else {
      axis.values.emplace_back(value);
    }
  }
  return axis;
}

Axis read_list(const Key& key, const Written& list, const Scope& scope) {
  const std::vector<Written> items = items_of(list);
  if (items.empty()) reject(key, "has no values");
  if (items.size() > most_axis_values) {
    reject(key, fmt::format("has {} values; the limit is {}", items.size(), most_axis_values));
  }
  Axis axis{std::string(key.name), {}};
  for (const Written& item : items) axis.values.push_back(read_value(key, item, scope));
  return axis;
}

}  // namespace

Axis read_axis(const Key& key, const Written& written, const Scope& scope) {
  const bool range = written.shape == Written::Shape::table;
  Axis axis = range ? read_range(key, written, scope) : read_list(key, written, scope);
  std::vector<Value> sorted = axis.values;
  std::sort(sorted.begin(), sorted.end());
  if (const auto twice = std::adjacent_find(sorted.begin(), sorted.end()); twice != sorted.end()) {
    const bool comma = !range && (key.kind == Kind::number || key.kind == Kind::choice_or_number);
    reject(key, fmt::format("has the value {} twice{}", excerpt(to_text(*twice)),
                            comma ? " (numbers take a decimal point, not a comma)" : ""));
  }
  return axis;
}

std::string to_toml(const CaseFile& file) {
  if (file.axes().empty()) return to_toml(file.base());
  // What is not given may differ from point to point, with the preset or the lattice.
  std::string toml;
  for (const Assignment& given : file.assignments()) {
    toml += fmt::format("{} = {}\n", toml_key(given.key->name), to_toml(given.value));
  }
  toml += "\n[sweep]\n";
  for (const Axis& axis : file.axes()) {
    std::vector<std::string> values;
    values.reserve(axis.values.size());
    for (const Value& value : axis.values) values.push_back(to_toml(value));
    toml += fmt::format("\"{}\" = [{}]\n", axis.key, fmt::join(values, ", "));
  }
  return toml;
}

}  // namespace hlbm
