#include "common/case/file/document.hpp"

#include <fmt/format.h>
#include <toml++/toml.h>

#include <algorithm>
#include <sstream>

#include "common/case/file/keys.hpp"
#include "common/case/file/syntax.hpp"
#include "common/io/text.hpp"

namespace hlbm {
namespace {

/// R and r are two names in [define].
std::string normal_key(std::string_view written_key) {
  const std::string_view key = trimmed(written_key);
  std::string lower = lower_case(key);
  for (const std::string_view prefix : {"define.", "sweep.define."}) {
    if (lower.starts_with(prefix)) return std::string(prefix).append(key.substr(prefix.size()));
  }
  return lower;
}

std::string scalar_text(const toml::node& node) {
  if (const auto* text = node.as_string()) return text->get();
  if (const auto* integer = node.as_integer()) return to_text(integer->get());
  if (const auto* number = node.as_floating_point()) return to_text(number->get());
  if (const auto* boolean = node.as_boolean()) return to_text(boolean->get());
  std::ostringstream date;
  date << toml::toml_formatter(node);
  return date.str();
}

Written written(const toml::node& node) {
  Written value;
  if (const auto* list = node.as_array()) {
    value.shape = Written::Shape::list;
    for (const toml::node& item : *list) value.items.push_back(written(item));
  } else if (const auto* table = node.as_table()) {
    value.shape = Written::Shape::table;
    for (const auto& [name, item] : *table) {
      value.items.push_back(written(item));
      value.items.back().name = normal_key(name.str());
    }
  } else {
    value.text = scalar_text(node);
  }
  return value;
}

/// Whether a table of this name holds keys, rather than being the value of one.
bool is_section(const std::string& key) {
  const std::string_view inner = std::string_view(key).substr(key.starts_with("sweep.") ? 6 : 0);
  if (inner.find('.') == std::string_view::npos) return find_key(inner) == nullptr;
  if (find_key(std::string(inner) + ".from") != nullptr) return true;  // One of [lines].
  if (inner.starts_with("body.")) return std::ranges::count(inner, '.') == 1;
  // The parts of a side, and each of them, whatever its name.
  const std::size_t parts = inner.starts_with("boundary.") ? inner.find(".parts") : inner.npos;
  if (parts != inner.npos) return std::count(inner.begin() + parts, inner.end(), '.') <= 2;
  const auto inside = [&](const Key& row) {
    return row.name.starts_with(std::string(inner) + '.');
  };
  return std::any_of(all_keys().begin(), all_keys().end(), inside);
}

using PlacedEntry = std::pair<toml::source_position, Entry>;

void collect(const toml::table& table, const std::string& prefix, const std::string& file,
             std::vector<PlacedEntry>& entries) {
  for (const auto& [name, node] : table) {
    const std::string key = normal_key(prefix + excerpt(trimmed(name.str())));
    if (node.is_table() && is_section(key) && !node.as_table()->empty()) {
      collect(*node.as_table(), key + '.', file, entries);
    } else {
      const toml::source_position start = name.source().begin;
      entries.emplace_back(start,
                           Entry{key, written(node), fmt::format("{}:{}", file, start.line)});
    }
  }
}

/// The parser stops at the first error, so each is mended or blanked, and the text parsed again.
toml::table parse_all(const std::string& text, const std::string& name, Complaints& complaints) {
  constexpr std::size_t most_bytes_parsed = 8 << 20;
  Source source(text, name);
  const std::size_t attempts = std::min<std::size_t>(200, most_bytes_parsed / (text.size() + 1));
  for (std::size_t attempt = 0; attempt < attempts; ++attempt) {
    if (!source.is_safe_to_parse(complaints)) return {};
    try {
      return toml::parse(source.text());
    } catch (const toml::parse_error& error) {
      if (!source.recover(error.source().begin.line, error.description(), complaints)) return {};
    }
  }
  complaints.fault(name, "too many lines are not TOML; is this a case file?");
  return {};
}

std::optional<Written> toml_value(const std::string& text) {
  Complaints ignored;
  const Source source("value = " + text, "");
  if (!source.is_safe_to_parse(ignored)) return std::nullopt;
  try {
    const toml::table table = toml::parse(source.text());
    return written(*table.get("value"));
  } catch (const toml::parse_error&) {
    return std::nullopt;
  }
}

}  // namespace

std::vector<Entry> read_document(const std::string& text, const std::string& name,
                                 Complaints& complaints) {
  std::vector<PlacedEntry> placed;
  collect(parse_all(text, name, complaints), "", name, placed);
  std::sort(placed.begin(), placed.end(),
            [](const PlacedEntry& a, const PlacedEntry& b) { return a.first < b.first; });
  std::vector<Entry> entries;
  entries.reserve(placed.size());
  for (PlacedEntry& entry : placed) entries.push_back(std::move(entry.second));
  return entries;
}

std::optional<Entry> read_override(std::string_view text, Complaints& complaints) {
  const std::string whole = decode_text(text).utf8;
  const std::size_t equals = whole.find('=');
  if (equals == std::string::npos) {
    complaints.fault("--set", fmt::format("\"{}\" has no value; write section.key=value, as in "
                                          "scheme.sigma=0.5",
                                          excerpt(whole)));
    return std::nullopt;
  }
  const std::string given(trimmed(std::string_view(whole).substr(equals + 1)));
  Entry entry{replaced(normal_key(whole.substr(0, equals)), "\"", ""), {.text = given}, "--set"};
  const bool quoted =
      given.size() > 1 && (given[0] == '"' || given[0] == '\'') && given.back() == given.front();
  if (quoted || given.starts_with('[') || given.starts_with('{')) {
    entry.value = toml_value(given).value_or(entry.value);
    if (entry.value.shape != Written::Shape::scalar) entry.value.text = given;
  }
  return entry;
}

}  // namespace hlbm
