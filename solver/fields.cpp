#include "solver/fields.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "common/case/entropy.hpp"
#include "common/case/places.hpp"
#include "common/case/units.hpp"
#include "common/io/parallel.hpp"
#include "solver/boundary/unsteady.hpp"
#include "solver/solid_fields.hpp"

namespace hlbm {
namespace {

/// The last state before a divergence can be so large that its products overflow.
double finite(double value) {
  constexpr double largest = std::numeric_limits<double>::max();
  return std::clamp(value, -largest, largest);
}

template <class Value>
ValueSource of_each_node(Value value) {
  return [value](std::size_t first, std::span<double> values) {
    for (std::size_t n = 0; n < values.size(); ++n) values[n] = finite(value(first + n));
  };
}

template <class Value>
ValueSource of_gradient(const Case& c, const Primitives& flow, Value value) {
  return [value, &flow, bounded = bounded_axes(c)](std::size_t first, std::span<double> values) {
    const VelocityField u = velocity_field(flow);
    walk_nodes(flow.extent(), bounded, first, values.size(), [&](const NodeStencil& at) {
      values[at.node - first] = finite(value(at.gradient(u)));
    });
  };
}

}  // namespace

FieldSources::FieldSources(const Case& c, const Primitives& flow) {
  const Model m = make_model(c);
  const Units units = make_units(c);
  const auto warmth = [&flow, mean = m.theta](std::size_t n) {
    return finite(flow.theta[n] / mean);
  };
  density = of_each_node([&flow, units](std::size_t n) { return flow.rho[n] * units.density; });
  pressure = of_each_node([&flow, warmth, mean = c.flow.pressure](std::size_t n) {
    return flow.rho[n] * warmth(n) * mean;
  });
  temperature =
      of_each_node([warmth, mean = c.flow.temperature](std::size_t n) { return warmth(n) * mean; });
  mach = of_each_node([&flow, warmth, sound = m.sound_speed](std::size_t n) {
    const auto u = flow.velocity_at(n);
    return std::sqrt(u[0] * u[0] + u[1] * u[1] + u[2] * u[2]) / (sound * std::sqrt(warmth(n)));
  });
  entropy = of_each_node(
      [&flow, m](std::size_t n) { return entropy_departure(m, flow.rho[n], flow.theta[n]); });
  for (int a = 0; a < flow.axes(); ++a) {
    velocity[a] = of_each_node(
        [u = flow.velocity(a).data(), units](std::size_t n) { return u[n] * units.velocity; });
  }
  const double dt = units.time;
  for (int a = flow.axes() == 3 ? 0 : 2; a < 3; ++a)
    vorticity[a] = of_gradient(c, flow, [a, dt](const Gradient& g) { return g.curl(a) / dt; });
  if (flow.axes() == 3) {
    q_criterion = of_gradient(c, flow, [dt](const Gradient& g) {
      const double q = g.q_criterion() / (dt * dt);
      return std::isnan(q) ? 0 : q;
    });
  }
  if (!flow.bodies) return;
  body = of_each_node([&flow](std::size_t n) { return (*flow.bodies)[n]; });
  blank_solids(flow, solid_value(c, "density"), density);
  blank_solids(flow, solid_value(c, "pressure"), pressure);
  blank_solids(flow, solid_value(c, "temperature"), temperature);
  for (ValueSource* source : {&mach, &entropy, &q_criterion}) blank_solids(flow, 0, *source);
  for (int a = 0; a < 3; ++a) {
    blank_solids(flow, 0, velocity[a]);
    blank_solids(flow, 0, vorticity[a]);
  }
}

void fields_of(const Case& c, const Primitives& flow, Fields& result) {
  const auto [x, y, z] = position_of(c, NodeIndex{});
  result.nx = flow.nx;
  result.ny = flow.ny;
  result.nz = flow.nz;
  result.spacing = make_units(c).length;
  result.origin = {x, y};
  result.origin_z = z;
  const auto fill = [&flow](std::vector<double>& field, const ValueSource& source) {
    field.resize(source ? flow.cells() : 0);
    const std::size_t nx = flow.nx;
    for_each_in_parallel(field.size() / nx, [&](std::size_t row) {
      source(row * nx, {&field[row * nx], nx});
    });
  };
  const FieldSources sources(c, flow);
  fill(result.density, sources.density);
  fill(result.velocity_x, sources.velocity[0]);
  fill(result.velocity_y, sources.velocity[1]);
  fill(result.velocity_z, sources.velocity[2]);
  fill(result.pressure, sources.pressure);
  fill(result.temperature, sources.temperature);
  fill(result.vorticity_x, sources.vorticity[0]);
  fill(result.vorticity_y, sources.vorticity[1]);
  fill(result.vorticity, sources.vorticity[2]);
  fill(result.q_criterion, sources.q_criterion);
  fill(result.mach, sources.mach);
  fill(result.entropy, sources.entropy);
  fill(result.body, sources.body);
}

std::string describe(const Case& c, const Divergence& divergence) {
  const Units units = make_units(c);
  const NodeIndex node{divergence.i, divergence.j, divergence.k};
  const int axes = has_three_axes(c) ? 3 : c.grid.ny == 1 ? 1 : 2;
  std::string place =
      axes == 1 ? fmt::format("node {}", node[0])
                : fmt::format("node ({})", fmt::join(node.begin(), node.begin() + axes, ", "));
  for (int a = 0; a < axes; ++a)
    place += fmt::format(", {} = {:.4g} m", "xyz"[a], position_of(c, node)[a]);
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
