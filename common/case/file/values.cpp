#include "common/case/file/values.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "common/io/text.hpp"

namespace hlbm {
namespace {

std::string range_text(const Range& range) {
  if (std::isinf(range.low)) return "of any sign";
  if (std::isinf(range.high)) {
    return fmt::format(fmt::runtime(range.low_excluded ? "above {}" : "of {} or more"), range.low);
  }
  return fmt::format(
      fmt::runtime(range.low_excluded ? "above {:g}, up to {:g}" : "from {:g} to {:g}"), range.low,
      range.high);
}

bool read_boolean(const Key& key, std::string_view text) {
  const std::string word = lower_case(text);
  if (word == "true" || word == "yes" || word == "on" || word == "1") return true;
  if (word == "false" || word == "no" || word == "off" || word == "0") return false;
  reject_value(key, text, "is not valid");
}

/// Empty if it is none of the key's.
std::string_view choice_of(const Key& key, std::string_view text) {
  const std::string word = lower_case(with_plain_punctuation(std::string(text)));
  for (const std::string_view choice : key.choices) {
    if (lower_case(choice) == word) return choice;
  }
  return {};
}

std::string read_choice(const Key& key, std::string_view text) {
  if (const std::string_view choice = choice_of(key, text); !choice.empty())
    return std::string(choice);
  const std::string_view guess = nearest(text, key.choices);
  reject_value(
      key, text,
      guess.empty() ? "is not valid" : fmt::format("is not valid (did you mean {}?)", guess));
}

/// The commas between the arguments of a function do not count.
std::vector<Written> split_at_commas(std::string_view text) {
  std::vector<Written> items;
  while (!trimmed(text).empty()) {
    std::size_t comma = 0;
    for (int open = 0; comma < text.size() && (text[comma] != ',' || open > 0); ++comma) {
      open += text[comma] == '(' ? 1 : text[comma] == ')' ? -1 : 0;
    }
    items.push_back({.text = std::string(trimmed(text.substr(0, comma)))});
    text.remove_prefix(std::min(comma + 1, text.size()));
  }
  return items;
}

bool has_only(std::string_view text, std::string_view characters) {
  return text.find_first_not_of(characters) == std::string_view::npos;
}

/// A study's wavenumbers lie in a plane.
std::size_t longest_list(const Key& key) { return key.name.starts_with("study.") ? 2 : 3; }

/// From text such as 200x100 and 200,100.
std::vector<Written> bare_items(const Key& key, const std::string& text) {
  const std::string crosses = replaced(lower_case(text), "×", "x");
  const bool counts = key.kind == Kind::integers;
  const bool product =
      counts && has_only(text, "0123456789* ") && std::count(text.begin(), text.end(), '*') == 1;
  const bool decimal = !counts && has_only(text, "-0123456789,") &&
                       text.find(',') != std::string::npos && text.find(",-") == std::string::npos;
  if (product || decimal) {
    reject_value(key, text,
                 "may be one number or two: write two in brackets, as in [4, 2], and one with a "
                 "decimal point");
  }
  return split_at_commas(
      counts && has_only(crosses, "0123456789.e+-x ") ? replaced(crosses, "x", ",") : text);
}

Value read_list_of_numbers(const Key& key, const Written& written, const Scope& scope) {
  const bool bare = written.shape == Written::Shape::scalar && !written.text.starts_with('[');
  const std::vector<Written> items = bare ? bare_items(key, written.text) : items_of(written);
  const auto is_scalar = [](const Written& item) { return item.shape == Written::Shape::scalar; };
  if (items.empty() || items.size() > longest_list(key) ||
      !std::all_of(items.begin(), items.end(), is_scalar)) {
    throw InputError(fmt::format("{} takes {}", key.name, valid_values(key)));
  }
  std::vector<std::string_view> texts;
  std::vector<double> numbers;
  for (const Written& item : items) {
    texts.push_back(trimmed(item.text));
    if (const auto number = read_number(key, texts.back(), scope)) numbers.push_back(*number);
  }
  if (numbers.size() < items.size()) return fmt::format("[{}]", fmt::join(texts, ", "));
  if (key.kind == Kind::numbers) return numbers;
  std::vector<std::int64_t> integers(numbers.size());
  std::transform(numbers.begin(), numbers.end(), integers.begin(),
                 [](double n) { return std::llround(n); });
  return integers;
}

Value read_one_number(const Key& key, std::string_view text, const Scope& scope) {
  const std::optional<double> number = read_number(key, text, scope);
  if (!number) return std::string(text);
  return key.kind == Kind::integer ? Value(static_cast<std::int64_t>(*number)) : Value(*number);
}

/// A lone word that no formula knows is a choice, or a slip for one.
bool is_meant_as_choice(const Key& key, std::string_view text, const Vocabulary& vocabulary) {
  const bool known = vocabulary.definitions.contains(std::string(text)) ||
                     vocabulary.constants.contains(lower_case(text)) ||
                     formulas::find_constant(text);
  return !choice_of(key, text).empty() || (is_formula_name(text) && !known);
}

Value read_definition(const Key& key, std::string_view text, const Scope& scope) {
  if (text.empty()) reject_value(key, text, "is empty");
  return parse_number(text) ? read_one_number(key, text, scope) : std::string(text);
}

std::string advice_on_list(const Key& key) {
  if (key.name == "grid.length") {
    return "it is the length along x, and grid.cells gives the others, since cells are square";
  }
  return fmt::format("several belong in [sweep], as \"{}\"", key.name);
}

}  // namespace

std::vector<Written> items_of(const Written& written) {
  if (written.shape == Written::Shape::list) return written.items;
  const std::string_view text = trimmed(written.text);
  if (!text.starts_with('[') || !text.ends_with(']')) return {written};
  return split_at_commas(text.substr(1, text.size() - 2));
}

void reject_value(const Key& key, std::string_view text, std::string_view problem) {
  throw InputError(fmt::format("{} = {} {}; it takes {}", key.name,
                               text.empty() ? "\"\"" : excerpt(text), problem, valid_values(key)));
}

bool is_from_file(const Key& key, std::string_view text) {
  return key.name.starts_with("grid.") && lower_case(trimmed(text)) == from_the_file;
}

bool is_deferred(const Key& key, const Value& value) {
  const auto* text = std::get_if<std::string>(&value);
  if (text == nullptr) return false;
  if (key.kind == Kind::choice_or_number) return choice_of(key, *text).empty();
  return key.kind == Kind::number || key.kind == Kind::integer || key.kind == Kind::numbers ||
         key.kind == Kind::integers;
}

Value read_value(const Key& key, const Written& written) {
  static const Scope none{};
  return read_value(key, written, none);
}

Value read_value(const Key& key, const Written& written, const Scope& scope) {
  if (is_from_file(key, written.text)) return std::string(from_the_file);
  if (key.kind == Kind::integers || key.kind == Kind::numbers) {
    return read_list_of_numbers(key, written, scope);
  }
  const bool is_text =
      key.kind == Kind::text || key.kind == Kind::path || key.kind == Kind::formula;
  if (written.shape != Written::Shape::scalar && (!is_text || written.text.empty())) {
    throw InputError(fmt::format("{} takes one value ({}); {}", key.name, valid_values(key),
                                 advice_on_list(key)));
  }
  const std::string_view text = trimmed(written.text);
  switch (key.kind) {
    case Kind::boolean: return read_boolean(key, text);
    case Kind::integer:
    case Kind::number: return read_one_number(key, text, scope);
    case Kind::choice: return read_choice(key, text);
    case Kind::choice_or_number:
      if (is_meant_as_choice(key, text, scope.vocabulary)) return read_choice(key, text);
      return read_one_number(key, text, scope);
    case Kind::definition: return read_definition(key, text, scope);
    default: return written.text;
  }
}

double read_number(std::string_view name, Kind kind, const Range& range, std::string_view text) {
  const Key key{name, kind, range, {}, {}, {}, nullptr, nullptr};
  return read_number(key, trimmed(text), {}).value_or(0);
}

std::string valid_values(const Key& key) {
  switch (key.kind) {
    case Kind::boolean: return "true or false";
    case Kind::integer: return "a whole number " + range_text(key.range);
    case Kind::number: return "a number " + range_text(key.range);
    case Kind::choice: return either_of(key.choices);
    case Kind::choice_or_number:
      return "a number " + range_text(key.range) + ", or " + either_of(key.choices);
    case Kind::integers:
      return fmt::format("a list of {} whole numbers {}",
                         longest_list(key) == 2 ? "one or two" : "one to three",
                         range_text(key.range));
    case Kind::numbers: return "a list of one to three numbers, along x, y and z";
    case Kind::definition: return "a number or a formula";
    default: return "text";
  }
}

}  // namespace hlbm
