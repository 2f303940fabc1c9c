#include "common/case/formula/functions.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numbers>
#include <string>

#include "common/io/text.hpp"

namespace hlbm::formulas {
namespace {

constexpr double pi = std::numbers::pi;

/// With the sign of the divisor, as in Python, so that it wraps a negative position.
double floored_remainder(double a, double b) {
  const double rest = std::fmod(a, b);
  return rest != 0 && (rest < 0) != (b < 0) ? rest + b : rest;
}

#define HLBM_OF(expression)                                                             \
  []([[maybe_unused]] double a, [[maybe_unused]] double b, [[maybe_unused]] double c) { \
    return static_cast<double>(expression);                                             \
  }

// A name with `np.` stands where NumPy's function is not the one of the bare name.
// clang-format off
constexpr Function functions[] = {
  {"+", 2, HLBM_OF(a + b)},
  {"-", 2, HLBM_OF(a - b)},
  {"*", 2, HLBM_OF(a * b)},
  {"/", 2, HLBM_OF(a / b)},
  {"//", 2, HLBM_OF(std::round((a - floored_remainder(a, b)) / b))},
  {"% mod np.remainder", 2, HLBM_OF(floored_remainder(a, b))},
  {"^ pow power", 2, HLBM_OF(b == 2 ? a * a : std::pow(a, b))},
  {"negative", 1, HLBM_OF(-a)},
  {"<", 2, HLBM_OF(a < b), true},
  {"<=", 2, HLBM_OF(a <= b), true},
  {">", 2, HLBM_OF(a > b), true},
  {">=", 2, HLBM_OF(a >= b), true},
  {"==", 2, HLBM_OF(a == b), true},
  {"!=", 2, HLBM_OF(a != b), true},
  {"&& & and logical_and", 2, HLBM_OF(a != 0 && b != 0), true},
  {"|| | or logical_or", 2, HLBM_OF(a != 0 || b != 0), true},
  {"logical_xor", 2, HLBM_OF((a != 0) != (b != 0)), true},
  {"! ~ not logical_not", 1, HLBM_OF(a == 0), true},
  {"where if", 3, HLBM_OF(a != 0 ? b : c)},

  {"sin", 1, HLBM_OF(std::sin(a))},
  {"cos", 1, HLBM_OF(std::cos(a))},
  {"tan", 1, HLBM_OF(std::tan(a))},
  {"asin arcsin", 1, HLBM_OF(std::asin(a))},
  {"acos arccos", 1, HLBM_OF(std::acos(a))},
  {"atan arctan", 1, HLBM_OF(std::atan(a))},
  {"atan2 arctan2", 2, HLBM_OF(std::atan2(a, b))},
  {"sinh", 1, HLBM_OF(std::sinh(a))},
  {"cosh", 1, HLBM_OF(std::cosh(a))},
  {"tanh", 1, HLBM_OF(std::tanh(a))},
  {"sech", 1, HLBM_OF(1 / std::cosh(a))},
  {"asinh arcsinh", 1, HLBM_OF(std::asinh(a))},
  {"acosh arccosh", 1, HLBM_OF(std::acosh(a))},
  {"atanh arctanh", 1, HLBM_OF(std::atanh(a))},
  {"radians deg2rad", 1, HLBM_OF(a * pi / 180)},
  {"degrees rad2deg", 1, HLBM_OF(a * 180 / pi)},

  {"exp", 1, HLBM_OF(std::exp(a))},
  {"expm1", 1, HLBM_OF(std::expm1(a))},
  {"ln log", 1, HLBM_OF(std::log(a))},
  {"log1p", 1, HLBM_OF(std::log1p(a))},
  {"log2", 1, HLBM_OF(std::log2(a))},
  {"log10", 1, HLBM_OF(std::log10(a))},
  {"sqrt", 1, HLBM_OF(std::sqrt(a))},
  {"cbrt", 1, HLBM_OF(std::cbrt(a))},
  {"square", 1, HLBM_OF(a * a)},
  {"hypot", 2, HLBM_OF(std::hypot(a, b))},
  {"erf", 1, HLBM_OF(std::erf(a))},
  {"erfc", 1, HLBM_OF(std::erfc(a))},

  {"abs fabs absolute", 1, HLBM_OF(std::abs(a))},
  {"sign", 1, HLBM_OF(std::isnan(a) ? a : (a > 0) - (a < 0))},
  {"copysign", 2, HLBM_OF(std::copysign(a, b))},
  {"heaviside", 2, HLBM_OF(a > 0 ? 1 : a < 0 ? 0 : a == 0 ? b : a)},
  {"floor", 1, HLBM_OF(std::floor(a))},
  {"ceil", 1, HLBM_OF(std::ceil(a))},
  {"trunc", 1, HLBM_OF(std::trunc(a))},
  {"round np.rint", 1, HLBM_OF(std::nearbyint(a))},
  {"rint", 1, HLBM_OF(std::floor(a + 0.5))},
  {"fmod", 2, HLBM_OF(std::fmod(a, b))},
  {"clip", 3, HLBM_OF(std::isunordered(b, c) ? b + c : std::min(std::max(a, b), c))},
  {"minimum", 2, HLBM_OF(std::isnan(b) ? b : std::min(a, b))},
  {"maximum", 2, HLBM_OF(std::isnan(b) ? b : std::max(a, b))},
  {"min", several, HLBM_OF(std::min(a, b))},
  {"max", several, HLBM_OF(std::max(a, b))},
  {"sum avg", several, HLBM_OF(a + b)},
  {"zeros_like", 1, HLBM_OF(0)},
  {"ones_like", 1, HLBM_OF(1)},
  {"full_like", 2, HLBM_OF(b)},
};
// clang-format on

#undef HLBM_OF

const std::map<std::string_view, const Function*>& functions_by_name() {
  static const auto by_name = [] {
    std::map<std::string_view, const Function*> all;
    for (const Function& function : functions) {
      for (std::string_view rest = function.names; !rest.empty();) {
        const std::string_view name = rest.substr(0, rest.find(' '));
        all.emplace(name, &function);
        rest.remove_prefix(std::min(name.size() + 1, rest.size()));
      }
    }
    return all;
  }();
  return by_name;
}

std::string without_module(const std::string& name) {
  for (const std::string_view prefix : {"np.", "numpy.", "math.", "scipy.special.", "special."}) {
    if (name.starts_with(prefix)) return name.substr(prefix.size());
  }
  return name;
}

}  // namespace

const Function* find_function(std::string_view name) {
  const std::string lower = replaced(lower_case(name), "numpy.", "np.");
  for (const std::string& spelling : {lower, without_module(lower)}) {
    const auto found = functions_by_name().find(spelling);
    if (found != functions_by_name().end()) return found->second;
  }
  return nullptr;
}

std::optional<double> find_constant(std::string_view name) {
  const std::string bare = without_module(lower_case(name));
  if (bare == "pi" || bare == "_pi" || bare == "m_pi" || bare == "π") return pi;
  if (bare == "e" || bare == "_e") return std::numbers::e;
  if (bare == "true" || bare == "false") return bare == "true" ? 1 : 0;
  return std::nullopt;
}

std::vector<std::string_view> function_names() {
  std::vector<std::string_view> names;
  for (const auto& entry : functions_by_name()) {
    const bool is_operator = entry.first == "and" || entry.first == "or" || entry.first == "not";
    if (entry.first[0] >= 'a' && entry.first[0] <= 'z' && !is_operator) {
      names.push_back(entry.first);
    }
  }
  return names;
}

}  // namespace hlbm::formulas
