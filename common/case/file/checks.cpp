#include "common/case/file/checks.hpp"

#include <fmt/format.h>

#include <array>
#include <cmath>
#include <numbers>

#include "common/case/file/body_keys.hpp"
#include "common/case/file/boundary_checks.hpp"
#include "common/case/file/collision_checks.hpp"
#include "common/case/file/settings.hpp"
#include "common/case/file/values.hpp"
#include "common/case/formula/case_vocabulary.hpp"
#include "common/case/places.hpp"

namespace hlbm {
namespace {

constexpr double fewest_cells = 3;

bool is_line(const Case& c) { return c.scheme.lattice == Lattice::d1q3; }
double cell_size(const Case& c) { return c.grid.length / c.grid.nx; }

bool has_radius(const Case& c) {
  return c.initial.type == InitialType::vortex || c.initial.type == InitialType::spot;
}

/// In cycles a cell, along the axis where the wave is shortest.
double wave_frequency(const Case& c) {
  const auto [x, y, z] = cycles_a_cell(c);
  return std::max({std::abs(x), std::abs(y), std::abs(z)});
}

std::string overdetermined_formulas(const Case& c) {
  const Initial& i = c.initial;
  if (i.type != InitialType::formula) return {};
  if (i.density.empty() || i.pressure.empty() || i.temperature.empty()) return {};
  return "initial.density, initial.pressure and initial.temperature are all given, but the gas law "
         "ties them together; give at most two";
}

/// The core's temperature is T̄ (1 − (γ−1)/2 Ma_v² e).
std::string hollow_vortex(const Case& c) {
  const double limit = std::sqrt(2 / ((c.gas.gamma - 1) * std::numbers::e));
  const bool thermal_vortex = c.initial.type == InitialType::vortex && is_thermal(c);
  if (!thermal_vortex || std::abs(c.initial.mach) < limit) return {};
  return fmt::format("initial.mach = {} cools the vortex's core below 0 K; it must be under {:.4g}",
                     c.initial.mach, limit);
}

std::string flux_of_another_variable(const Case& c) {
  if (!is_thermal(c) || c.scheme.form != Form::flux || c.scheme.energy == Energy::total) return {};
  return "scheme.form = flux conserves total energy, so it needs scheme.energy = total";
}

std::string celsius(const Case& c) {
  return celsius_warning(c, "flow.temperature", c.flow.temperature);
}

/// Textbooks give values between ½ and 2, where τ* is seldom taken.
std::string textbook_tau(const Case& c) {
  if (c.flow.tau <= 0.5) return {};
  return fmt::format(
      "flow.tau = {0} is τ* = τ − ½, so the relaxation time τ is {1:g}. If {0} is the textbook τ, "
      "the viscosity is {2:.3g} times too high: give flow.relaxation_time = {0}. If not, "
      "flow.relaxation_time = {1:g} says the same without this warning",
      c.flow.tau, c.flow.tau + 0.5, c.flow.tau / (c.flow.tau - 0.5));
}

std::string bulk_without_shear(const Case& c) {
  if (c.flow.bulk_viscosity == 0 || c.flow.viscosity.value_or(c.flow.tau) > 0) return {};
  return "flow.bulk_viscosity acts as a multiple of the shear viscosity, which must then be above "
         "0";
}

std::string rival_gamma(const Case& c) {
  if (!c.define.contains("gamma") || !is_thermal(c)) return {};
  try {
    const double gamma = Formula("gamma", vocabulary_of(c))();
    if (std::abs(gamma - c.gas.gamma) < 1e-6) return {};
    return fmt::format(
        "define.gamma = {:g} holds only in formulas, and the gas has gas.gamma = {:g}", gamma,
        c.gas.gamma);
  } catch (const InputError&) {
    return {};  // It varies in space, so it is not meant as the gas's.
  }
}

/// Beyond this, the count of the nodes would overflow.
std::string countless_cells(const Case& c) {
  constexpr double most_cells = 1e18;
  if (cell_count(c) <= most_cells) return {};
  return fmt::format("grid.cells has {} cells; the limit is 1e18", cells_text(c));
}

/// Below three dimensions the name is free.
std::string hidden_z(const Case& c) {
  if (!has_three_axes(c) || !c.define.contains("z")) return {};
  return "define.z cannot be given in three dimensions, since z is the position; give the "
         "definition another name";
}

std::string narrow_structure(const Case& c) {
  const double cells = c.initial.radius / cell_size(c);
  if (!has_radius(c) || cells >= fewest_cells) return {};
  return fmt::format(
      "initial.radius = {} m is only {:.3g} cells; a structure under {} cells is "
      "not resolved",
      c.initial.radius, cells, fewest_cells);
}

std::string wide_structure(const Case& c) {
  int cells = is_line(c) ? c.grid.nx : std::min(c.grid.nx, c.grid.ny);
  // A vortex is a column along z, and a spot is a ball.
  if (c.initial.type == InitialType::spot && c.grid.nz > 1) cells = std::min(cells, c.grid.nz);
  const double side = cell_size(c) * cells;
  if (!has_radius(c) || c.initial.radius <= side / 5) return {};
  return fmt::format(
      "initial.radius = {} m is over a fifth of the domain's {:.3g} m, so the "
      "structure is cut off at the edges",
      c.initial.radius, side);
}

std::string short_wave(const Case& c) {
  if (c.initial.type != InitialType::wave || wave_frequency(c) * fewest_cells <= 1) return {};
  return fmt::format(
      "initial.periods gives a wavelength of only {:.3g} cells; a structure under "
      "{} cells is not resolved",
      1 / wave_frequency(c), fewest_cells);
}

/// The spectrum reaches to about twice its peak.
std::string fine_turbulence(const Case& c) {
  const double cells = c.grid.nx / c.initial.peak_wavenumber;
  if (c.initial.type != InitialType::turbulence || cells >= 2 * fewest_cells) return {};
  return fmt::format(
      "initial.peak_wavenumber = {} is a wavelength of only {:.3g} cells; under {} cells, the "
      "grid cuts the spectrum off",
      c.initial.peak_wavenumber, cells, 2 * fewest_cells);
}

std::string turbulence_fault(const Case& c) {
  if (is_line(c))
    return "initial.type = turbulence needs two dimensions, but scheme.lattice is D1Q3";
  if (c.initial.mach < 0)
    return "initial.mach of turbulence is a root mean square, and cannot be negative";
  if (c.initial.peak_wavenumber < 1 || 2 * c.initial.peak_wavenumber >= c.grid.nx) {
    return fmt::format(
        "initial.peak_wavenumber = {} counts periods along grid.length; it must be at least 1, and "
        "under half of the {} cells",
        c.initial.peak_wavenumber, c.grid.nx);
  }
  return {};
}

std::string wave_fault(const Case& c) {
  if (c.initial.wave == Wave::shear && is_line(c)) {
    return "initial.wave = shear needs two dimensions, but scheme.lattice is D1Q3";
  }
  if (c.initial.wave == Wave::entropy && !is_thermal(c)) {
    return "initial.wave = entropy needs a thermal scheme, but scheme.energy is none";
  }
  if (wave_frequency(c) == 0) return "initial.periods must not be zero along every axis";
  if (wave_frequency(c) > 0.5) {
    return "initial.periods is more than half of grid.cells, which the grid cannot represent";
  }
  return {};
}

}  // namespace

std::span<const Check> all_checks() {
  static constexpr std::array own{
      Check{"initial.temperature", true, overdetermined_formulas},
      Check{"scheme.collision", true, meaningless_collision},
      Check{"scheme.bulk_rate", true, two_bulk_viscosities},
      Check{"initial.mach", true, hollow_vortex},
      Check{"scheme.form", true, flux_of_another_variable},
      Check{"flow.temperature", false, celsius, true},
      Check{"flow.tau", false, textbook_tau, true},
      Check{"flow.bulk_viscosity", true, bulk_without_shear},
      Check{"", true, faulty_body},
      Check{"grid.cells", true, countless_cells},
      Check{"define.z", true, hidden_z},
      Check{"define.gamma", false, rival_gamma},
      Check{"initial.peak_wavenumber", false, fine_turbulence},
      Check{"scheme.equilibrium", false, cold_second_order},
      Check{"initial.radius", false, narrow_structure},
      Check{"initial.radius", false, wide_structure},
      Check{"initial.periods", false, short_wave},
  };
  static const std::vector<Check> checks = [] {
    std::vector<Check> all = boundary_checks();
    all.insert(all.begin(), own.begin(), own.end());
    return all;
  }();
  return checks;
}

std::string celsius_warning(const Case& c, std::string_view key, double temperature) {
  const bool in_si = c.gas.gas_constant >= 20 && c.flow.pressure >= 1000;
  if (temperature >= 100 || !in_si) return {};
  return fmt::format("{0} = {1} looks like Celsius, but it is in kelvin: {1} °C is {2:g} K", key,
                     temperature, temperature + 273.15);
}

std::string initial_fault(const Case& c) {
  const InitialType type = c.initial.type;
  if (type == InitialType::vortex && is_line(c)) {
    return "initial.type = vortex needs two dimensions, but scheme.lattice is D1Q3";
  }
  if (type == InitialType::spot && !is_thermal(c)) {
    return "initial.type = spot needs a thermal scheme, but scheme.energy is none";
  }
  if (type == InitialType::file && c.initial.path.empty()) {
    return "initial.type = file needs initial.path, the path of a VTK file";
  }
  if (type == InitialType::turbulence) return turbulence_fault(c);
  return type == InitialType::wave ? wave_fault(c) : "";
}

bool has_automatic(const Case& c) {
  const Scheme& s = c.scheme;
  return s.preset == Preset::automatic || s.theta == automatic || s.sigma == automatic;
}

Case provisional(Case c) {
  if (c.scheme.preset == Preset::automatic) c.scheme.preset = Preset::subsonic;
  if (c.scheme.theta == automatic) c.scheme.theta = 1;
  if (c.scheme.sigma == automatic) c.scheme.sigma = preset_scheme(c.scheme.preset).sigma;
  return c;
}

void validate(const Case& c) {
  if (c.scheme.preset == Preset::automatic) {
    throw InputError(
        "scheme.preset = auto is not chosen yet; name one, or pass the case through "
        "hlbm::resolved");
  }
  if (has_automatic(c)) {
    throw InputError(fmt::format(
        "scheme.{} = auto has no number yet; give one, or pass the case through hlbm::resolved",
        c.scheme.theta == automatic ? "theta" : "sigma"));
  }
  Complaints complaints;
  for (const Key& key : all_keys()) {
    try {
      if (!is_displaced(key, c)) read_value(key, {.text = to_text(key.get(c))});
    } catch (const InputError& error) {
      complaints.fault("", error.what());
    }
  }
  if (is_line(c) && c.grid.ny != 1) complaints.fault("", "grid.ny must be 1 on the lattice D1Q3");
  if (!has_three_axes(c) && c.grid.nz != 1)
    complaints.fault("", "grid.nz must be 1 unless scheme.lattice is D3Q19 or D3Q27");
  complaints.throw_faults();
  for (const Check& check : all_checks()) {
    const std::string complaint = check.fatal ? check.complaint(c) : "";
    if (!complaint.empty()) complaints.fault("", complaint);
  }
  complaints.throw_faults();
}

bool is_valid(const Case& c) {
  try {
    validate(c);
    return true;
  } catch (const InputError&) {
    return false;
  }
}

}  // namespace hlbm
