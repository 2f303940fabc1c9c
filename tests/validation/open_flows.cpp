#include "tests/validation/open_flows.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <complex>
#include <map>
#include <numbers>

#include "common/case/units.hpp"
#include "tests/validation/flow_tools.hpp"

namespace hlbm::test {
namespace {

using Complex = std::complex<double>;

/// The largest difference, the reference's largest departure from 1 on the square's edge, and the
/// largest difference that lies 18 cells or more before the square's downstream edge.
std::array<double, 3> against_large_box(const std::string& initial, int layer, int steps,
                                        const Keys& overrides) {
  constexpr int square = 60;
  const auto box = [&](int margin, const Keys& sides) {
    const int cells = square + 2 * margin;
    // The nodes of a periodic grid lie half a cell before those of a bounded one.
    return Simulation(unit_gas(fmt::format("flow.mach = 0.3\nscheme.preset = 'clean'\ngrid = "
                                           "{{cells = [{0}, {0}], length = {0}, origin = {1}}}\n"
                                           "[initial]\ntype = 'formula'\n{2}",
                                           cells, (sides.empty() ? 0.5 : 0) - cells / 2.0, initial),
                               joined(sides, overrides)));
  };
  // Sound crosses 0.63 cells a step, and must not come round.
  const int wide = steps * 63 / 200;
  Simulation small = box(layer, far_fields(layer));
  Simulation large = box(wide, {});
  std::array<double, 3> found{};
  for (int step = 0; step < steps; step += 8) {
    small.advance(8);
    large.advance(8);
    const Fields a = small.fields();
    const Fields b = large.fields();
    for (int n = 0; n < square * square; ++n) {
      const int i = n % square;
      const int j = n / square;
      const double expected = b.pressure[wide + i + (wide + j) * b.nx];
      const double error = std::abs(a.pressure[layer + i + (layer + j) * a.nx] - expected);
      found[0] = std::max(found[0], error);
      if (i < square - 18) found[2] = std::max(found[2], error);
      if (std::min(i, j) == 0 || std::max(i, j) == square - 1)
        found[1] = std::max(found[1], std::abs(expected - 1));
    }
  }
  return found;
}

/// The pressure of the source exp(−r²/width² − iωt), in units in which c = 1. It is (−iω + U ∂x) of
/// the source's convolution with (i/4β) H₀(ωR/β²) exp(−iωUx/β²), where R² = x² + β²y², β² = 1 − U².
Complex exact_monopole(double x, double y, double omega, double mach, double width) {
  const double beta2 = 1 - mach * mach;
  const auto green = [&](double dx, double dy) {
    const double phase = omega * std::sqrt(dx * dx + beta2 * dy * dy) / beta2;
    return Complex(-std::cyl_neumann(0, phase), std::cyl_bessel_j(0, phase)) *
           std::polar(0.25 / std::sqrt(beta2), -omega * mach * dx / beta2);
  };
  const double h = 0.6 * width;
  Complex sum = 0;
  for (int n = 0; n < 13 * 13; ++n) {
    const double a = (n % 13 - 6) * h;
    const double b = (std::floor(n / 13.0) - 6) * h;
    const double source = std::exp(-(a * a + b * b) / (width * width));
    sum += h * h * source * Complex(-2 * mach * a / (width * width), -omega) * green(x - a, y - b);
  }
  return sum;
}

/// At the node next to a probe.
double excess_at_probe(const Case& c, const Fields& flow, const std::string& name) {
  const auto index = [&](int a) {
    return static_cast<int>((c.probes.at(name)[a] - flow.origin[a]) / flow.spacing);
  };
  return flow.pressure[index(0) + index(1) * flow.nx] - c.flow.pressure;
}

double viscosity_ratio(const Case& c, double warming) {
  const double s = c.gas.sutherland_temperature / c.flow.temperature;
  if (c.gas.viscosity_law == ViscosityLaw::sutherland)
    return std::pow(warming, 1.5) * (1 + s) / (warming + s);
  return c.gas.viscosity_law == ViscosityLaw::power ? std::pow(warming, c.gas.viscosity_exponent)
                                                    : 1;
}

}  // namespace

Keys far_fields(int layer) {
  Keys keys;
  for (const char* side : {"left", "right", "bottom", "top"}) {
    keys.push_back(fmt::format("boundary.{}.type=farfield", side));
    keys.push_back(fmt::format("boundary.{}.layer={}", side, layer));
  }
  return keys;
}

double returned_sound(int layer, const Keys& overrides) {
  const auto found = against_large_box(
      "pressure = '1 + 1e-4 * 2^(-(x^2 + y^2) / 16)'\ndensity = '1 + 1e-4 / 1.4 * 2^(-(x^2 + y^2) "
      "/ 16)'",
      layer, 200 + 6 * layer, overrides);
  return found[0] / found[1];
}

ReturnedVortex returned_vortex(int layer, double radius, const Keys& overrides) {
  const std::string bell = fmt::format("exp(1 - (x^2 + y^2) / {})", radius * radius);
  const auto initial = fmt::format(
      "velocity_x = 'u0 - {0} * c0 * y * sqrt({1})'\nvelocity_y = '{0} * c0 * x * sqrt({1})'\n"
      "pressure = '(1 - 0.002 * {1})^3.5'\ndensity = '(1 - 0.002 * {1})^2.5'",
      0.1 / radius, bell);
  const auto found = against_large_box(initial, layer, 480 + 6 * layer, overrides);
  const double fall = 1 - std::pow(1 - 0.002 * std::numbers::e, 3.5);
  return {found[0] / fall, found[2] / fall};
}

double loud_vortex(const Keys& overrides) {
  const Case c = resolved(load_case(source_path("tests/cases/sides/loud-vortex.toml"), overrides));
  Simulation simulation(c);
  const double fall = largest_departure(simulation.fields().pressure, c.flow.pressure);
  // By then the vortex has left the probe behind, and the sound of its start has gone.
  simulation.advance(total_steps(c) / 4);
  double largest = 0;
  for (; simulation.step() < total_steps(c); simulation.advance(8))
    largest = std::max(largest, std::abs(excess_at_probe(c, simulation.fields(), "up")));
  return largest / fall;
}

double monopole_error(int cells, int reach, const Keys& overrides) {
  const int across = 2 * reach + 2;
  // The flow is symmetric, so its upper half is enough.
  const Case c = shipped_flow(
      "monopole", joined({fmt::format("grid.cells=[{},{}]", across * cells, across * cells / 2),
                          fmt::format("grid.length={}", 0.25 * across),
                          fmt::format("grid.origin=[{},0]", -0.125 * across),
                          "boundary.bottom.type=slip", "boundary.bottom.layer=0"},
                         overrides));
  const Units units = make_units(c);
  const double sound = make_model(c).sound_speed;
  const double period = cells / sound;
  Simulation simulation(c);
  simulation.advance(std::llround(period * (4 + reach / (1 - c.flow.mach))));
  // Three samples, a third of a period apart, give the amplitude about any mean.
  const auto stride = std::llround(period / 3);
  std::vector<Fields> samples;
  for (int n = 0; n < 3; ++n, simulation.advance(stride)) samples.push_back(simulation.fields());
  const double turn = 2 * std::numbers::pi * static_cast<double>(stride) / period;
  double worst = 0;
  for (int n = 0; n < 5 * reach; ++n) {
    const Complex place =
        std::polar(cells * (1 + std::floor(n / 5.0)), n % 5 * std::numbers::pi / 4);
    const int i = static_cast<int>(across * cells / 2.0 + place.real());
    const int j = static_cast<int>(place.imag());
    const auto p = [&](int sample) { return samples[sample].pressure[i + j * c.grid.nx]; };
    const double found = std::hypot((p(2) - p(0)) / (2 * std::sin(turn)),
                                    (2 * p(1) - p(0) - p(2)) / (2 - 2 * std::cos(turn)));
    const double centre = (across * cells - 1) / 2.0;
    const Complex exact = exact_monopole(i - centre, j + 0.5, 2 * std::numbers::pi / cells,
                                         c.flow.mach, cells / 20.0);
    worst = std::max(
        worst, std::abs(found / (std::abs(exact) * sound * units.velocity * units.length) - 1));
  }
  return worst;
}

double womersley_error(int cells, const Keys& overrides) {
  // The height is 1. As in poiseuille_error, τ* is the same on any grid.
  const double viscosity = 0.1 / cells;
  const double omega = 40 * viscosity;
  const double force = omega * 0.1 / cells;
  const Case c = unit_gas(fmt::format(R"toml(
    flow.mach = 0
    flow.viscosity = {}
    grid = {{cells = [1, {}], length = {}}}
    scheme.preset = 'clean'
    boundary = {{bottom.type = 'wall', top.type = 'wall'}}
    force.x = '{} * sin({} * t)')toml",
                                      viscosity, cells, 1.0 / cells, force, omega),
                          overrides);
  Simulation simulation(c, 1);
  const auto steps = [&](double time) { return std::llround(time / make_units(c).time); };
  simulation.advance(steps(1.2 / viscosity));
  const Complex k = std::sqrt(Complex(0, omega / viscosity));
  double worst = 0;
  for (int sample = 0; sample < 8; ++sample, simulation.advance(steps(0.8 / omega))) {
    const std::vector<double> u = simulation.fields().velocity_x;
    for (int j = 0; j < cells; ++j) {
      const Complex shape = 1.0 - std::cosh(k * ((j + 0.5) / cells - 0.5)) / std::cosh(k / 2.0);
      worst =
          std::max(worst, std::abs(u[j] * omega / force +
                                   (shape * std::polar(1.0, omega * simulation.time())).real()));
    }
  }
  return worst;
}

std::array<PlateValues, 3> plate_values(const Keys& overrides) {
  const Case c = shipped_flow("flat-plate", overrides);
  const Fields flow = final_fields(c);
  const Units units = make_units(c);
  const double speed = c.flow.mach * make_model(c).sound_speed * units.velocity;
  std::array<PlateValues, 3> values;
  for (int n = 0; n < 3; ++n) {
    const auto i = static_cast<int>((0.3 + 0.2 * n - flow.origin[0]) / flow.spacing);
    const double reynolds =
        units.density * speed * (flow.origin[0] + i * flow.spacing) / *c.flow.viscosity;
    // At an adiabatic wall the temperature is even in y, and the velocity has no curvature.
    const double warming =
        (9 * flow.temperature[i] - flow.temperature[i + flow.nx]) / 8 / c.flow.temperature;
    const double slope = (flow.velocity_x[i + flow.nx] - flow.velocity_x[i]) / flow.spacing;
    values[n] = {2 * *c.flow.viscosity * viscosity_ratio(c, warming) * slope /
                     (units.density * speed * speed) * std::sqrt(reynolds),
                 (warming - 1) / ((c.gas.gamma - 1) / 2 * c.flow.mach * c.flow.mach)};
  }
  return values;
}

// With C = ρμ over its value outside, u = f′ and T = g:
//     (C f″)′ + f f″ = 0,    (C g′/Pr)′ + f g′ + (γ−1) Ma² C f″² = 0
PlateValues similar_plate(const Keys& overrides) {
  const Case c = shipped_flow("flat-plate", overrides);
  const double heating = (c.gas.gamma - 1) * c.flow.mach * c.flow.mach;
  using Values = std::array<double, 5>;  // f, f′, C f″, g and C g′/Pr
  const auto slopes = [&](const Values& v) {
    const double chapman = viscosity_ratio(c, v[3]) / v[3];
    const double shear = v[2] / chapman;
    const double rise = v[4] * c.gas.prandtl / chapman;
    return Values{v[1], shear, -v[0] * shear, rise, -v[0] * rise - heating * v[2] * shear};
  };
  const auto moved = [&](Values from, const Values& at, double step) {
    for (int n = 0; const double slope : slopes(at)) from[n++] += step * slope;
    return from;
  };
  double stress = 0.47;
  double wall = 1 + 0.42 * heating;
  for (int shot = 0; shot < 40; ++shot) {
    Values v{0, 0, stress, wall, 0};
    for (int n = 0; n < 2000; ++n) v = moved(v, moved(v, v, 0.0025), 0.005);
    stress /= std::pow(v[1], 1.5);
    wall = 1 + (wall - v[3]) / (v[1] * v[1]);
  }
  return {std::numbers::sqrt2 * stress, 2 * (wall - 1) / heating};
}

MixingLayerSound mixing_layer_sound(const Keys& overrides) {
  constexpr double thickness = 1.6e-3, omega = std::numbers::pi * 0.132 * 100 / thickness;
  Case c = shipped_flow("mixing-layer", overrides);
  std::map<std::string, Complex> tones;
  for (int n = 0; n < 16; ++n) {
    const auto name = fmt::format("place{}", n);
    c.probes[name] = {(10 + n % 8 * 10) * thickness, (n < 8 ? 25 : -25) * thickness};
  }
  Simulation simulation(c);
  const std::int64_t half = total_steps(c) / 2;
  simulation.advance(half);
  constexpr int samples = 200;
  double mean = 0, square = 0;
  for (int n = 0; n < samples; ++n) {
    simulation.advance(half / samples);
    const Fields flow = simulation.fields();
    const double hann = 1 - std::cos(2 * std::numbers::pi * n / samples);
    const Complex weight =
        std::polar(std::numbers::sqrt2 * hann / samples, omega * simulation.time());
    for (const auto& probe : c.probes)
      tones[probe.first] += weight * excess_at_probe(c, flow, probe.first);
    const double p = excess_at_probe(c, flow, "far");
    mean += p / samples;
    square += p * p / samples;
  }
  double power = 0;
  for (const auto& [name, tone] : tones)
    power += name.starts_with("place") ? std::norm(tone) / 16 : 0;
  return {std::sqrt(power), std::abs(tones["far"]), std::sqrt(square - mean * mean)};
}

}  // namespace hlbm::test
