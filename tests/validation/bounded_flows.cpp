#include "tests/validation/bounded_flows.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numbers>

#include "common/case/units.hpp"
#include "hlbm/check.hpp"
#include "hlbm/run.hpp"
#include "tests/support/paths.hpp"
#include "tests/validation/flow_tools.hpp"
#include "tests/validation/shock_tube.hpp"

namespace hlbm::test {
namespace {

using std::numbers::pi;

/// The peak of the parabola through the largest value and its neighbours.
double peak_of(const std::vector<double>& values) {
  const auto top = std::max_element(values.begin() + 1, values.end() - 1);
  return *top - std::pow(top[1] - top[-1], 2) / (8 * (top[1] - 2 * *top + top[-1]));
}

/// Behind a shock at the angle β to a stream, for γ = 1.4.
struct Oblique {
  double mach, deflection, pressure_ratio;

  Oblique(double ahead, double beta) {
    const double normal = std::pow(ahead * std::sin(beta), 2);
    const double remaining = std::atan(std::tan(beta) * (normal + 5) / (6 * normal));
    mach = std::sqrt((normal + 5) / (7 * normal - 1)) / std::sin(remaining);
    deflection = beta - remaining;
    pressure_ratio = (7 * normal - 1) / 6;
  }
};

}  // namespace

double poiseuille_error(int cells, double age, const Keys& overrides) {
  // The height is 1, and the steady peak is 1/cells.
  const double viscosity = 0.1 / cells;
  const Case c =
      unit_gas(fmt::format(R"(
    flow.mach = 0
    flow.viscosity = {}
    grid = {{cells = [4, {}], length = {}}}
    scheme.preset = 'clean'
    boundary.bottom.type = 'wall'
    boundary.top.type = 'wall'
    force.x = {}
    time.duration = {})",
                           viscosity, cells, 4.0 / cells, 8 * viscosity / cells, age / viscosity),
               overrides);
  const Fields flow = final_fields(c);
  const double reached = static_cast<double>(total_steps(c)) * make_units(c).time * viscosity;
  double error = 0;
  for (int j = 0; j < cells; ++j) {
    const double y = (j + 0.5) / cells;
    double exact = 4 * y * (1 - y);
    for (int n = 1; n < 100; n += 2) {
      const double k = n * pi;
      exact -= 32 / (k * k * k) * std::sin(k * y) * std::exp(-k * k * reached);
    }
    error = std::max(error, std::abs(flow.velocity_x[4 * j] * cells - exact));
  }
  return error;
}

CouetteErrors couette_errors(int cells, const Keys& overrides) {
  const Case c = shipped_flow("couette", joined({fmt::format("grid.cells=[4,{}]", cells),
                                                 fmt::format("grid.length={}", 0.004 / cells),
                                                 fmt::format("define.Re={}", 6.25 * cells)},
                                                overrides));
  const Fields flow = final_fields(c);
  const double speed = 0.8 * std::sqrt(c.gas.gamma * c.gas.gas_constant * c.flow.temperature);
  const double rise = c.gas.prandtl * (c.gas.gamma - 1) * 0.8 * 0.8 / 8 * c.flow.temperature;
  CouetteErrors errors;
  for (int j = 0; j < cells; ++j) {
    const double s = (j + 0.5) / cells;
    const double warming = (flow.temperature[4 * j] - c.flow.temperature) / rise;
    errors.velocity = std::max(errors.velocity, std::abs(flow.velocity_x[4 * j] / speed - s));
    errors.temperature = std::max(errors.temperature, std::abs(warming - 4 * s * (1 - s)));
  }
  return errors;
}

std::array<double, 2> stratified_errors(int cells, const Keys& overrides) {
  const Case c = unit_gas(fmt::format(R"toml(
    flow.mach = 0
    grid = {{cells = [4, {}], length = {}}}
    scheme.preset = 'clean'
    boundary.bottom.type = 'wall'
    boundary.top.type = 'wall'
    force.y = -1
    initial = {{type = 'formula', pressure = 'exp(-y)', density = 'exp(-y)'}}
    time.duration = '20 / c0')toml",
                                      cells, 4.0 / cells),
                          overrides);
  Simulation simulation(c, 1);
  const std::vector<double> start = simulation.fields().pressure;
  std::array<double, 2> errors{};
  simulation.observe(3, [&](const Simulation& s) {
    const Fields flow = s.fields();
    errors[0] = std::max(errors[0], std::ranges::max(flow.mach));
    for (std::size_t n = 0; n < start.size(); ++n)
      errors[1] = std::max(errors[1], std::abs(flow.pressure[n] / start[n] - 1));
  });
  simulation.run();
  return errors;
}

std::array<double, 3> cavity_extremes(const Keys& overrides) {
  const Fields flow = final_fields(shipped_flow("cavity", overrides));
  const int n = flow.nx;
  std::vector<double> against_lid, up, down;
  for (int i = 0; i < n; ++i) {
    against_lid.push_back(-(flow.velocity_x[n / 2 + n * i] + flow.velocity_x[(n - 1) / 2 + n * i]) /
                          2);
    up.push_back((flow.velocity_y[i + n * (n / 2)] + flow.velocity_y[i + n * ((n - 1) / 2)]) / 2);
    down.push_back(-up.back());
  }
  return {-peak_of(against_lid), peak_of(up), -peak_of(down)};
}

std::array<double, 2> nusselt_numbers(const Keys& overrides) {
  const Case c = shipped_flow("heated-cavity", joined({"output.samples=1"}, overrides));
  const double difference = 0.2;
  const double conducted = 3.5 * *c.flow.viscosity / c.gas.prandtl * difference;
  const std::vector<Reading> readings = hlbm::run(c).history.back().readings;
  const auto value = [&](const char* name) {
    return std::ranges::find(readings, name, &Reading::name)->value;
  };
  return {value("left_heat_flux") / conducted, -value("right_heat_flux") / conducted};
}

double reflected_sound(const Keys& overrides) {
  const Case c = unit_gas(R"toml(
    define.pulse = '1e-4 * exp(-((x - 0.5) / 0.04)^2)'
    flow.mach = 0
    grid.cells = [200, 4]
    grid.length = 1
    scheme.preset = 'clean'
    boundary.left.type = 'outflow'
    boundary.right.type = 'outflow'
    time.duration = '0.8 / c0'
    [initial]
    type = 'formula'
    pressure = '1 + pulse'
    density = '1 + pulse / c0^2'
    velocity_x = 'u0 + pulse / c0')toml",
                          overrides);
  return largest_departure(final_fields(c).pressure, 1) / 1e-4;
}

double vortex_remainder(const Keys& overrides) {
  const Case c = unit_gas(R"(
    flow.mach = 0.5
    grid = {cells = [96, 96], length = 1}
    scheme.preset = 'clean'
    boundary.left.type = 'inflow'
    boundary.right = {type = 'outflow', pressure = 1}
    initial = {type = 'vortex', radius = 0.08}
    time.duration = '1 / u0')",
                          overrides);
  return largest_departure(final_fields(c).velocity_y, 0) /
         largest_departure(Simulation(c, 1).fields().velocity_y, 0);
}

ReflectedShock reflected_shock(const Keys& overrides) {
  const Fields flow = final_fields(shipped_flow("oblique-shock", overrides));
  const auto cell = [&](double length) { return static_cast<int>(length / flow.spacing); };
  double behind = 0;
  for (int i = cell(3); i < cell(3.5); ++i)
    behind += flow.pressure[i + flow.nx * cell(0.2)] / (cell(3.5) - cell(3));
  const double level = (behind + flow.pressure[cell(2) + flow.nx * cell(0.8)]) / 2;
  const auto height = [&](int i) { return last_fall(flow.pressure, level, i, flow.nx, flow.ny); };
  const double slope = (height(cell(3.6)) - height(cell(2.3))) / (cell(3.6) - cell(2.3));
  return {std::atan(slope) * 180 / pi, behind};
}

ReflectedShock exact_reflected_shock() {
  const Oblique incident(2.9, 29 * pi / 180);
  double low = std::asin(1 / incident.mach);
  double high = pi / 3;
  while (high - low > 1e-12) {
    const double middle = (low + high) / 2;
    (Oblique(incident.mach, middle).deflection < incident.deflection ? low : high) = middle;
  }
  return {(low - incident.deflection) * 180 / pi,
          incident.pressure_ratio * Oblique(incident.mach, low).pressure_ratio / 1.4};
}

}  // namespace hlbm::test
