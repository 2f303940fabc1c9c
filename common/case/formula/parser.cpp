#include "common/case/formula/parser.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>

#include "common/case/formula/tokens.hpp"
#include "common/io/text.hpp"
#include "hlbm/case.hpp"

namespace hlbm::formulas {
namespace {

using Shape = Term::Shape;
using Symbols = std::initializer_list<std::string_view>;

constexpr int deepest_formula = 200;
constexpr const char* comma_advice = "numbers take a decimal point, not a comma";

double number_of(const std::string& text) {
  const std::string digits = replaced(text, "_", "");
  double number = 0;
  const auto result = std::from_chars(digits.data(), digits.data() + digits.size(), number);
  // One that is too small for a double leaves the 0.
  const bool read = result.ec == std::errc() || digits.find('-') != std::string::npos;
  if (read && result.ptr == digits.data() + digits.size()) return number;
  throw InputError(fmt::format("`{}` is not a finite number", excerpt(text)));
}

const Function& function_called(const std::string& name) {
  const Function* function = find_function(name);
  if (function == nullptr && lower_case(name).find("rand") != std::string::npos) {
    throw InputError(fmt::format(
        "`{}` is not a function, since a formula has no random numbers; for a random velocity, "
        "give initial.type = \"turbulence\"",
        excerpt(name)));
  }
  if (function == nullptr) {
    const std::string_view guess = nearest(name.substr(name.rfind('.') + 1), function_names());
    throw InputError(fmt::format(
        "`{0}` is not a function; {1}", excerpt(name),
        guess.empty() ? "a product needs its *" : fmt::format("did you mean {}?", guess)));
  }
  if (function->arguments == several && name.find('.') != std::string::npos) {
    throw InputError(name +
                     " acts on a whole array, but a formula gives the value at one node; "
                     "use minimum(a, b), maximum(a, b) or a + b");
  }
  return *function;
}

/// By recursive descent, with one member for each level of precedence, the loosest first.
class Parser {
 public:
  Parser(std::string_view text, Program& program, const Resolver& resolve, int depth)
      : tokens_(tokens_of(text)), program_(program), resolve_(resolve), depth_(depth) {}

  Term whole() {
    const Term term = deeper(&Parser::choice);
    if (next().kind != Token::Kind::end) refuse("an operator");
    return term;
  }

 private:
  const Token& next() const { return tokens_[at_]; }

  /// The next token's text if it is one of `symbols`, which is then passed; else empty.
  std::string_view take(Symbols symbols) {
    const auto* found = std::find(symbols.begin(), symbols.end(), next().text);
    if (next().kind != Token::Kind::symbol || found == symbols.end()) return {};
    ++at_;
    return *found;
  }

  void expect(std::string_view symbol) {
    if (take({symbol}).empty()) refuse(fmt::format("`{}`", symbol));
  }

  [[noreturn]] void refuse(std::string_view wanted) const {
    const std::string text = excerpt(next().text);
    const std::string before = at_ > 0 ? excerpt(tokens_[at_ - 1].text) : "";
    if (text == "=") throw InputError("a comparison for equality is written ==");
    if (text == ",") throw InputError(fmt::format("it has a comma too many; {}", comma_advice));
    if (next().kind == Token::Kind::end)
      throw InputError(fmt::format("it ends without {}", wanted));
    if (next().kind != Token::Kind::symbol || text == "(") {
      throw InputError(
          fmt::format("an operator, such as *, is missing between `{}` and `{}`", before, text));
    }
    throw InputError(fmt::format("cannot read `{}` {}, where {} belongs", text,
                                 at_ > 0 ? "after `" + before + "`" : "at the start", wanted));
  }

  Term deeper(Term (Parser::*level)()) {
    if (++depth_ > deepest_formula) {
      throw InputError(fmt::format("it is nested more than {} levels deep", deepest_formula));
    }
    const Term term = (this->*level)();
    --depth_;
    return term;
  }

  Term apply(std::string_view name, const std::vector<Term>& terms) {
    const Function& function = *find_function(name);
    const std::array slots{terms.front().slot, terms[terms.size() / 2].slot, terms.back().slot};
    return {program_.add(function.apply, slots),
            function.gives_truth ? Shape::truth : Shape::number};
  }

  /// Terms of the next level, joined from left to right.
  Term series(Symbols symbols, Term (Parser::*level)()) {
    Term left = (this->*level)();
    for (std::string_view symbol; !(symbol = take(symbols)).empty();) {
      const Term right = (this->*level)();
      if ((symbol == "&" || symbol == "|") &&
          (left.shape != Shape::truth || right.shape != Shape::truth)) {
        throw InputError(fmt::format(
            "{0} joins comparisons that are each in brackets, as in (x > 0) {0} (y > 0)", symbol));
      }
      if (symbol == "or" && left.shape == Shape::guarded && right.shape == Shape::number) {
        throw InputError("`a and b or c` gives 1 or 0 here; to choose, write where(a, b, c)");
      }
      const bool truths = left.shape == Shape::truth && right.shape == Shape::truth;
      if (truths && symbol == "+") {
        program_.doubts.emplace(
            "a sum of conditions is 2 where both hold, while NumPy takes it as \"or\"; for \"or\" "
            "write |, and to count them write 1*(x > 0) + (y > 0)");
      }
      left = apply(symbol, {left, right});
      if (truths && symbol == "*") left.shape = Shape::truth;
      if (symbol == "and" && right.shape == Shape::number) left.shape = Shape::guarded;
    }
    return left;
  }

  /// A table of values, as in a ? 1 : b ? 2 : 3, may be of any length.
  Term choice() {
    std::vector<std::array<Term, 2>> branches;  // A condition, and the value where it holds.
    Term last = either();
    for (std::string_view symbol; !(symbol = take({"?", "if"})).empty(); last = either()) {
      const Term middle = deeper(&Parser::choice);
      expect(symbol == "?" ? ":" : "else");
      branches.push_back(symbol == "?" ? std::array{last, middle} : std::array{middle, last});
    }
    for (; !branches.empty(); branches.pop_back())
      last = apply("where", {branches.back()[0], branches.back()[1], last});
    return last;
  }

  Term either() { return series({"or", "||"}, &Parser::both); }
  Term both() { return series({"and", "&&"}, &Parser::denial); }
  Term denial() {
    return take({"not"}).empty() ? union_of() : apply("not", {deeper(&Parser::denial)});
  }
  Term union_of() { return series({"|"}, &Parser::intersection); }
  Term intersection() { return series({"&"}, &Parser::comparison); }

  /// a < b <= c is a < b and b <= c. From where a chain no longer rises or falls, each comparison
  /// takes the result of those before it.
  Term comparison() {
    Term left = sum();
    Term chain = left;
    char direction = 0;
    bool range = true;
    for (std::string_view symbol; !(symbol = take({"<", "<=", ">", ">=", "==", "!="})).empty();) {
      if (direction != 0 && (symbol[0] != direction || (direction != '<' && direction != '>'))) {
        range = false;
        program_.doubts.emplace(
            "a chain of comparisons that neither rises nor falls is read from the left, so that "
            "a < b == c is (a < b) == c, and not Python's a < b and b == c; write brackets or "
            "`and`");
      }
      const Term right = sum();
      const Term link = apply(symbol, {range ? left : chain, right});
      const bool joined = range && direction != 0;
      chain = {joined ? apply("and", {chain, link}).slot : link.slot, Shape::comparison};
      direction = symbol[0];
      left = right;
    }
    return chain;
  }

  Term sum() { return series({"+", "-"}, &Parser::product); }
  Term product() { return series({"*", "/", "//", "%"}, &Parser::signed_power); }

  Term signed_power() {
    const std::string_view symbol = take({"-", "+", "!", "~"});
    if (symbol.empty()) return power();
    const Term term = deeper(&Parser::signed_power);
    if (symbol == "-" || symbol == "+") return symbol == "-" ? apply("negative", {term}) : term;
    if (term.shape != Shape::number) return apply(symbol, {term});
    throw InputError(fmt::format("{0} takes a comparison in brackets, as in {0}(x > 0)", symbol));
  }

  Term power() {
    const Term base = operand();
    if (take({"^"}).empty()) return base;
    const Term exponent = deeper(&Parser::signed_power);
    if (base.shape != Shape::number && exponent.shape != Shape::number)
      program_.doubts.emplace("^ is a power; for one of two conditions but not both, write !=");
    return apply("^", {base, exponent});
  }

  Term operand() {
    if (!take({"("}).empty()) {
      Term term = deeper(&Parser::choice);
      expect(")");
      if (term.shape == Shape::comparison) term.shape = Shape::truth;
      return term;
    }
    const Token& token = next();
    const bool named = token.kind == Token::Kind::name || token.text == "if";
    if (!named && token.kind != Token::Kind::number) refuse("a number or a name");
    ++at_;
    if (!named) return {program_.add_slot(number_of(token.text))};
    return take({"("}).empty() ? resolve_(token.text, depth_) : call(token.text);
  }

  Term call(const std::string& name) {
    const Function& function = function_called(name);
    std::vector<Term> terms{deeper(&Parser::choice)};
    while (!take({","}).empty()) terms.push_back(deeper(&Parser::choice));
    expect(")");
    const auto count = static_cast<int>(terms.size());
    if (count == function.arguments) return apply(name, terms);
    if (function.arguments != several) {
      const bool excess = count > function.arguments;
      throw InputError(fmt::format("{} takes {} argument{}, not {}{}{}", name, function.arguments,
                                   function.arguments == 1 ? "" : "s", count, excess ? "; " : "",
                                   excess ? comma_advice : ""));
    }
    if (count == 1) {
      program_.doubts.insert(fmt::format(
          "{0}(a) is just a, since a formula gives the value at one node; it is not the {0} over "
          "the grid",
          lower_case(name)));
    }
    Term total = terms[0];
    for (int n = 1; n < count; ++n) total = apply(name, {total, terms[n]});
    return lower_case(name) == "avg" ? apply("/", {total, {program_.add_slot(count)}}) : total;
  }

  std::vector<Token> tokens_;
  std::size_t at_ = 0;
  Program& program_;
  const Resolver& resolve_;
  int depth_;
};

}  // namespace

Term parse(std::string_view text, Program& program, const Resolver& resolve, int depth) {
  return Parser(text, program, resolve, depth).whole();
}

}  // namespace hlbm::formulas
