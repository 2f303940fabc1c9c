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

void blank_solids(const Case& c, const Primitives& flow, Fields& fields) {
  fields.body = body_field(flow);
  const auto blank = [&](std::vector<double>& values, double value) {
    for (std::size_t n = 0; n < std::min(values.size(), fields.body.size()); ++n)
      values[n] = fields.body[n] > 0 ? value : values[n];
  };
  blank(fields.density, solid_value(c, "density"));
  blank(fields.pressure, solid_value(c, "pressure"));
  blank(fields.temperature, solid_value(c, "temperature"));
  for (auto* values :
       {&fields.velocity_x, &fields.velocity_y, &fields.velocity_z, &fields.vorticity_x,
        &fields.vorticity_y, &fields.vorticity, &fields.q_criterion, &fields.mach, &fields.entropy})
    blank(*values, 0);
}

}  // namespace hlbm
