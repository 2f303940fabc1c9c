#include "solver/solid_fields.hpp"

#include <algorithm>
#include <utility>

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

GivenFields without_solids(GivenFields given, const std::vector<std::int16_t>& bodies) {
  for (const GivenField& field : given_fields) {
    std::vector<double>& values = given.*field.values;
    auto gas = static_cast<std::size_t>(std::ranges::find(bodies, 0) - bodies.begin());
    for (std::size_t n = 0; n < values.size(); ++n) {
      if (bodies[n] == 0) gas = n;
      values[n] = values[gas];
    }
  }
  return given;
}

}  // namespace hlbm
