#include "common/case/file/numbers.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>

#include "common/case/file/values.hpp"
#include "common/case/formula/case_vocabulary.hpp"
#include "common/io/text.hpp"
#include "common/physics/numbers.hpp"

namespace hlbm {
namespace {

// Products of a few such numbers, as in the conversion of units, neither overflow nor vanish.
constexpr double least_magnitude = 1e-30;
constexpr double greatest_magnitude = 1e30;

/// 2024-01-31, 1-5 and the 1.0-5 of Fortran are a date, a range and a power of ten to some.
bool only_looks_like_a_difference(std::string_view text) {
  return text.find_first_not_of("0123456789.-") == std::string_view::npos &&
         text.find('-', 1) != std::string_view::npos;
}

bool is_open(std::string_view text, const Scope& scope) {
  const NamesUsed used = names_used(text, scope.vocabulary.definitions);
  const auto swept = [&](const std::string& name) { return scope.swept.contains(name); };
  const auto unknown = [&](const std::string& name) {
    const auto constant = scope.vocabulary.constants.find(name);
    return constant != scope.vocabulary.constants.end() && std::isnan(constant->second);
  };
  return std::any_of(used.defined.begin(), used.defined.end(), swept) ||
         std::any_of(used.others.begin(), used.others.end(), unknown);
}

std::optional<double> evaluate_number(const Key& key, std::string_view text, const Scope& scope) {
  if (parse_number(replaced(replaced(std::string(text), ",", ""), ".", ""))) {
    reject_value(
        key, text,
        "is ambiguous: write a decimal point, not a decimal comma, and no thousands separator");
  }
  if (only_looks_like_a_difference(text)) {
    reject_value(key, text, "is ambiguous: for a difference, put spaces around the minus");
  }
  if (text.empty()) reject_value(key, text, "is not a number");
  const NamesUsed used = names_used(text, scope.vocabulary.definitions);
  if (used.others.contains("x") || used.others.contains("y") || used.others.contains("z")) {
    reject_value(key, text, "is not a constant, since it depends on the position");
  }
  try {
    const double number = Formula(text, scope.vocabulary)();
    if (is_open(text, scope)) return std::nullopt;
    return number;
  } catch (const InputError& error) {
    // An option of the command line has no case, whose [define] the cause might point to.
    if (scope.vocabulary.constants.empty()) reject_value(key, text, "is not a number");
    reject_value(key, text, fmt::format("is not a number ({})", error.what()));
  }
}

}  // namespace

Scope open_scope(Definitions definitions) {
  Scope scope{vocabulary_of(Case{})};
  for (auto& constant : scope.vocabulary.constants) constant.second = not_a_number;
  scope.vocabulary.definitions = std::move(definitions);
  return scope;
}

std::optional<double> parse_number(std::string_view text) {
  const std::string plain = replaced(with_plain_punctuation(std::string(text)), "_", "");
  const char* end = plain.data() + plain.size();
  const bool plus = plain.starts_with('+') && !plain.starts_with("+-");
  double number = 0;
  const auto result = std::from_chars(plain.data() + (plus ? 1 : 0), end, number);
  if (result.ptr != end || result.ec == std::errc::invalid_argument) return std::nullopt;
  return result.ec == std::errc() ? number : HUGE_VAL;
}

std::optional<double> read_number(const Key& key, std::string_view text, const Scope& scope) {
  const std::optional<double> literal = parse_number(text);
  const std::optional<double> value = literal ? literal : evaluate_number(key, text, scope);
  if (!value) return std::nullopt;
  double number = *value + 0.0;  // Turns −0 into 0.
  const auto refuse = [&](std::string_view problem) {
    reject_value(key, text,
                 literal ? problem : fmt::format("comes to {}, which {}", number, problem));
  };
  const bool whole = key.kind == Kind::integer || key.kind == Kind::integers;
  if (!std::isfinite(number)) refuse("is not a finite number");
  if (whole && !literal) number = tidied(number);
  const Range& range = key.range;
  if (number < range.low || number > range.high || (range.low_excluded && number == range.low)) {
    refuse("is out of range");
  }
  if (number != 0 &&
      (std::abs(number) < least_magnitude || std::abs(number) > greatest_magnitude)) {
    refuse("is outside the magnitudes from 1e-30 to 1e30");
  }
  if (whole && number != std::round(number)) refuse("is not a whole number");
  return number;
}

double tidied(double number) {
  const std::string text = fmt::format("{:.14g}", number);
  std::from_chars(text.data(), text.data() + text.size(), number);
  return number;
}

}  // namespace hlbm
