// A user's formula, read once and then evaluated at any number of points.
//
// Where languages read a formula in different ways, it is refused or doubted. docs/formulas.md has
// the rules.
#pragma once

#include <initializer_list>
#include <map>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "common/case/formula/program.hpp"

namespace hlbm {

/// Named formulas, which may use each other. Their letter case counts.
using Definitions = std::map<std::string, std::string>;

/// The names that a formula may use. Those of variables and constants are in lower case here, and
/// may be in any case in the formula. A definition hides a constant of its name.
struct Vocabulary {
  std::vector<std::string> variables{};
  std::map<std::string, double> constants{};
  Definitions definitions{};
};

class Formula {
 public:
  /// Throws InputError with the cause, which does not repeat `text`.
  Formula(std::string_view text, const Vocabulary& vocabulary);

  /// The value for the vocabulary's variables, in their order. Threads may share a formula.
  double operator()(std::initializer_list<double> variables = {}) const;

  /// Whether no variable enters it.
  bool is_constant() const { return !program_.varies[result_]; }

  /// Whether it is true or false, which is 1 or 0.
  bool is_condition() const { return condition_; }

  /// How it is read where its author may mean something else. Its definitions have their own.
  const std::set<std::string>& doubts() const { return program_.doubts; }

 private:
  friend class FieldFormula;

  formulas::Program program_;
  formulas::Slot result_ = 0;
  bool condition_ = false;
};

/// Whether a definition could have this name.
bool is_formula_name(std::string_view name);

struct NamesUsed {
  std::set<std::string> defined;
  std::set<std::string> others;  ///< in lower case, without those of functions
};

/// The names in `text`, and in the definitions that it leads to. The text may be faulty.
NamesUsed names_used(std::string_view text, const Definitions& definitions);

}  // namespace hlbm
