#include "tests/validation/volume_flows.hpp"

#include <fmt/format.h>

#include <cmath>
#include <numbers>

#include "common/case/sides.hpp"
#include "common/case/units.hpp"
#include "tests/validation/flow_tools.hpp"

namespace hlbm::test {
namespace {

/// A cube from the origin, whose lower sides are planes of symmetry.
Keys octant(int cells, double length, const char* upper_sides) {
  Keys keys{fmt::format("grid.cells=[{0},{0},{0}]", cells), fmt::format("grid.length={}", length),
            "grid.origin=0"};
  for (const Side side : all_sides)
    keys.push_back(
        fmt::format("boundary.{}.type={}", name_of(side), is_upper(side) ? upper_sides : "slip"));
  return keys;
}

/// With a force and a viscosity of 1, between walls at y = 0 and 1 and at z = 0 and 1.
double duct_speed(double y, double z) {
  double speed = y * (1 - y) / 2;
  for (int n = 1; n < 200; n += 2) {
    const double k = n * std::numbers::pi;
    speed -= 4 / (k * k * k) * std::sin(k * y) * std::cosh(k * (z - 0.5)) / std::cosh(k / 2);
  }
  return speed;
}

/// In cells, where the pressure is halfway up the shock, along the diagonal of so many axes. A
/// single line of nodes is too coarse, so it fits a straight line to those of a narrow cone.
double shock_radius(const Fields& flow, int axes) {
  std::vector<std::pair<double, double>> cone;  // The radius and the pressure.
  const Extent extent{flow.nx, flow.ny, flow.nz};
  for (std::size_t n = 0; n < extent.cells(); ++n) {
    const NodeIndex node = extent.node(n);
    const double radius = std::hypot(node[0] + 0.5, node[1] + 0.5, node[2] + 0.5);
    double along = 0;
    for (int a = 0; a < axes; ++a) along += (node[a] + 0.5) / std::sqrt(axes);
    if (along > 0.985 * radius && radius < flow.nx) cone.emplace_back(radius, flow.pressure[n]);
  }
  std::ranges::sort(cone, std::greater{});
  const double ahead = cone.front().second;
  const auto foot = std::ranges::find_if(cone, [&](auto at) { return at.second > 1.5 * ahead; });
  std::erase_if(cone, [inner = foot->first - 5](auto at) { return at.first < inner; });
  const auto [crest, peak] = std::ranges::max(cone, {}, [](auto at) { return at.second; });
  double count = 0, heights = 0, squares = 0, radii = 0, products = 0;
  for (const auto& [radius, pressure] : cone) {
    const double height = (pressure - ahead) / (peak - ahead) - 0.5;
    if (radius < crest || std::abs(height) > 0.35) continue;
    count += 1;
    heights += height;
    squares += height * height;
    radii += radius;
    products += height * radius;
  }
  return (radii * squares - heights * products) / (count * squares - heights * heights);
}

}  // namespace

std::vector<double> taylor_green_energy(int cells, bool eighth, double interval, int samples,
                                        const Keys& overrides) {
  // Its nodes are those of the eighth and its mirror images.
  const Keys whole{fmt::format("grid.cells=[{0},{0},{0}]", cells),
                   fmt::format("grid.origin={}", std::numbers::pi / cells)};
  Case c =
      shipped_flow("taylor-green-3d",
                   joined(eighth ? octant(cells / 2, std::numbers::pi, "slip") : whole, overrides));
  // A slightly shorter step fits the interval.
  const double steps = interval / make_units(c).time;
  c.scheme.theta *= std::pow(steps / std::ceil(steps), 2);
  Simulation simulation(c);
  std::vector<double> energies;
  for (int sample = 0; sample <= samples; ++sample) {
    if (sample > 0) simulation.advance(std::llround(std::ceil(steps)));
    const Fields f = simulation.fields();
    double sum = 0;
    for (std::size_t n = 0; n < f.density.size(); ++n)
      sum +=
          f.density[n] * std::pow(std::hypot(f.velocity_x[n], f.velocity_y[n], f.velocity_z[n]), 2);
    energies.push_back(sum / 2 / static_cast<double>(f.density.size()));
  }
  return energies;
}

double spherical_blast_spread(int cells, const Keys& overrides) {
  const Case c = shipped_flow("spherical-blast", joined(octant(cells, 0.5, "outflow"), overrides));
  const Fields flow = final_fields(c);
  const std::array radii{shock_radius(flow, 1), shock_radius(flow, 2), shock_radius(flow, 3)};
  const auto [least, most] = std::ranges::minmax(radii);
  return 2 * (most - least) / (most + least);
}

double duct_error(int cells, const Keys& overrides) {
  // The side is 1. As in poiseuille_error, τ* is the same on any grid.
  const double viscosity = 0.2 / cells;
  const double force = viscosity / cells;
  const Fields flow = final_fields(
      unit_gas(fmt::format(R"(
    flow.mach = 0
    flow.viscosity = {}
    grid = {{cells = [1, {}, {}], length = {}}}
    scheme.preset = 'subsonic'
    boundary = {{bottom.type = 'wall', top.type = 'wall', back.type = 'wall', front.type = 'wall'}}
    force.x = {}
    time.duration = {})",
                           viscosity, cells, cells, 1.0 / cells, force, 0.6 / viscosity),
               overrides));
  double error = 0;
  for (int k = 0; k < cells; ++k) {
    for (int j = 0; j < cells; ++j) {
      const double exact = duct_speed((j + 0.5) / cells, (k + 0.5) / cells);
      error = std::max(error, std::abs(flow.velocity_x[j + k * cells] * viscosity / force - exact));
    }
  }
  return error / duct_speed(0.5, 0.5);
}

}  // namespace hlbm::test
