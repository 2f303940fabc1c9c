// The keys of [gas], [flow] and [grid], and the title.
#include "common/case/file/fields.hpp"

namespace hlbm {
namespace {

/// One number for each axis of the lattice. The last one serves for the axes that are left.
Key cells_key() {
  const auto get = [](const Case& c) -> Value {
    std::vector<std::int64_t> cells{c.grid.nx, c.grid.ny, c.grid.nz};
    cells.resize(dimensions_of(c.scheme.lattice));
    return cells;
  };
  const auto set = [](Case& c, const Value& value) {
    auto cells = std::get<std::vector<std::int64_t>>(value);
    cells.resize(dimensions_of(c.scheme.lattice), std::int64_t{cells.at(cells.size() - 1)});
    cells.resize(3, 1);
    c.grid.nx = static_cast<int>(cells[0]);
    c.grid.ny = static_cast<int>(cells[1]);
    c.grid.nz = static_cast<int>(cells[2]);
  };
  return {"grid.cells", Kind::integers, {1, 1e9}, {}, {}, "along x and y", get, set};
}

template <ViscosityLaw law>
bool follows(const Case& c) {
  return is_thermal(c) && c.gas.viscosity_law == law;
}

Key restating(std::string_view name, std::string_view help, Range range, Kind kind = Kind::number) {
  const auto get = [](const Case&) -> Value { return std::string(); };
  return {name, kind, range, {}, {}, help, get, [](Case&, const Value&) {}, true};
}

}  // namespace

// clang-format off
std::vector<Key> flow_keys() {
  constexpr auto gas = &Case::gas;
  constexpr auto flow = &Case::flow;
  constexpr auto grid = &Case::grid;
  return {
    field<&Case::title>("title", "shown in reports"),

    field<gas, &Gas::gamma>("gas.gamma", "ratio of specific heats", above(1, 10), thermal),
    field<gas, &Gas::gas_constant>("gas.gas_constant", "J/(kg K)", positive),
    field<gas, &Gas::prandtl>("gas.prandtl", "Prandtl number", positive, thermal),
    field<gas, &Gas::viscosity_law>("gas.viscosity_law", "how the viscosity follows the temperature", any, thermal),
    field<gas, &Gas::sutherland_temperature>("gas.sutherland_temperature", "K", not_negative,
        {follows<ViscosityLaw::sutherland>, "to gas.viscosity_law = \"sutherland\""}),
    field<gas, &Gas::viscosity_exponent>("gas.viscosity_exponent", "of the temperature", {0, 3},
        {follows<ViscosityLaw::power>, "to gas.viscosity_law = \"power\""}),

    field<flow, &Flow::pressure>("flow.pressure", "Pa", positive),
    field<flow, &Flow::temperature>("flow.temperature", "K", positive),
    restating("flow.density", "kg/m³", positive),
    field<flow, &Flow::mach>("flow.mach", "of the mean flow", {0, 10}),
    field<flow, &Flow::angle>("flow.angle", "degrees from the x axis", {-360, 360}),
    field<flow, &Flow::elevation>("flow.elevation", "degrees out of the x–y plane", {-90, 90}, spatial),
    restating("flow.velocity", "m/s, along x and y", any, Kind::numbers),
    field<flow, &Flow::tau>("flow.tau", "viscosity over pressure and time step", not_negative),
    field<flow, &Flow::viscosity>("flow.viscosity", "Pa s", not_negative),
    restating("flow.kinematic_viscosity", "m²/s", not_negative),
    restating("flow.relaxation_time", "the textbook τ, which is flow.tau + ½", {.low = 0.5}),
    restating("flow.reynolds", "on the reference length and speed", positive),
    field<flow, &Flow::reference_length>("flow.reference_length", "m, of the Reynolds number", positive),
    field<flow, &Flow::reference_speed>("flow.reference_speed", "m/s, of the Reynolds number", positive),
    field<flow, &Flow::bulk_viscosity>("flow.bulk_viscosity", "Pa s", not_negative),

    cells_key(),
    field<grid, &Grid::length>("grid.length", "m, along x; cells are square", positive),
    with_third<grid, &Grid::origin_z>(
        field<grid, &Grid::origin>("grid.origin", "m; the first node, or the boundary before it")),
  };
}
// clang-format on

}  // namespace hlbm
