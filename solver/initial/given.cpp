#include "solver/initial/given.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "common/case/body/solids.hpp"
#include "common/case/field_file/field_file.hpp"
#include "common/case/places.hpp"
#include "common/case/units.hpp"

namespace hlbm {
namespace {

/// Wide enough for a file saved in single precision.
constexpr double gas_law_tolerance = 1e-5;

std::string position(const Case& c, std::size_t node) {
  return place_text(c, position_of(c, extent_of(c.grid).node(node)));
}

/// The likely cure for a value that no gas can have; empty if there is none.
std::string_view cure_for(const Case& c, const GivenFields& given, std::string_view name,
                          double value) {
  const bool from_formula = given.origin == "initial.";
  if (!std::isfinite(value)) {
    return from_formula ? ". Where a formula divides by 0, or takes the root or logarithm of too "
                          "small a number, give that node a value of its own, as in "
                          "where(r > 0, y/r, 0), with r = \"hypot(x, y)\" under [define]"
                        : "";
  }
  const bool from_case = from_formula || c.initial.type == InitialType::file;
  if (name == "pressure" && from_case && !c.initial.gauge_pressure) {
    return ". If it is a gauge pressure, give initial.gauge_pressure = true, which adds "
           "flow.pressure to it";
  }
  return name == "temperature" ? ", in kelvin" : "";
}

void check_values(const Case& c, const GivenFields& given) {
  std::string faults;
  for (const auto& [name, member] : given_fields) {
    const std::vector<double>& field = given.*member;
    const bool positive = !name.starts_with("velocity");
    for (std::size_t n = 0; n < field.size(); ++n) {
      if (std::isfinite(field[n]) && (!positive || field[n] > 0)) continue;
      faults += fmt::format(
          "{}{}{} is {} at {}; it must be finite{}{}", faults.empty() ? "" : "\n", given.origin,
          name,
          std::isnan(field[n]) ? "not a number (NaN, as from 0/0)" : fmt::format("{:g}", field[n]),
          position(c, n), positive ? " and above 0" : "", cure_for(c, given, name, field[n]));
      break;
    }
  }
  if (!faults.empty()) throw InputError(faults);
}

/// Density and temperature over their means, from p/p̄ = (ρ/ρ̄)(T/T̄). With fewer than two of the
/// three, the pressure is the mean's; but the temperature is, if it must be or pressure is given.
std::array<double, 2> relative_state(const Case& c, const GivenFields& given, double mean_density,
                                     std::size_t n) {
  const double p = given.pressure.empty() ? 1 : given.pressure[n] / c.flow.pressure;
  const double t = given.temperature.empty() ? 1 : given.temperature[n] / c.flow.temperature;
  if (given.density.empty()) return {p / t, t};
  const double rho = given.density[n] / mean_density;
  if (given.temperature.empty()) {
    const bool isothermal = c.scheme.energy == Energy::none && given.pressure.empty();
    return {rho, isothermal ? 1 : p / rho};
  }
  if (!given.pressure.empty() && std::abs(rho * t / p - 1) > gas_law_tolerance) {
    throw InputError(fmt::format(
        "{}density, pressure and temperature break the gas law at {}: they give a gas constant of "
        "{:g}, not gas.gas_constant = {}; give that constant, or keep only two of them{}",
        given.origin, position(c, n), c.gas.gas_constant * p / (rho * t), c.gas.gas_constant,
        c.initial.type == InitialType::file ? ", as with initial.arrays.temperature = \"none\""
                                            : ""));
  }
  return {rho, t};
}

/// With the values of some node of the gas at each solid one, where a formula may be singular.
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

}  // namespace

GivenFields given_fields_of(const Case& c, Remarks& remarks) {
  GivenFields given =
      c.initial.type == InitialType::file ? read_fields(c, remarks) : evaluate_formulas(c);
  if (c.initial.gauge_pressure) {
    for (double& pressure : given.pressure) pressure += c.flow.pressure;
  }
  return given;
}

Primitives to_lattice(const Case& c, const GivenFields& all) {
  const BodyNumbers bodies = body_numbers(c);
  const GivenFields of_gas = bodies ? without_solids(all, *bodies) : GivenFields{};
  const GivenFields& given = bodies ? of_gas : all;
  check_values(c, given);
  const Model model = make_model(c);
  const Units units = make_units(c);
  Primitives flow = uniform_flow(model, extent_of(c.grid));
  flow.bodies = bodies;
  const bool has_uy = !given.velocity_y.empty() && model.dimensions > 1;
  const bool has_uz = !given.velocity_z.empty() && model.dimensions > 2;
  for (std::size_t n = 0; n < flow.cells(); ++n) {
    if (!given.velocity_x.empty()) flow.ux[n] = given.velocity_x[n] / units.velocity;
    if (has_uy) flow.uy[n] = given.velocity_y[n] / units.velocity;
    if (has_uz) flow.uz[n] = given.velocity_z[n] / units.velocity;
    const auto [rho, temperature] = relative_state(c, given, units.density, n);
    flow.rho[n] = rho;
    if (model.thermal()) {
      flow.theta[n] *= temperature;
    } else if (std::abs(temperature - 1) > gas_law_tolerance) {
      throw InputError(fmt::format(
          "{}temperature comes to {:g} K at {}, but with scheme.energy = none it is "
          "flow.temperature = {} everywhere; give only the density or the pressure",
          given.origin, temperature * c.flow.temperature, position(c, n), c.flow.temperature));
    }
  }
  return flow;
}

Primitives given_flow(const Case& c, const InitialFields& f) {
  for (const auto* field :
       {&f.density, &f.velocity_x, &f.velocity_y, &f.velocity_z, &f.pressure, &f.temperature}) {
    if (field->empty() || field->size() == extent_of(c.grid).cells()) continue;
    throw InputError(fmt::format("an initial field has {} values, but the grid has {} cells",
                                 field->size(), cells_text(c)));
  }
  if (!f.velocity_z.empty() && !has_three_axes(c))
    throw InputError("an initial velocity_z needs three dimensions");
  return to_lattice(c, {f.velocity_x,
                        f.velocity_y,
                        f.density,
                        f.pressure,
                        f.temperature,
                        "the initial ",
                        {},
                        f.velocity_z});
}

}  // namespace hlbm
