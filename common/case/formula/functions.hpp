// The operators, functions and constants that any formula may use.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

namespace hlbm::formulas {

/// It ignores the arguments that it does not take.
using Operation = double (*)(double, double, double);

struct Function {
  std::string_view names;  ///< separated by spaces
  int arguments;           ///< or `several`
  Operation apply;
  bool gives_truth = false;
};

/// One or more arguments, which are taken in one after the other.
inline constexpr int several = -1;

/// Null if there is none. An operator goes by its symbol. A name may be in any letter case, and
/// may have a prefix such as `np.`.
const Function* find_function(std::string_view name);

/// The same for pi, e, true and false.
std::optional<double> find_constant(std::string_view name);

std::vector<std::string_view> function_names();

}  // namespace hlbm::formulas
