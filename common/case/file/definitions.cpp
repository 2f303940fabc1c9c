#include "common/case/file/definitions.hpp"

#include <fmt/format.h>

#include <mutex>

#include "common/io/text.hpp"

namespace hlbm {
namespace {

Key make_definition_key(std::string_view full_name) {
  const std::string name(full_name.substr(define_prefix.size()));
  const auto get = [name](const Case& c) -> Value {
    const auto found = c.define.find(name);
    if (found == c.define.end()) return std::string();
    const std::optional<double> number = parse_number(found->second);
    return number && to_text(*number) == found->second ? Value(*number) : Value(found->second);
  };
  const auto set = [name](Case& c, const Value& value) { c.define[name] = to_text(value); };
  return {full_name, Kind::definition, {}, {}, {}, "for use in formulas", get, set};
}

std::string_view unswept(std::string_view key) {
  return key.substr(key.starts_with(sweep_prefix) ? sweep_prefix.size() : 0);
}

/// Empty for any other entry.
std::string defined_name(const Entry& entry) {
  const std::string_view key = unswept(entry.key);
  return std::string(key.starts_with(define_prefix) ? key.substr(define_prefix.size()) : "");
}

std::string all_text(const Written& written) {
  std::string text = written.text + ',';
  for (const Written& item : written.items) text += all_text(item);
  return text;
}

/// Whether its value may be, or hold, a formula.
bool takes_formulas(const Entry& entry) {
  const Key* key = find_key(unswept(entry.key));
  return key != nullptr && key->kind != Kind::text && key->kind != Kind::path;
}

void add_doubts(const Written& written, const Vocabulary& vocabulary, const Entry& entry,
                Complaints& complaints) {
  for (const Written& item : written.items) add_doubts(item, vocabulary, entry, complaints);
  if (!written.items.empty() || parse_number(written.text)) return;
  std::set<std::string> doubts;
  try {
    doubts = Formula(written.text, vocabulary).doubts();
  } catch (const InputError&) {
    return;  // It is a choice, or a fault that is reported where the value is needed.
  }
  for (const std::string& doubt : doubts) {
    complaints.warn(entry.place,
                    fmt::format("{} = \"{}\": {}", entry.key, excerpt(written.text), doubt));
  }
}

}  // namespace

const Key* definition_key(std::string_view name) {
  if (!name.starts_with(define_prefix) || !is_formula_name(name.substr(define_prefix.size()))) {
    return nullptr;
  }
  static std::mutex mutex;
  static std::map<std::string, Key> keys;
  const std::lock_guard lock(mutex);
  const auto [entry, added] = keys.try_emplace(std::string(name));
  if (added) entry->second = make_definition_key(entry->first);
  return &entry->second;
}

Scope scope_of(const std::vector<Entry>& entries) {
  Scope scope = open_scope();
  for (const Entry& entry : entries) {
    const std::string name = defined_name(entry);
    if (name.empty()) continue;
    if (entry.key.starts_with(sweep_prefix)) {
      scope.swept.insert(name);
    } else if (entry.place == "--set") {
      scope.swept.erase(name);
    }
    // A swept name only has to be readable until its point is known.
    scope.vocabulary.definitions[name] = scope.swept.contains(name) ? "1" : entry.value.text;
  }
  return scope;
}

void check_definitions(const std::vector<Entry>& entries, const Scope& scope,
                       Complaints& complaints) {
  std::string formulas;
  for (const Entry& entry : entries) {
    if (takes_formulas(entry)) formulas += all_text(entry.value);
  }
  Vocabulary vocabulary = scope.vocabulary;
  vocabulary.variables = {"x", "y", "z", "t"};
  const std::set<std::string> used = names_used(formulas, vocabulary.definitions).defined;
  for (const Entry& entry : entries) {
    const std::string name = defined_name(entry);
    if (name.empty()) continue;
    if (name == "x" || name == "y") {
      complaints.fault(entry.place, fmt::format("define.{0} cannot be given, since {0} is the "
                                                "position; grid.origin moves it",
                                                name));
    }
    try {
      static_cast<void>(Formula(name, vocabulary));
    } catch (const InputError& error) {
      // A circle is met from each of its members, and any other fault lies in just one.
      const std::string text = error.what();
      const bool own = text.starts_with(fmt::format("in define.{} =", name));
      if (own || text.ends_with(name + " is defined by itself"))
        complaints.fault(entry.place, text);
    }
    if (!used.contains(name)) {
      complaints.warn(entry.place, fmt::format("define.{} has no effect: nothing uses it", name));
    }
  }
}

void doubt_formulas(const std::vector<Entry>& entries, const Scope& scope, Complaints& complaints) {
  Vocabulary vocabulary = scope.vocabulary;
  vocabulary.variables = {"x", "y", "z", "t"};
  std::set<std::string_view> overridden;
  for (std::size_t n = entries.size(); n-- > 0;) {
    const Entry& entry = entries[n];
    if (takes_formulas(entry) && !overridden.contains(unswept(entry.key)))
      add_doubts(entry.value, vocabulary, entry, complaints);
    if (entry.place == "--set") overridden.insert(unswept(entry.key));
  }
}

}  // namespace hlbm
