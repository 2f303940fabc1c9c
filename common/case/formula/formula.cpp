#include "common/case/formula/formula.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <utility>

#include "common/case/formula/parser.hpp"
#include "common/case/formula/tokens.hpp"
#include "common/io/text.hpp"
#include "hlbm/case.hpp"

namespace hlbm {
namespace {

using formulas::Term;
using formulas::Token;

/// A fault whose message already names the definition that it is in.
class FaultInDefinition : public InputError {
 public:
  using InputError::InputError;
};

/// Gives names their meaning. Each definition is computed once, however often it is used.
class Linker {
 public:
  Linker(const Vocabulary& vocabulary, formulas::Program& program)
      : vocabulary_(vocabulary), program_(program) {}

  Term read(std::string_view text, int depth) {
    const auto resolver = [this](const std::string& name, int at) { return resolve(name, at); };
    return formulas::parse(text, program_, resolver, depth);
  }

 private:
  Term resolve(const std::string& name, int depth) {
    if (vocabulary_.definitions.contains(name)) return definition(name, depth);
    const std::string lower = lower_case(name);
    const std::vector<std::string>& variables = vocabulary_.variables;
    const auto variable = std::find(variables.begin(), variables.end(), lower);
    if (variable != variables.end()) {
      if (name != lower) require_no_twin(name);
      return {static_cast<formulas::Slot>(variable - variables.begin())};
    }
    if (vocabulary_.constants.contains(lower)) {
      require_no_twin(name);
      return {program_.add_slot(vocabulary_.constants.at(lower))};
    }
    if (const auto constant = formulas::find_constant(name)) return {program_.add_slot(*constant)};
    throw InputError(unknown(name));
  }

  Term definition(const std::string& name, int depth) {
    const auto [entry, first] = known_.try_emplace(name);
    if (entry->second) return *entry->second;
    if (!first) throw InputError(fmt::format("{} is defined by itself", name));
    const std::string& text = vocabulary_.definitions.at(name);
    try {
      auto doubts = std::exchange(program_.doubts, {});
      Term term = read(text, depth);
      program_.doubts = std::move(doubts);
      if (term.shape == Term::Shape::comparison) term.shape = Term::Shape::truth;
      entry->second = term;
      return term;
    } catch (const FaultInDefinition&) {
      throw;
    } catch (const InputError& error) {
      throw FaultInDefinition(
          fmt::format("in define.{} = \"{}\": {}", name, excerpt(text), error.what()));
    }
  }

  void require_no_twin(const std::string& name) const {
    for (const auto& defined : vocabulary_.definitions) {
      if (lower_case(defined.first) != lower_case(name)) continue;
      throw InputError(fmt::format(
          "`{0}` is built in, and [define] has `{1}`; write {1} for the latter, or rename it", name,
          defined.first));
    }
  }

  std::string unknown(const std::string& name) const {
    const std::string start = fmt::format("cannot read `{}`", excerpt(name));
    if (formulas::find_function(name) != nullptr) {
      return fmt::format("{}: a function needs brackets, as in {}(x)", start, name);
    }
    std::vector<std::string_view> names(vocabulary_.variables.begin(), vocabulary_.variables.end());
    for (const auto& defined : vocabulary_.definitions) {
      if (lower_case(defined.first) == lower_case(name)) {
        return fmt::format("{}: [define] has `{}`, and its letter case counts", start,
                           defined.first);
      }
      if (names.size() < 30) names.emplace_back(defined.first);
    }
    for (const auto& constant : vocabulary_.constants) names.emplace_back(constant.first);
    names.insert(names.end(), {"pi", "e"});
    return fmt::format("{}; give it a value in [define], or use {}", start, either_of(names));
  }

  const Vocabulary& vocabulary_;
  formulas::Program& program_;
  std::map<std::string, std::optional<Term>> known_;  ///< empty while it is being read
};

}  // namespace

Formula::Formula(std::string_view text, const Vocabulary& vocabulary) {
  for (std::size_t n = 0; n < vocabulary.variables.size(); ++n) program_.add_slot(0, true);
  const Term term = Linker(vocabulary, program_).read(text, 0);
  result_ = term.slot;
  condition_ = term.shape != Term::Shape::number;
}

double Formula::operator()(std::initializer_list<double> variables) const {
  thread_local std::vector<double> scratch;
  scratch = program_.slots;
  double* const slots = scratch.data();
  std::copy_n(variables.begin(), std::min(variables.size(), scratch.size()), slots);
  for (const auto& [apply, from, to] : program_.instructions) {
    slots[to] = apply(slots[from[0]], slots[from[1]], slots[from[2]]);
  }
  return slots[result_];
}

bool is_formula_name(std::string_view name) {
  const Token first = formulas::tokens_of(name)[0];
  return first.kind == Token::Kind::name && first.text == name &&
         name.find('.') == std::string_view::npos;
}

NamesUsed names_used(std::string_view text, const Definitions& definitions) {
  NamesUsed used;
  for (std::vector<std::string_view> open{text}; !open.empty();) {
    const std::vector<Token> tokens = formulas::tokens_of(open.back());
    open.pop_back();
    for (std::size_t n = 0; n + 1 < tokens.size(); ++n) {
      if (tokens[n].kind != Token::Kind::name || tokens[n + 1].text == "(") continue;
      const auto defined = definitions.find(tokens[n].text);
      if (defined == definitions.end()) {
        used.others.insert(lower_case(tokens[n].text));
      } else if (used.defined.insert(defined->first).second) {
        open.emplace_back(defined->second);
      }
    }
  }
  return used;
}

}  // namespace hlbm
