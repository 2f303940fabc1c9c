// The initial fields as formulas in x, y and z.
#include <fmt/format.h>

#include "common/case/formula/case_vocabulary.hpp"
#include "common/case/slices.hpp"
#include "common/io/parallel.hpp"
#include "common/io/text.hpp"
#include "solver/initial/given.hpp"

namespace hlbm {
namespace {

std::vector<double> at_each_node(const Formula& formula, const Case& c) {
  const Extent extent = extent_of(c.grid);
  const std::array places{nodes_along(c, 0), nodes_along(c, 1), nodes_along(c, 2)};
  std::vector<double> values(extent.cells());
  for_each_in_parallel(extent.rows(), [&](std::size_t row) {
    const double y = places[1][row % extent.ny];
    const double z = places[2][row / extent.ny];
    for (int i = 0; i < extent.nx; ++i) values[i + extent.nx * row] = formula({places[0][i], y, z});
  });
  return values;
}

}  // namespace

GivenFields evaluate_formulas(const Case& c) {
  const Vocabulary vocabulary = vocabulary_of(c, {"x", "y", "z"});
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
      field("velocity_y", c.scheme.lattice != Lattice::d1q3 ? initial.velocity_y : ""),
      field("density", initial.density),
      field("pressure", initial.pressure),
      field("temperature", initial.temperature),
      "initial."};
  if (has_three_axes(c)) given.velocity_z = field("velocity_z", initial.velocity_z);
  if (!faults.empty()) throw InputError(faults);
  return given;
}

}  // namespace hlbm
