// A formula as a list of operations, each on the results of earlier ones.
#pragma once

#include <array>
#include <cstddef>
#include <set>
#include <string>
#include <vector>

#include "common/case/formula/functions.hpp"

namespace hlbm::formulas {

/// The place of a value among the slots of a program.
using Slot = std::size_t;

struct Program {
  struct Instruction {
    Operation apply;
    std::array<Slot, 3> arguments;
    Slot result;
  };

  std::vector<double> slots;  ///< the variables come first; constants are filled in
  std::vector<bool> varies;   ///< for each slot
  std::vector<Instruction> instructions;
  std::set<std::string> doubts;  ///< where another language would read it otherwise

  Slot add_slot(double value, bool variable = false) {
    slots.push_back(value);
    varies.push_back(variable);
    return slots.size() - 1;
  }

  /// An operation on constants is done at once.
  Slot add(Operation apply, const std::array<Slot, 3>& arguments) {
    const auto [a, b, c] = arguments;
    if (!varies[a] && !varies[b] && !varies[c])
      return add_slot(apply(slots[a], slots[b], slots[c]));
    instructions.push_back({apply, arguments, add_slot(0, true)});
    return instructions.back().result;
  }
};

}  // namespace hlbm::formulas
