#include "tests/validation/shock_tube.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numbers>

#include "common/case/position.hpp"
#include "common/case/units.hpp"
#include "experiment/run/start.hpp"
#include "hlbm/check.hpp"
#include "tests/validation/smooth_flows.hpp"

namespace hlbm::test {
namespace {

constexpr double GasState::*variables[] = {&GasState::density, &GasState::velocity,
                                           &GasState::pressure};

Case tube_case(const Tube& tube, int cells, const std::vector<std::string>& overrides) {
  const auto jump = [&](double GasState::*variable) {
    return fmt::format("'x < 0 ? {} : {}'", tube.left.*variable, tube.right.*variable);
  };
  return parse_case(fmt::format(R"(
    gas.gas_constant = 1
    flow = {{density = 1, pressure = 1, mach = 0}}
    grid = {{cells = [{}], length = 1, origin = [-0.5]}}
    boundary = {{left.type = 'outflow', right.type = 'outflow'}}
    scheme = {{lattice = 'D1Q3', preset = 'shock', theta = 'auto'}}
    initial = {{type = 'formula', density = {}, velocity_x = {}, pressure = {}}}
    time.duration = {})",
                                cells, jump(&GasState::density), jump(&GasState::velocity),
                                jump(&GasState::pressure), tube.time),
                    overrides);
}

template <class Image>
double asymmetry(const Primitives& flow, Image image) {
  double largest = 0;
  for (int j = 0; j < flow.ny; ++j) {
    for (int i = 0; i < flow.nx; ++i) {
      const double ratio = flow.rho[image(i, j)] / flow.rho[i + j * flow.nx];
      largest = std::max(largest, std::abs(ratio - 1));
    }
  }
  return largest;
}

}  // namespace

std::span<const Tube> reference_tubes() {
  static constexpr Tube tubes[] = {
      {"Sod", {1, 0, 1}, {0.125, 0, 0.1}, 0.2, 0.0045},
      {"Lax", {0.445, 0.698, 3.528}, {0.5, 0, 0.571}, 0.13, 0.0230},
      {"Density ratio 100", {1, 0, 1}, {0.01, 0, 0.01}, 0.12, 0.0043},
      {"Pressure ratio 1e5", {1, 0, 1000}, {1, 0, 0.01}, 0.012, 0.0850},
      {"Mach 5 shock", {5, 4.7329, 29}, {1, 0, 1}, 0.07, 0.0044},
      {"Two rarefactions", {1, -2, 0.4}, {1, 2, 0.4}, 0.15, 0.0120},
  };
  return tubes;
}

Tube pressure_tube(double ratio) { return {"", {1, 0, ratio}, {1, 0, 1}, 0.35 / std::sqrt(ratio)}; }

double TubeRun::density_error() const {
  double error = 0;
  double mass = 0;
  for (std::size_t n = 0; n < x.size(); ++n) {
    error += std::abs(found[n].density - exact[n].density);
    mass += exact[n].density;
  }
  return error / mass;
}

double TubeRun::plateau_error() const {
  double worst = 0;
  const double contact = problem.contact_speed();
  for (const double edge : {problem.left_edge(), problem.right_edge()}) {
    for (const auto variable : variables) {
      double sum = 0;
      double exact_sum = 0;
      for (std::size_t n = 0; n < x.size(); ++n) {
        if (std::abs(x[n] / time - (edge + contact) / 2) > std::abs(edge - contact) / 4) continue;
        sum += found[n].*variable;
        exact_sum += exact[n].*variable;
      }
      worst = std::max(std::abs(sum / exact_sum - 1), worst);
    }
  }
  return worst;
}

double TubeRun::shock_speed_error() const {
  const double speed = problem.right_edge();
  const double behind = problem.at((problem.contact_speed() + speed) / 2).density;
  std::vector<double> density(x.size());
  std::ranges::transform(found, density.begin(), &GasState::density);
  const double cell =
      last_fall(density, (behind + exact.back().density) / 2, 0, 1, static_cast<int>(x.size()));
  return (x[0] + cell * (x[1] - x[0])) / (speed * time) - 1;
}

double TubeRun::shock_mach() const {
  return (problem.right_edge() - exact.back().velocity) / exact.back().sound_speed();
}

double TubeRun::overshoot() const {
  const std::size_t near = x.size() / 80;
  double worst = 0;
  for (const auto variable : variables) {
    const auto [lowest, highest] = std::ranges::minmax(exact, {}, variable);
    for (std::size_t n = near; n + near < x.size(); ++n) {
      const auto [low, high] =
          std::ranges::minmax(std::span(exact).subspan(n - near, 2 * near + 1), {}, variable);
      const double value = found[n].*variable;
      const double excess = std::max(value - high.*variable, low.*variable - value);
      worst = std::max(worst, excess / (highest.*variable - lowest.*variable));
    }
  }
  return worst;
}

TubeRun run_tube(const Tube& tube, int cells, const std::vector<std::string>& overrides) {
  const Case c = resolved(tube_case(tube, cells, overrides));
  const Primitives flow = final_flow(c);
  const Units units = make_units(c);
  TubeRun run{{tube.left, tube.right}, static_cast<double>(total_steps(c)) * units.time};
  for (int i = 0; i < cells; ++i) {
    run.x.push_back((i + 0.5) / cells - 0.5);
    run.found.push_back({flow.rho[i], flow.ux[i] * units.velocity,
                         flow.rho[i] * cs2 * flow.theta[i] * units.pressure});
    run.exact.push_back(run.problem.at(run.x.back() / run.time));
  }
  return run;
}

double last_fall(const std::vector<double>& values, double level, std::size_t first,
                 std::size_t stride, int count) {
  const auto at = [&](int n) { return values[first + n * stride]; };
  int n = count - 2;
  while (n > 0 && at(n) < level) --n;
  return n + (at(n) - level) / (at(n) - at(n + 1));
}

double shu_osher_shock(const Case& c, const Primitives& flow) {
  return position_of(c, last_fall(flow.rho, 2, 0, 1, flow.nx), 0)[0];
}

double blast_ovality(const Primitives& flow) {
  // The centre lies between the four middle nodes.
  const int half = flow.nx / 2;
  const std::size_t first = half + static_cast<std::size_t>(half) * flow.nx;
  const double along_x = std::hypot(0.5 + last_fall(flow.rho, 2, first, 1, half), 0.5);
  const double diagonal = 0.5 + last_fall(flow.rho, 2, first, flow.nx + 1, half);
  return std::numbers::sqrt2 * diagonal / along_x - 1;
}

double diagonal_asymmetry(const Primitives& flow) {
  return asymmetry(flow, [&](int i, int j) { return j + i * flow.nx; });
}

double mirror_asymmetry(const Primitives& flow) {
  return asymmetry(flow, [&](int i, int j) { return flow.nx - 1 - i + j * flow.nx; });
}

}  // namespace hlbm::test
