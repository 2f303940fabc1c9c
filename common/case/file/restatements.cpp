#include "common/case/file/restatements.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numbers>

#include "common/case/file/values.hpp"
#include "common/case/units.hpp"

namespace hlbm {
namespace {

const double* number_of(const std::vector<Given>& given, std::string_view key) {
  return std::get_if<double>(value_of(given, key));
}

double speed_of_sound(const Case& c) {
  return std::sqrt(make_model(c).gamma * c.gas.gas_constant * c.flow.temperature);
}

void check_gas_law(const Case& c, double density) {
  const double gas_constant = c.flow.pressure / (density * c.flow.temperature);
  if (std::abs(gas_constant / c.gas.gas_constant - 1) < 1e-5) return;
  throw InputError(fmt::format(
      "flow.density, flow.pressure and flow.temperature break the gas law with gas.gas_constant = "
      "{}; give two of them, or gas.gas_constant = {:g}",
      c.gas.gas_constant, gas_constant));
}

double reynolds_viscosity(const Case& c, double reynolds) {
  const double speed = c.flow.reference_speed.value_or(c.flow.mach * speed_of_sound(c));
  if (speed == 0) {
    throw InputError(
        "flow.reynolds needs a speed, and the mean flow is at rest; give flow.reference_speed");
  }
  return make_units(c).density * speed * c.flow.reference_length.value_or(c.grid.length) / reynolds;
}

/// Holds what `source` has set to the range of its own key.
void check_result(const Case& c, std::string_view source, std::string_view target) {
  const Key& key = *find_key(target);
  try {
    read_value(key, {.text = to_text(key.get(c))});
  } catch (const InputError& error) {
    const bool fast = target == "flow.mach";
    throw InputError(fmt::format(
        "{} cannot be taken: {}{}", source, error.what(),
        fast ? fmt::format(" (the speed of sound is {:g} m/s)", speed_of_sound(c)) : ""));
  }
}

}  // namespace

const Value* value_of(const std::vector<Given>& given, std::string_view key) {
  for (const Given& one : given) {
    if (one.key->name == key) return &one.value;
  }
  return nullptr;
}

void restate_mean_flow(Case& c, const std::vector<Given>& given) {
  Flow& flow = c.flow;
  if (const double* density = number_of(given, "flow.density")) {
    if (value_of(given, "flow.temperature") == nullptr) {
      flow.temperature = flow.pressure / (*density * c.gas.gas_constant);
    } else if (value_of(given, "flow.pressure") == nullptr) {
      flow.pressure = *density * c.gas.gas_constant * flow.temperature;
    }
  }
  if (const auto* velocity = std::get_if<std::vector<double>>(value_of(given, "flow.velocity"))) {
    std::array<double, 3> along{};
    std::copy_n(velocity->begin(),
                std::min<std::size_t>(velocity->size(), dimensions_of(c.scheme.lattice)),
                along.begin());
    const double level = std::hypot(along[0], along[1]);
    flow.mach = std::hypot(level, along[2]) / speed_of_sound(c);
    flow.angle = std::atan2(along[1], along[0]) / std::numbers::pi * 180;
    flow.elevation = std::atan2(along[2], level) / std::numbers::pi * 180;
  }
}

void finish_restating(Case& c, const std::vector<Given>& given) {
  if (const double* density = number_of(given, "flow.density")) {
    check_result(c, "flow.density", "flow.pressure");
    check_result(c, "flow.density", "flow.temperature");
    check_gas_law(c, *density);
  }
  if (value_of(given, "flow.velocity") != nullptr) {
    check_result(c, "flow.velocity", "flow.mach");
    check_result(c, "flow.velocity", "flow.angle");
  }
  if (const double* time = number_of(given, "flow.relaxation_time"))
    c.flow.tau = tidied(*time - 0.5);
  if (const double* nu = number_of(given, "flow.kinematic_viscosity")) {
    c.flow.viscosity = *nu * make_units(c).density;
    check_result(c, "flow.kinematic_viscosity", "flow.viscosity");
  }
  if (const double* reynolds = number_of(given, "flow.reynolds")) {
    c.flow.viscosity = reynolds_viscosity(c, *reynolds);
    check_result(c, "flow.reynolds", "flow.viscosity");
  }
}

}  // namespace hlbm
