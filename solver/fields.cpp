#include "solver/fields.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "common/case/centered.hpp"
#include "common/case/position.hpp"
#include "common/case/units.hpp"
#include "solver/boundary/unsteady.hpp"
#include "solver/solid_fields.hpp"

namespace hlbm {
namespace {

/// The last state before a divergence can be so large that its products overflow.
double finite(double value) {
  constexpr double largest = std::numeric_limits<double>::max();
  return std::clamp(value, -largest, largest);
}

}  // namespace

void fields_of(const Case& c, const Primitives& flow, Fields& result) {
  const Model model = make_model(c);
  const Units units = make_units(c);
  const Bounded bounded = bounded_axes(c);
  result.nx = flow.nx;
  result.ny = flow.ny;
  result.spacing = units.length;
  result.origin = position_of(c, 0, 0);
  for (auto* field : {&result.density, &result.velocity_x, &result.velocity_y, &result.pressure,
                      &result.temperature, &result.vorticity, &result.mach, &result.entropy}) {
    field->resize(flow.cells());
  }
#pragma omp parallel for
  for (int j = 0; j < flow.ny; ++j) {
    for (int i = 0; i < flow.nx; ++i) {
      const Neighbours at(i, j, flow.nx, flow.ny, bounded);
      const std::size_t n = at.centre;
      const double rho = flow.rho[n];
      const double warmth = finite(flow.theta[n] / model.theta);
      const double speed = std::sqrt(flow.ux[n] * flow.ux[n] + flow.uy[n] * flow.uy[n]);
      result.density[n] = finite(rho * units.density);
      result.velocity_x[n] = finite(flow.ux[n] * units.velocity);
      result.velocity_y[n] = finite(flow.uy[n] * units.velocity);
      result.pressure[n] = finite(rho * warmth * c.flow.pressure);
      result.temperature[n] = finite(warmth * c.flow.temperature);
      result.vorticity[n] = finite(at.curl(flow.ux, flow.uy) / units.time);
      result.mach[n] = finite(speed / (model.sound_speed * std::sqrt(warmth)));
      result.entropy[n] = std::log(warmth) - (model.gamma - 1) * std::log(rho);
    }
  }
  blank_solids(c, flow, result);
}

std::string describe(const Case& c, const Divergence& divergence) {
  const Units units = make_units(c);
  const auto [x, y] = position_of(c, divergence.i, divergence.j);
  const std::string place = c.grid.ny == 1
                                ? fmt::format("node {}, x = {:.4g} m", divergence.i, x)
                                : fmt::format("node ({}, {}), x = {:.4g} m, y = {:.4g} m",
                                              divergence.i, divergence.j, x, y);
  std::string cause = "a value was no longer finite";
  if (std::string fault = boundary_fault(c, divergence.step - 1); !fault.empty()) {
    cause = std::move(fault);
  } else if (divergence.rho <= 0) {
    cause = fmt::format("the density fell to {:.3g} kg/m³", divergence.rho * units.density);
  } else if (divergence.theta <= 0) {
    cause = fmt::format("the temperature fell to {:.3g} K", divergence.theta * units.temperature);
  }
  return fmt::format("step {}, at {}: {}", divergence.step, place, cause);
}

}  // namespace hlbm
