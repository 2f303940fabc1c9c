#include "tests/validation/smooth_flows.hpp"

#include <cmath>
#include <complex>
#include <numbers>
#include <stdexcept>

#include "common/case/units.hpp"
#include "experiment/run/start.hpp"
#include "solver/boundary/surroundings.hpp"
#include "solver/stepper.hpp"
#include "tests/support/paths.hpp"

namespace hlbm::test {
namespace {

constexpr double two_pi = 2 * std::numbers::pi;

/// The amplitude of exp(i k·x) in what carries the wave, for one period along each axis.
std::complex<double> amplitude(const Case& c, const Primitives& flow) {
  std::complex<double> sum;
  for (int j = 0; j < flow.ny; ++j) {
    for (int i = 0; i < flow.nx; ++i) {
      const std::size_t n = i + static_cast<std::size_t>(flow.nx) * j;
      const double value =
          c.initial.wave == Wave::shear ? flow.uy[n] - flow.ux[n] : flow.rho[n] - 1;
      sum += value * std::polar(1.0, -two_pi * (i + j) / flow.nx);
    }
  }
  return sum;
}

/// ω of the wave, in 1/s.
std::complex<double> frequency(Case c, Wave wave) {
  c.initial.wave = wave;
  const auto before = amplitude(c, primitives_of(make_model(c), initial_state(c)));
  const double duration = static_cast<double>(total_steps(c)) * make_units(c).time;
  return std::complex(0.0, 1 / duration) * std::log(amplitude(c, final_flow(c)) / before);
}

WaveErrors errors_of(const Case& c) {
  const double kx = two_pi / c.grid.length;
  const double k = kx * std::numbers::sqrt2;
  const double sound = std::sqrt(c.gas.gamma * c.gas.gas_constant * c.flow.temperature);
  const double angle = c.flow.angle * std::numbers::pi / 180;
  const double doppler = kx * c.flow.mach * sound * (std::cos(angle) + std::sin(angle));
  const double density = c.flow.pressure / (c.gas.gas_constant * c.flow.temperature);
  const double decay = c.flow.viscosity.value_or(0) / density * k * k;
  return {c.scheme.theta,
          c.flow.mach,
          c.flow.angle,
          (frequency(c, Wave::acoustic_plus).real() - doppler) / (k * sound) - 1,
          -frequency(c, Wave::shear).imag() / decay - 1,
          -frequency(c, Wave::entropy).imag() / (decay / c.gas.prandtl) - 1};
}

}  // namespace

Primitives final_flow(const Case& c) {
  Stepper stepper(make_model(c), Surroundings(c), initial_state(c));
  if (stepper.advance(total_steps(c))) throw std::runtime_error("the run diverged");
  Primitives flow;
  stepper.read(flow);
  return flow;
}

std::vector<WaveErrors> wave_errors(const std::vector<std::string>& overrides) {
  // The scheme's own mode sheds no sound at the start, which would hide so slow a decay.
  Case c = parse_case(R"(
    flow.viscosity = 0.1
    grid.cells = [256, 256]
    initial = { type = "wave", periods = [1, 1], amplitude = 1e-6, eigenmode = true }
    time.steps = 60)",
                      overrides);
  std::vector<WaveErrors> rows;
  for (const double theta : {0.3, 0.5, 0.7}) {
    for (const auto& [mach, angle] : {std::pair{0.0, 0.0}, {0.3, 20.0}, {0.6, 135.0}}) {
      c.scheme.theta = theta;
      c.flow.mach = mach;
      c.flow.angle = angle;
      rows.push_back(errors_of(c));
    }
  }
  return rows;
}

double taylor_green_error(int cells, const std::vector<std::string>& overrides) {
  Case c = load_case(source_path("cases/taylor-green.toml"), overrides);
  c.grid.nx = c.grid.ny = cells;
  c.time.steps = cells * cells / 2;
  const Model model = make_model(c);
  const double k = two_pi / cells;
  const double swirl = model.sound_speed / cells *
                       std::exp(-model.viscosity * 2 * k * k * static_cast<double>(total_steps(c)));
  const Primitives flow = final_flow(c);
  double squares = 0;
  for (int j = 0; j < cells; ++j) {
    for (int i = 0; i < cells; ++i) {
      const std::size_t n = i + static_cast<std::size_t>(cells) * j;
      squares += std::pow(flow.ux[n] / swirl + std::cos(k * i) * std::sin(k * j), 2) +
                 std::pow(flow.uy[n] / swirl - std::sin(k * i) * std::cos(k * j), 2);
    }
  }
  // The exact field's mean square is ½.
  return std::sqrt(2 * squares) / cells;
}

VortexErrors shu_vortex_errors(int cells) {
  Case c = load_case(source_path("cases/shu-vortex.toml"));
  c.grid.nx = c.grid.ny = cells;
  const Primitives flow = final_flow(c);
  const Units units = make_units(c);
  const double time = static_cast<double>(total_steps(c)) * units.time;
  const double excess = c.gas.gamma - 1;
  VortexErrors errors;
  VortexErrors sizes;
  for (int j = 0; j < cells; ++j) {
    for (int i = 0; i < cells; ++i) {
      const double x = std::remainder(-5 + i * units.length - time, 10.0);
      const double y = std::remainder(-5 + j * units.length - time, 10.0);
      const double swirl = 5 / two_pi * std::exp((1 - x * x - y * y) / 2);
      const double rho = std::pow(1 - excess / (2 * c.gas.gamma) * swirl * swirl, 1 / excess);
      const std::size_t n = i + static_cast<std::size_t>(cells) * j;
      errors.density += std::pow(flow.rho[n] - rho, 2);
      sizes.density += std::pow(1 - rho, 2);
      errors.velocity += std::pow(flow.ux[n] * units.velocity - 1 + y * swirl, 2) +
                         std::pow(flow.uy[n] * units.velocity - 1 - x * swirl, 2);
      sizes.velocity += (x * x + y * y) * swirl * swirl;
    }
  }
  return {std::sqrt(errors.density / sizes.density), std::sqrt(errors.velocity / sizes.velocity)};
}

}  // namespace hlbm::test
