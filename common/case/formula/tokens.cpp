#include "common/case/formula/tokens.hpp"

#include <algorithm>
#include <array>

#include "common/io/text.hpp"

namespace hlbm::formulas {
namespace {

bool is_digit(char c) { return c >= '0' && c <= '9'; }

/// The bytes of the letter at the start of `text`, which may be Greek; 0 if there is none.
std::size_t letter_length(std::string_view text) {
  if (text.size() > 1 && (text[0] == '\xce' || text[0] == '\xcf')) return 2;
  const char c = text.empty() ? ' ' : text[0];
  return c == '_' || (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') ? 1 : 0;
}

/// A name takes in the dots of a prefix, as in np.sin.
std::size_t name_length(std::string_view text) {
  std::size_t n = 0;
  while (n < text.size()) {
    const std::size_t letter = letter_length(text.substr(n));
    const bool dot = text[n] == '.' && letter_length(text.substr(n + 1)) > 0;
    if (letter == 0 && !dot && !is_digit(text[n])) break;
    n += std::max<std::size_t>(letter, 1);
  }
  return n;
}

std::size_t number_length(std::string_view text) {
  const auto at = [&](std::size_t n) { return n < text.size() ? text[n] : ' '; };
  std::size_t n = 0;
  while (is_digit(at(n)) || at(n) == '.' || (at(n) == '_' && is_digit(at(n + 1)))) ++n;
  const std::size_t digit = n + (at(n + 1) == '+' || at(n + 1) == '-' ? 2 : 1);
  if ((at(n) != 'e' && at(n) != 'E') || !is_digit(at(digit))) return n;
  for (n = digit; is_digit(at(n));) ++n;
  return n;
}

std::size_t symbol_length(std::string_view text) {
  for (const std::string_view pair : {"<=", ">=", "==", "!=", "&&", "||", "//"}) {
    if (text.starts_with(pair)) return 2;
  }
  std::size_t n = 1;
  while (n < text.size() && (text[n] & 0xc0) == 0x80) ++n;
  return n;
}

Token first_token(std::string_view text) {
  const auto take = [&](std::size_t length) { return std::string(text.substr(0, length)); };
  if (is_digit(text[0]) || (text.size() > 1 && text[0] == '.' && is_digit(text[1]))) {
    return {Token::Kind::number, take(number_length(text))};
  }
  if (letter_length(text) == 0) return {Token::Kind::symbol, take(symbol_length(text))};
  constexpr std::array<std::string_view, 5> keywords{"and", "or", "not", "if", "else"};
  const std::string name = take(name_length(text));
  const std::string word = lower_case(name);
  const bool keyword = std::find(keywords.begin(), keywords.end(), word) != keywords.end();
  return keyword ? Token{Token::Kind::symbol, word} : Token{Token::Kind::name, name};
}

}  // namespace

std::vector<Token> tokens_of(std::string_view text) {
  std::string plain = with_plain_punctuation(std::string(text));
  for (const auto& [from, to] :
       {std::pair{"**", "^"}, {"×", "*"}, {"·", "*"}, {"≤", "<="}, {"≥", ">="}, {"≠", "!="}}) {
    plain = replaced(std::move(plain), from, to);
  }
  std::vector<Token> tokens;
  for (std::size_t at = 0; (at = plain.find_first_not_of(" \t\n\r", at)) != std::string::npos;) {
    tokens.push_back(first_token(std::string_view(plain).substr(at)));
    at += tokens.back().text.size();
  }
  tokens.emplace_back();
  return tokens;
}

}  // namespace hlbm::formulas
