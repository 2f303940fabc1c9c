#include "analysis/scheme/own_scheme.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <random>

#include "analysis/modes/eigensystem.hpp"
#include "analysis/prediction/propagator.hpp"
#include "analysis/probe/probe.hpp"
#include "analysis/scheme/flow_units.hpp"
#include "common/case/units.hpp"

namespace hlbm {
namespace {

void require(bool holds, const std::string& otherwise) {
  if (!holds) throw InputError(otherwise);
}

bool is_positive(double x) { return std::isfinite(x) && x > 0; }

Variables state_of(const OwnScheme& scheme) {
  const std::size_t size = scheme.state.size();
  require(size >= 1 && size <= max_state,
          fmt::format("the state has {} components, and must have 1 to {}", size, max_state));
  double largest = 0;
  for (const double value : scheme.state) {
    require(std::isfinite(value), fmt::format("the state must be finite, but holds {}", value));
    largest = std::max(largest, std::abs(value));
  }
  std::vector<double> scale = scheme.scale;
  if (scale.empty()) scale.assign(size, largest > 0 ? largest : 1);
  require(scale.size() == size && std::ranges::all_of(scale, is_positive),
          fmt::format("the scale must be {} positive numbers, one for each component", size));
  std::ranges::transform(scale, scale.begin(), power_of_two_near);
  return {scheme.state, scale};
}

/// `fault` is the message for a component, the value that it has, and the one that it gets.
template <class Fault>
void require_state(const Variables& state, const std::vector<double>& found, const Fault& fault) {
  const auto change = [&](std::size_t c) {
    return std::abs(found[c] - state.mean[c]) / state.scale[c];
  };
  std::size_t worst = 0;
  for (std::size_t c = 0; c < found.size(); ++c) worst = change(c) > change(worst) ? c : worst;
  if (change(worst) > 1e-10) throw InputError(fault(worst, state.mean[worst], found[worst]));
}

/// Ten times the step's error allows for eigenvectors that are not orthogonal. But a defective
/// eigenvalue moves by a root of the error, and leapfrog has one on the unit circle. Such points
/// lie where M(k) is real, so there the matrix is shaken to see how far its growth rate goes.
double growth_error_of(const Stencil& step, int dimensions) {
  const double allowance = 10 * step.error;
  double largest = allowance;
  std::mt19937 random(1);
  for (const Wavenumber& k : real_wavenumbers(dimensions)) {
    const ComplexMatrix matrix = step.at(k);
    const double growth = std::log(spectral_radius(matrix));
    double scatter = 0;
    for (int trial = 0; trial < 3; ++trial) {
      ComplexMatrix shaken = matrix;
      for (auto& entry : shaken.values) {
        entry += std::polar(allowance / matrix.rows,
                            2 * std::numbers::pi * static_cast<double>(random()) / 0x1p32);
      }
      scatter = std::max(scatter, std::abs(std::log(spectral_radius(shaken)) - growth));
    }
    if (std::abs(growth) < std::min(2 * scatter, 1e-2)) largest = std::max(largest, 2 * scatter);
  }
  return largest;
}

/// ζ, less the 2ν/D that the stress of an athermal fluid has by keeping its trace.
double added_bulk_viscosity(const Fluid& fluid, int dimensions, bool thermal) {
  require(!fluid.volume_viscosity || fluid.bulk_viscosity == 0,
          "give the fluid's volume_viscosity or its bulk_viscosity, but not both");
  const double own = thermal ? 0 : 2 * fluid.viscosity / dimensions;
  const double added =
      fluid.volume_viscosity ? *fluid.volume_viscosity - own : fluid.bulk_viscosity;
  require(std::isfinite(added) && added + own >= 0,
          thermal || fluid.volume_viscosity
              ? "the fluid's viscosities must be 0 or more"
              : fmt::format("the bulk_viscosity of an athermal fluid is ζ − 2ν/D, so it must be at "
                            "least {:g}; volume_viscosity gives ζ itself",
                            0 - own));
  require(fluid.viscosity > 0 || added == 0,
          "a fluid with a bulk viscosity needs a viscosity above 0");
  return added;
}

/// Gives the case the gas and the mean flow (ρ, u, T) of the fluid.
void set_fluid(Case& c, const Fluid& fluid, const std::vector<double>& mean, bool thermal) {
  require(fluid.viscosity == 0 || is_positive(fluid.viscosity),
          "the fluid's viscosities must be 0 or more");
  const double bulk = added_bulk_viscosity(fluid, static_cast<int>(mean.size()) - 2, thermal);
  require(!thermal || (is_positive(fluid.gamma - 1) && is_positive(fluid.prandtl)),
          "the fluid's gamma must be above 1, and its Prandtl number above 0");
  const double temperature = mean.back();
  if (thermal) c.gas = {.gamma = fluid.gamma, .prandtl = fluid.prandtl};
  c.scheme.energy = thermal ? Energy::entropy : Energy::none;
  c.scheme.theta = temperature / cs2;
  // A velocity from populations carries their round-off, which is no direction.
  Wavenumber u(std::span<const double>{&mean[1], mean.size() - 2});
  for (double& part : u) part = std::abs(part) < 1e-14 ? 0 : part;
  c.flow.mach = length_of(u) / std::sqrt((thermal ? fluid.gamma : 1) * temperature);
  c.flow.angle = heading_of(u).angle;
  c.flow.elevation = heading_of(u).elevation;
  c.flow.tau = fluid.viscosity / temperature;
  c.flow.bulk_viscosity = bulk * make_units(c).viscosity;
}

/// From a flow over its scales to the flow's variables, or with `inverted` the other way.
RealMatrix to_macroscopic(const Model& model, const Variables& flow, bool inverted) {
  const int size = static_cast<int>(flow.mean.size());
  const int variables = flow_variables(model.dimensions);
  RealMatrix matrix = inverted ? RealMatrix{size, variables} : RealMatrix{variables, size};
  for (int n = 0; n < size - (model.thermal() ? 0 : 1); ++n) {
    const bool is_velocity = n > 0 && n + 1 < size;
    const double factor = flow.scale[n] / (is_velocity ? model.sound_speed : flow.mean[n]);
    const int place = variables_in(model.dimensions, true)[n];
    (inverted ? matrix(n, place) : matrix(place, n)) = inverted ? 1 / factor : factor;
  }
  return matrix;
}

void require_inverse(const LinearModel& linear) {
  const ComplexMatrix round_trip = product(linear.macroscopic, linear.start.at({0, 0}));
  for (const int from : variables_in(linear.model.dimensions, linear.model.thermal())) {
    for (int to = 0; to < round_trip.rows; ++to) {
      const double found = round_trip(to, from).real();
      require(std::abs(found - (from == to ? 1 : 0)) < 1e-6,
              fmt::format("to_flow does not undo from_flow: a unit change of the {} comes back as "
                          "{:.6g} of the {}",
                          variable_names[from], found, variable_names[to]));
    }
  }
}

void add_fluid(Linearised& result, const OwnScheme& scheme, const Fluid& fluid,
               const Variables& state) {
  const Probe to_flow{"to_flow", fluid.to_flow, scheme.dimensions};
  const Probe from_flow{"from_flow", fluid.from_flow, scheme.dimensions};
  Variables flow{uniform_image(to_flow, state, scheme.dimensions + 2), {}};
  const double density = flow.mean.front();
  const double temperature = flow.mean.back();
  require(density > 0 && temperature > 0,
          fmt::format("to_flow gives the density {:g} and the temperature {:g}, and both must be "
                      "above 0. The density comes first, and the temperature last",
                      density, temperature));
  flow.scale.assign(flow.mean.size(), power_of_two_near(std::sqrt(temperature)));
  flow.scale.front() = power_of_two_near(density);
  flow.scale.back() = power_of_two_near(temperature);
  require_state(state, uniform_image(from_flow, flow, static_cast<int>(state.mean.size())),
                [](std::size_t c, double given, double found) {
                  return fmt::format(
                      "from_flow does not undo to_flow: component {} of the state "
                      "is {:.12g}, and comes back as {:.12g}",
                      c, given, found);
                });

  const RealMatrix moments = measured_stencil(to_flow, state, flow, 0).taps.front().weights;
  const bool thermal = std::any_of(moments.values.end() - moments.columns, moments.values.end(),
                                   [](double weight) { return std::abs(weight) > 1e-9; });
  set_fluid(result.description, fluid, flow.mean, thermal);
  const Model model = make_model(result.description);
  Stencil start = measured_stencil(from_flow, flow, state, scheme.reach);
  for (auto& tap : start.taps)
    tap.weights = product(tap.weights, to_macroscopic(model, flow, true));
  result.density = density;
  require_inverse(result.fluid.emplace(model, result.step, std::move(start),
                                       product(to_macroscopic(model, flow, false), moments)));
}

}  // namespace

Linearised linearised(const OwnScheme& scheme) {
  require(scheme.dimensions >= 1 && scheme.dimensions <= 3, "the dimensions must be 1, 2 or 3");
  const int longest = longest_reach_in(scheme.dimensions);
  require(scheme.reach >= 0 && scheme.reach <= longest,
          fmt::format("the reach must be from 0 to {} cells, not {}", longest, scheme.reach));
  const Variables state = state_of(scheme);
  const Probe step{"the step", scheme.step, scheme.dimensions};
  require_state(state, uniform_image(step, state, static_cast<int>(state.mean.size())),
                [](std::size_t c, double given, double found) {
                  return fmt::format(
                      "the state is not steady: one step takes its component {} "
                      "from {:.12g} to {:.12g}. Give the uniform flow at equilibrium",
                      c, given, found);
                });

  Linearised result{{}, true, measured_stencil(step, state, state, scheme.reach), state.scale};
  result.step.growth_error = growth_error_of(result.step, scheme.dimensions);
  result.description.title = scheme.name;
  result.description.scheme.lattice = lattice_in(scheme.dimensions);
  if (scheme.fluid) add_fluid(result, scheme, *scheme.fluid, state);
  return result;
}

}  // namespace hlbm
