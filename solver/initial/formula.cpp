// The initial fields as formulas in x and y.
#include <fmt/format.h>

#include "common/case/formula/case_vocabulary.hpp"
#include "common/case/position.hpp"
#include "common/io/parallel.hpp"
#include "common/io/text.hpp"
#include "solver/initial/given.hpp"

namespace hlbm {
namespace {

std::vector<double> at_each_node(const Formula& formula, const Case& c) {
  const Grid& grid = c.grid;
  std::vector<double> values(static_cast<std::size_t>(grid.nx) * grid.ny);
  for_each_in_parallel(grid.ny, [&](std::size_t row) {
    for (int i = 0; i < grid.nx; ++i) {
      const auto [x, y] = position_of(c, i, static_cast<int>(row));
      values[i + grid.nx * row] = formula({x, y});
    }
  });
  return values;
}

}  // namespace

GivenFields evaluate_formulas(const Case& c) {
  const Vocabulary vocabulary = vocabulary_of(c, {"x", "y"});
  std::string faults;
  const auto field = [&](const char* name, const std::string& text) -> std::vector<double> {
    try {
      if (!trimmed(text).empty()) return at_each_node(Formula(text, vocabulary), c);
    } catch (const InputError& error) {
      faults += fmt::format("{}initial.{} = \"{}\": {}", faults.empty() ? "" : "\n", name,
                            excerpt(text), error.what());
    }
    return {};
  };
  const Initial& initial = c.initial;
  GivenFields given{
      field("velocity_x", initial.velocity_x),
      field("velocity_y", c.scheme.lattice == Lattice::d2q9 ? initial.velocity_y : ""),
      field("density", initial.density),
      field("pressure", initial.pressure),
      field("temperature", initial.temperature),
      "initial."};
  if (!faults.empty()) throw InputError(faults);
  return given;
}

}  // namespace hlbm
