#include "tests/validation/preset_figures.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numbers>

#include "analysis/modes/modes.hpp"
#include "hlbm/simulation.hpp"
#include "tests/support/paths.hpp"

namespace hlbm::test {
namespace {

/// The growth rate of the rolls, once the other modes have decayed.
double growth_of_rolls(Preset preset, double rayleigh) {
  Case c = parse_case(R"case(
    define = { Ra = 2000, dT = 0.05, g = 0.002, rise = "dT + g * (gamma - 1)/gamma" }
    gas.gas_constant = 1
    flow = { density = 1, pressure = 1, mach = 0, viscosity = "sqrt(g * dT * 0.71 / Ra)" }
    grid = { cells = [64, 32], length = 2 }
    force.y = "-g"
    boundary.bottom = { type = "wall", temperature = "1 + rise/2" }
    boundary.top = { type = "wall", temperature = "1 - rise/2" }
    initial.type = "formula"
    initial.temperature = "1 + rise * (0.5 - y) + 1e-4 * dT * sin(pi*y) * cos(pi*x)"
    initial.pressure = "(1 + rise * (0.5 - y))^(g/rise)")case",
                      {fmt::format("define.Ra={}", rayleigh)});
  c.scheme = preset_scheme(preset);
  Simulation layer(c);
  const auto strength_at = [&](double time) {
    while (layer.time() < time) layer.advance(100);
    const std::vector<double> v = layer.fields().velocity_y;
    return std::pair{v[16 * 64] - v[16 * 64 + 32], layer.time()};
  };
  const auto [first, start] = strength_at(640);
  const auto [last, end] = strength_at(800);
  return std::log(last / first) / (end - start);
}

}  // namespace

// The growth is nearly linear in Ra, so three steps of the secant method find its zero.
double onset_in_runs(Preset preset) {
  double before = 1700;
  double growth_before = growth_of_rolls(preset, before);
  double rayleigh = 2000;
  for (int step = 0; step < 3; ++step) {
    const double growth = growth_of_rolls(preset, rayleigh);
    const double slope = (growth - growth_before) / (rayleigh - before);
    before = rayleigh;
    growth_before = growth;
    rayleigh -= growth / slope;
  }
  return rayleigh;
}

Case paper_flow(const std::string& name, double mach, double angle, Preset preset) {
  Case c = load_case(source_path("cases/" + name + ".toml"));
  c.flow.mach = mach;
  c.flow.angle = angle;
  if (preset != Preset::none) c.scheme = preset_scheme(preset);
  return c;
}

Case paper_volume(const std::string& name, Lattice lattice, int cells) {
  Case c = paper_flow(name, 0.1, 25);
  c.flow.elevation = 35;
  c.scheme.lattice = lattice;
  c.grid.nx = c.grid.ny = c.grid.nz = cells;
  c.output.samples = 1;
  return c;
}

WaveLosses wave_losses(const Case& c) {
  constexpr double points = 16;
  constexpr double k = 2 * std::numbers::pi / points;
  const ModeAnalysis analysis(c);
  WaveLosses worst;
  for (int degrees = 0; degrees < 360; degrees += 5) {
    const Wavenumber along = unit_vector(degrees);
    const auto loss = [&](Wave wave) {
      const double rate = analysis.mode_of_wave({k * along[0], k * along[1]}, wave).omega.imag();
      return -std::expm1(rate * points / analysis.model().sound_speed);
    };
    worst = {std::max(worst.sound, loss(Wave::acoustic_plus)),
             std::max(worst.shear, loss(Wave::shear))};
  }
  return worst;
}

}  // namespace hlbm::test
