#include "experiment/whole/window.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "common/case/places.hpp"
#include "common/case/units.hpp"
#include "common/physics/boundaries/inlet.hpp"
#include "experiment/whole/parallel_flow.hpp"
#include "solver/starting_state.hpp"

namespace hlbm::whole {
namespace {

std::string as_formula(double value) { return fmt::format("{}", value + 0.0); }

}  // namespace

Window::Window(const Case& c, std::vector<LocalState> gas, int ny, int nz)
    : case_(with_cells(c, {static_cast<int>(gas.size()), ny})), gas_(std::move(gas)) {
  case_.grid.nz = nz;
  case_.boundary = {};
  case_.force = {};
  case_.source = {};
  case_.bodies = {};
}

// The gas goes on in a straight line to the side, which is half a cell away.
LocalState Window::gas_on(Side side) const {
  const std::size_t last = is_upper(side) ? gas_.size() - 1 : 0;
  if (axis_of(side) == 1 || gas_.size() == 1) return gas_[last];
  const LocalState& a = gas_[last];
  const LocalState& b = gas_[is_upper(side) ? last - 1 : 1];
  LocalState gas{.rho = a.rho * std::sqrt(a.rho / b.rho),
                 .theta = a.theta * std::sqrt(a.theta / b.theta)};
  for (int axis = 0; axis < 3; ++axis)
    gas.velocity(axis) = a.velocity(axis) + (a.velocity(axis) - b.velocity(axis)) / 2;
  return gas;
}

void Window::set_side(Side side, const Boundary& given, int cells) {
  const Units units = make_units(case_);
  const LocalState gas = gas_on(side);
  Boundary& b = case_.boundary.*side_members[index_of(side)] = given;
  b.parts = {};
  b.layer = 0;
  const auto match = [](std::string& formula, double value, bool always = false) {
    if (always || !formula.empty()) formula = as_formula(value);
  };
  const bool inflow = gives_stream(b.type);
  const bool wall = b.type == BoundaryType::wall;
  const bool supersonic =
      std::abs(axis_of(side) == 0 ? gas.ux : gas.uy) >= sound_speed_of(make_model(case_), gas);
  b.velocity_x = b.velocity_y = b.velocity_z = "";
  match(b.velocity_x, gas.ux * units.velocity, inflow || (wall && axis_of(side) == 1));
  match(b.velocity_y, gas.uy * units.velocity, inflow || (wall && axis_of(side) == 0));
  match(b.velocity_z, gas.uz * units.velocity, (inflow || wall) && has_three_axes(case_));
  match(b.density, gas.rho * units.density);
  match(b.temperature, gas.theta * units.temperature, inflow && b.density.empty());
  match(b.pressure, gas.rho * cs2 * gas.theta * units.pressure,
        inflow && (supersonic || b.type == BoundaryType::farfield) &&
            (b.density.empty() || b.temperature.empty()));
  if (b.type == BoundaryType::inlet) {
    const Model m = make_model(case_);
    const double half_mach2 =
        0.5 * std::pow((axis_of(side) == 0 ? gas.ux : gas.uy) / sound_speed_of(m, gas), 2);
    const auto [warming, rise] = physics::Inlet::stagnation(m, half_mach2);
    b.total_pressure = as_formula(rise * gas.pressure() * units.pressure);
    b.total_temperature = as_formula(warming * gas.theta * units.temperature);
  }
  b.relaxation *= (axis_of(side) == 0 ? case_.grid.nx : case_.grid.ny) / static_cast<double>(cells);
}

void Window::cut(Side side, int absorbing_nodes) {
  set_side(side, {.type = BoundaryType::inflow, .density = "given", .temperature = "given"}, 1);
  absorbing_[index_of(side)] = absorbing_nodes;
}

void Window::set_body(const Boundary& surface, double radius_in_cells) {
  const Units units = make_units(case_);
  const auto [x, y] = position_of(case_, 0.5 * case_.grid.nx - 0.3, 0.5 * case_.grid.ny - 0.1);
  const std::string across = case_.grid.ny == 1 ? "0" : fmt::format("y - ({})", y);
  Body body{fmt::format("hypot(x - ({}), {}) - {}", x, across, radius_in_cells * units.length)};
  body.surface.type = surface.type;
  if (!surface.temperature.empty())
    body.surface.temperature = as_formula(gas_[0].theta * units.temperature);
  case_.bodies = {{"trial", body}};
}

void Window::set_force(const std::array<double, 3>& acceleration) {
  case_.force = {as_formula(acceleration[0]), as_formula(acceleration[1]),
                 has_three_axes(case_) ? as_formula(acceleration[2]) : ""};
}

Case Window::smooth_description() const {
  Case smooth = case_;
  smooth.scheme.shock_fallback = false;
  return smooth;
}

Primitives Window::flow() const {
  Primitives flow = uniform_flow(make_model(case_), extent_of(case_.grid));
  for (std::size_t n = 0; n < flow.cells(); ++n) {
    const LocalState& gas = gas_[n % gas_.size()];
    flow.rho[n] = gas.rho;
    for (int axis = 0; axis < flow.axes(); ++axis) flow.velocity(axis)[n] = gas.velocity(axis);
    flow.theta[n] = gas.theta;
  }
  return flow;
}

double Window::kept(Node node) const {
  const Node cells{case_.grid.nx, case_.grid.ny};
  double share = 1;
  for (const Side side : all_sides) {
    const int layer = absorbing_[index_of(side)];
    if (layer == 0) continue;
    const int axis = axis_of(side);
    const int depth = is_upper(side) ? cells[axis] - 1 - node[axis] : node[axis];
    if (depth < layer) share *= 1 - 0.5 * std::pow(1 - static_cast<double>(depth) / layer, 2);
  }
  return share;
}

Strip Window::strip() const {
  const Case c = smooth_description();
  const State state = starting_state(make_model(c), Surroundings(c), flow());
  Strip strip(narrowed(c, state, 0).exact(), 0);
  std::vector<double> shares(gas_.size());
  for (int i = 0; i < strip.rows(); ++i) shares[i] = kept({i, 0});
  strip.absorb(shares);
  return strip;
}

bool Window::operator==(const Window& other) const {
  const auto same = [](const LocalState& a, const LocalState& b) {
    return std::abs(a.rho - b.rho) + std::abs(a.ux - b.ux) + std::abs(a.uy - b.uy) +
               std::abs(a.uz - b.uz) + std::abs(a.theta - b.theta) ==
           0;
  };
  return case_ == other.case_ && absorbing_ == other.absorbing_ &&
         std::ranges::equal(gas_, other.gas_, same);
}

}  // namespace hlbm::whole
