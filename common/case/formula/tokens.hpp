// The words of a formula.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace hlbm::formulas {

struct Token {
  enum class Kind { number, name, symbol, end };

  Kind kind = Kind::end;
  /// As written, but that keywords such as `and` are symbols in lower case, and `**` is `^`.
  std::string text{};
};

/// The last token is of the kind `end`. Any text has tokens: what is not known becomes a symbol, or
/// a number that does not parse.
std::vector<Token> tokens_of(std::string_view text);

}  // namespace hlbm::formulas
