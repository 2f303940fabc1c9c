// The grammar of a formula: Python's, with C's spellings beside it and ^ for a power.
#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "common/case/formula/program.hpp"

namespace hlbm::formulas {

/// A part of a formula, with what it takes to tell whether its use is open to doubt.
struct Term {
  enum class Shape {
    number,
    truth,       ///< 1 or 0
    comparison,  ///< a truth that is not in brackets
    guarded,     ///< `a and 2`, which Python takes for 2
  };

  Slot slot = 0;
  Shape shape = Shape::number;
};

/// Gives the term that a name stands for, `depth` levels into the formula.
using Resolver = std::function<Term(const std::string& name, int depth)>;

/// Adds the operations of `text` to `program`. Throws InputError with the cause alone.
Term parse(std::string_view text, Program& program, const Resolver& resolve, int depth);

}  // namespace hlbm::formulas
