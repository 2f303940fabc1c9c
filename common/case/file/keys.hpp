// The table of keys, which drives loading, checking, listing and writing a case.
#pragma once

#include <functional>
#include <limits>
#include <span>
#include <string_view>
#include <vector>

#include "common/case/file/settings.hpp"

namespace hlbm {

enum class Kind {
  boolean,
  integer,
  number,
  choice,
  choice_or_number,
  text,
  path,
  integers,  ///< one for each axis
  numbers,   ///< one for each axis
  formula,
  definition,  ///< a number or a formula
};

struct Range {
  double low = -std::numeric_limits<double>::infinity();
  double high = std::numeric_limits<double>::infinity();
  bool low_excluded = false;
};

/// When a key has an effect.
struct Condition {
  bool (*holds)(const Case&) = [](const Case&) { return true; };
  std::string_view text{};  ///< ends the sentence "It applies only ..."
};

/// The same for a key whose condition has to know which key it is.
struct AnyCondition {
  AnyCondition(Condition condition = {}) : holds(condition.holds), text(condition.text) {}

  std::function<bool(const Case&)> holds;
  std::string_view text;
};

struct Key {
  std::string_view name;
  Kind kind;
  Range range;
  std::vector<std::string_view> choices;
  AnyCondition applies;
  std::string_view help;
  std::function<Value(const Case&)> get;
  std::function<void(Case&, const Value&)> set;
  /// A Case does not keep this key: restatements.hpp turns it into others, and `set` does nothing.
  bool restates = false;
};

inline bool is_thermal(const Case& c) { return c.scheme.energy != Energy::none; }

/// In the order of a case file.
std::span<const Key> all_keys();

/// Null if there is none. `name` is in lower case, but for the NAME of "define.NAME".
const Key* find_key(std::string_view name);

/// Whether two different keys state the same thing, so that a case may give only one.
bool exclude_each_other(const Key& a, const Key& b);

/// Whether a preset has a view on this key. The lattice and the treatment of shocks go with the
/// flow instead.
bool is_chosen_by_preset(const Key& key);

/// Whether the preset "auto" is free to replace this value, which is the one that it starts from.
bool is_left_to_auto(const Key& key, const Value& value);

/// Whether the case gives another key in place of this one, or leaves it out.
bool is_displaced(const Key& key, const Case& c);

}  // namespace hlbm
