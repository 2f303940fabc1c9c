// Builds a row of the table of keys from a member of Case. The member's type gives the key's kind.
#pragma once

#include <algorithm>
#include <type_traits>

#include "common/case/file/choices.hpp"
#include "common/case/file/keys.hpp"
#include "common/case/places.hpp"

namespace hlbm {

inline constexpr Range any{};
inline constexpr Range positive{.low = 0, .low_excluded = true};
inline constexpr Range not_negative{.low = 0};
constexpr Range above(double low, double high) { return {low, high, true}; }

inline constexpr Condition thermal{is_thermal,
                                   "to a thermal scheme, and scheme.energy is \"none\""};
inline constexpr Condition planar{[](const Case& c) { return c.scheme.lattice != Lattice::d1q3; },
                                  "in two or three dimensions"};
inline constexpr Condition spatial{has_three_axes, "in three dimensions"};

template <class T>
struct Bare {
  using Type = T;
  static const T& of(const T& field) { return field; }
};

template <class T>
struct Bare<std::optional<T>> {
  using Type = T;
  static T of(const std::optional<T>& field) { return field.value_or(T{}); }
};

template <class T>
constexpr Kind kind_of() {
  if (std::is_same_v<T, bool>) return Kind::boolean;
  if (std::is_integral_v<T>) return Kind::integer;
  if (std::is_floating_point_v<T>) return Kind::number;
  if (std::is_enum_v<T>) return Kind::choice;
  if (std::is_same_v<T, std::string>) return Kind::text;
  if (std::is_same_v<T, std::filesystem::path>) return Kind::path;
  return std::is_same_v<T, std::array<double, 2>> ? Kind::numbers : Kind::integers;
}

template <class T>
Value to_value(const T& field) {
  if constexpr (kind_of<T>() == Kind::integer) {
    return std::int64_t{field};
  } else if constexpr (kind_of<T>() == Kind::choice) {
    return std::string(spelling_of(field));
  } else if constexpr (kind_of<T>() == Kind::path) {
    return field.string();
  } else if constexpr (kind_of<T>() == Kind::integers) {
    return std::vector<std::int64_t>(field.begin(), field.end());
  } else if constexpr (kind_of<T>() == Kind::numbers) {
    return std::vector<double>(field.begin(), field.end());
  } else {
    return field;
  }
}

/// A list of one integer leaves the second at zero. One number serves for both.
template <class T>
T from_value(const Value& value) {
  if constexpr (kind_of<T>() == Kind::integer) {
    return static_cast<T>(std::get<std::int64_t>(value));
  } else if constexpr (kind_of<T>() == Kind::choice) {
    constexpr auto names = names_of(T{});
    return static_cast<T>(std::find(names.begin(), names.end(), std::get<std::string>(value)) -
                          names.begin());
  } else if constexpr (kind_of<T>() == Kind::path) {
    return std::get<std::string>(value);
  } else if constexpr (kind_of<T>() == Kind::integers) {
    const auto& list = std::get<std::vector<std::int64_t>>(value);
    return {static_cast<int>(list[0]), list.size() > 1 ? static_cast<int>(list[1]) : 0};
  } else if constexpr (kind_of<T>() == Kind::numbers) {
    const auto& list = std::get<std::vector<double>>(value);
    return {list[0], list[list.size() > 1 ? 1 : 0]};
  } else {
    return std::get<T>(value);
  }
}

/// The key for the member that `path` leads to, as in field<&Case::gas, &Gas::gamma>.
template <auto... path>
Key field(std::string_view name, std::string_view help, Range range = {}, Condition applies = {}) {
  using Member = Bare<std::remove_reference_t<decltype((std::declval<Case&>().*....*path))>>;
  using T = typename Member::Type;
  Key key{name,
          kind_of<T>(),
          range,
          {},
          applies,
          help,
          [](const Case& c) { return to_value<T>(Member::of((c.*....*path))); },
          [](Case& c, const Value& value) { (c.*....*path) = from_value<T>(value); }};
  if constexpr (std::is_enum_v<T>) {
    constexpr auto names = names_of(T{});
    key.choices.assign(names.begin(), names.end());
  }
  return key;
}

/// The coordinate along z of a list. One number serves for every axis of a point.
template <class T>
T third_of(const std::vector<T>& list) {
  return list.size() == 3 || (list.size() == 1 && std::is_floating_point_v<T>) ? list.back() : T{};
}

/// Gives the key of a pair of numbers a third one in three dimensions, which `path` leads to.
template <auto... path>
Key with_third(Key key) {
  using Member = std::remove_reference_t<decltype((std::declval<Case&>().*....*path))>;
  using List = std::vector<std::conditional_t<std::is_integral_v<Member>, std::int64_t, double>>;
  key.get = [pair = key.get](const Case& c) {
    Value value = pair(c);
    if (has_three_axes(c)) std::get<List>(value).push_back((c.*....*path));
    return value;
  };
  key.set = [pair = key.set](Case& c, const Value& value) {
    pair(c, value);
    if (has_three_axes(c)) (c.*....*path) = static_cast<Member>(third_of(std::get<List>(value)));
  };
  return key;
}

/// The key for a member that holds a formula, which may use [define].
template <auto... path>
Key formula_field(std::string_view name, std::string_view help, Condition applies = {}) {
  Key key = field<path...>(name, help, any, applies);
  key.kind = Kind::formula;
  return key;
}

// The parts of the table, with one row for each key: its name, help, range, and when it applies.
std::vector<Key> flow_keys();
std::vector<Key> scheme_keys();
std::vector<Key> initial_keys();

}  // namespace hlbm
