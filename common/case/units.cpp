#include "common/case/units.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

namespace hlbm {
namespace {

/// The unit vector at an angle, exact along the axes: upwind differences follow its signs.
std::array<double, 2> direction(double degrees) {
  int quarters = 0;
  const double rest = std::remquo(degrees, 90.0, &quarters) * std::numbers::pi / 180;
  const double c = std::cos(rest);
  const double s = std::sin(rest);
  switch (quarters & 3) {
    case 1: return {-s, c};
    case 2: return {-c, -s};
    case 3: return {s, -c};
    default: return {c, s};
  }
}

double mean_entropy(const Scheme& scheme) {
  switch (scheme.entropy_zero) {
    case EntropyZero::mean: return 0;
    case EntropyZero::offset: return std::log(scheme.theta) + scheme.entropy_offset;
    case EntropyZero::reference: break;
  }
  return std::log(scheme.theta);
}

void set_rates(Model& m, const Scheme& scheme) {
  const CollisionTraits& traits = traits_of(m.collision);
  m.sigma = traits.takes("sigma") ? scheme.sigma : 1;
  if (traits.takes("long_sigma") && !(m.thermal() && scheme.form == Form::flux)) {
    m.added_sigma = scheme.long_sigma.value_or(m.sigma) - m.sigma;
    m.averages_stress = m.added_sigma != 0;
  }
  if (traits.takes("magic")) m.magic = scheme.magic;
  if (traits.takes("bulk_rate")) m.bulk_rate = scheme.bulk_rate.value_or(shear_rate);
  if (traits.takes("third_rate")) m.third_rate = scheme.third_rate.value_or(shear_rate);
  if (traits.takes("fourth_rate")) m.fourth_rate = scheme.fourth_rate.value_or(shear_rate);
  if (traits.takes("stabiliser")) m.stabiliser = scheme.stabiliser.value_or(0);
  m.holds_stabiliser = m.stabiliser != 0;
}

void set_collision(Model& m, const Scheme& scheme) {
  m.collision = scheme.collision;
  if (m.dimensions > 1) m.equilibrium = scheme.equilibrium;
  set_rates(m, scheme);
  const bool regularised = traits_of(m.collision).regularised;
  // A moment that relaxes at the rate 1 is not read.
  m.stores_all_moments = !regularised && (m.third_rate != 1 || m.fourth_rate != 1);
  m.mach_correction = scheme.mach_correction;
  m.bulk_correction = m.thermal() && scheme.bulk_correction;
  m.bulk_correction_in_stress =
      scheme.bulk_correction_in_stress || !regularised || !m.bulk_correction;
  m.traceless_stress = scheme.traceless_stress && regularised;
  m.fourth_order_equilibrium =
      scheme.fourth_order_equilibrium && m.dimensions > 1 && m.equilibrium != Equilibrium::pressure;
  m.central_correction = scheme.central_correction && m.dimensions > 1;
  m.cold_correction = m.central_correction ? scheme.cold_correction : 0;
  m.shock_sensor = scheme.shock_sensor;
  m.shock_viscosity = scheme.shock_sensor ? scheme.shock_viscosity : 0;
}

void set_energy_equation(Model& m, const Scheme& scheme) {
  m.form = scheme.form;
  m.shock_fallback = m.in_flux_form() && scheme.shock_fallback;
  m.integrator = m.in_flux_form() ? Integrator::muscl : scheme.integrator;
  m.limiter = m.integrator == Integrator::muscl ? scheme.limiter : Limiter::none;
  m.pressure_work = scheme.pressure_work || scheme.energy == Energy::entropy || m.in_flux_form();
  m.mean_entropy = scheme.energy == Energy::entropy ? mean_entropy(scheme) : 0;
}

}  // namespace

Model make_model(const Case& c) {
  Model m;
  m.lattice = c.scheme.lattice;
  m.dimensions = dimensions_of(m.lattice);
  m.energy = c.scheme.energy;
  set_collision(m, c.scheme);
  if (m.thermal()) set_energy_equation(m, c.scheme);
  m.filter = c.scheme.filter;
  m.adaptive_filter = c.scheme.adaptive_filter && m.filter > 0;

  m.gamma = m.thermal() ? c.gas.gamma : 1;
  m.prandtl = m.thermal() ? c.gas.prandtl : 1;
  m.theta = c.scheme.theta;
  m.sound_speed = std::sqrt(m.gamma * cs2 * m.theta);
  const auto along = direction(c.flow.angle);
  const auto rising = direction(m.dimensions == 3 ? c.flow.elevation : 0);
  const double speed = c.flow.mach * m.sound_speed;
  const double level = speed * rising[0];
  m.ux = m.dimensions > 1 ? level * along[0] : (along[0] < 0 ? -speed : speed);
  m.uy = m.dimensions > 1 ? level * along[1] : 0;
  m.uz = speed * rising[1];

  const Units units = make_units(c);
  m.tau = c.flow.viscosity ? *c.flow.viscosity / (c.flow.pressure * units.time) : c.flow.tau;
  m.viscosity = m.tau * cs2 * m.theta;
  m.conductivity = m.viscosity * m.gamma / m.prandtl;
  if (m.thermal()) m.viscosity_law = c.gas.viscosity_law;
  if (m.viscosity_law == ViscosityLaw::sutherland)
    m.law_constant = c.gas.sutherland_temperature / c.flow.temperature;
  if (m.viscosity_law == ViscosityLaw::power) m.law_constant = c.gas.viscosity_exponent;
  m.has_bulk_viscosity = c.flow.bulk_viscosity != 0;
  m.bulk_ratio = m.has_bulk_viscosity ? c.flow.bulk_viscosity / units.viscosity / m.viscosity : 0;
  return m;
}

Units make_units(const Case& c) {
  Units u;
  u.length = c.grid.length / c.grid.nx;
  u.temperature = c.flow.temperature / c.scheme.theta;
  u.velocity = std::sqrt(c.gas.gas_constant * u.temperature / cs2);
  u.time = u.length / u.velocity;
  u.density = c.flow.pressure / (c.gas.gas_constant * c.flow.temperature);
  u.pressure = u.density * u.velocity * u.velocity;
  u.viscosity = u.pressure * u.time;
  return u;
}

double time_at(const Case& c, std::int64_t step) {
  return c.time.start + static_cast<double>(step) * make_units(c).time;
}

std::int64_t total_steps(const Case& c) {
  if (c.time.steps) return *c.time.steps;
  const double speed = c.flow.mach * make_model(c).sound_speed;
  if (!c.time.duration && speed == 0) {
    throw InputError(
        "time.passes counts passes of the mean flow, but flow.mach is 0; give time.steps or "
        "time.duration instead");
  }
  const double steps =
      c.time.duration ? *c.time.duration / make_units(c).time : c.time.passes * c.grid.nx / speed;
  constexpr double most_steps = 1e15;  // Still counted exactly by a double.
  if (!(steps <= most_steps)) {
    throw InputError(std::string(c.time.duration ? "time.duration" : "time.passes") +
                     " asks for more than the limit of 1e15 steps");
  }
  return std::max<std::int64_t>(std::llround(steps), steps > 0 ? 1 : 0);
}

std::optional<std::int64_t> run_length(const Case& c) {
  try {
    return total_steps(c);
  } catch (const InputError&) {
    return std::nullopt;
  }
}

}  // namespace hlbm
