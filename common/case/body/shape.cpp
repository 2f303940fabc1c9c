#include "common/case/body/shape.hpp"

#include <fmt/format.h>

#include <cmath>

#include "common/case/formula/case_vocabulary.hpp"
#include "common/io/text.hpp"

namespace hlbm {
namespace {

/// A condition is true inside. Where a formula has no value, as √x before a nose, there is gas.
Shape formula_shape(const Case& c, const std::string& text) {
  return {[formula = Formula(text, vocabulary_of(c, {"x", "y", "z"}))](const Position& p) {
    const double value = formula({p[0], p[1], p[2]});
    if (std::isnan(value)) return 1.0;
    return formula.is_condition() ? 1 - 2 * value : value;
  }};
}

}  // namespace

Shape shape_of(const Case& c, const std::string& name) {
  const Body& body = c.bodies.at(name);
  try {
    return formula_shape(c, body.shape);
  } catch (const InputError& error) {
    throw InputError(
        fmt::format("body.{}.shape = \"{}\": {}", name, excerpt(body.shape), error.what()));
  }
}

std::string place_in_words(const Position& place, int dimensions) {
  const double size = std::hypot(place[0], place[1], place[2]);
  std::string words;
  for (int a = 0; a < dimensions; ++a) {
    const double shown = std::abs(place[a]) < 1e-6 * size ? 0 : place[a];
    words += fmt::format("{}{} = {:.5g}", a > 0 ? ", " : "", "xyz"[a], shown);
  }
  return words + " m";
}

}  // namespace hlbm
