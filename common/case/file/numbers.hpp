// Numbers in a case, each of which may be a formula.
#pragma once

#include <optional>
#include <set>
#include <string>
#include <string_view>

#include "common/case/file/keys.hpp"
#include "common/case/formula/formula.hpp"

namespace hlbm {

/// What the formula of a number may use.
struct Scope {
  Vocabulary vocabulary{};        ///< a constant whose value is still open is NaN
  std::set<std::string> swept{};  ///< the definitions whose value is still open
};

/// The scope before any key is known: each constant of the case is open.
Scope open_scope(Definitions definitions = {});

/// Empty unless the whole text is a number. It does not depend on the locale.
std::optional<double> parse_number(std::string_view text);

/// A number in the key's range, and whole if the key's kind asks for it. Empty if it rests on a
/// value that is still open. Throws InputError with the cause.
std::optional<double> read_number(const Key& key, std::string_view text, const Scope& scope);

/// To 14 digits, so that 0.6 − 0.5 is 0.1 and not 0.09999999999999998.
double tidied(double number);

}  // namespace hlbm
