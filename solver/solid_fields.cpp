#include "solver/solid_fields.hpp"

#include <algorithm>

#include "common/case/units.hpp"

namespace hlbm {

std::vector<double> body_field(const Primitives& flow) {
  if (!flow.bodies) return {};
  return {flow.bodies->begin(), flow.bodies->end()};
}

double solid_value(const Case& c, std::string_view array) {
  if (array == "density") return make_units(c).density;
  return array == "pressure" ? c.flow.pressure : array == "temperature" ? c.flow.temperature : 0;
}

void blank_solids(const Primitives& flow, double value, ValueSource& source) {
  if (!source) return;
  source = [&flow, value, in_gas = std::move(source)](std::size_t first, std::span<double> values) {
    in_gas(first, values);
    for (std::size_t n = 0; n < values.size(); ++n)
      values[n] = flow.is_solid(first + n) ? value : values[n];
  };
}

}  // namespace hlbm
