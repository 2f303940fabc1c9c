#include "experiment/run/statistics.hpp"

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "common/case/centered.hpp"
#include "common/case/units.hpp"
#include "common/physics/numbers.hpp"

namespace hlbm {
namespace {

void include(Extremes& extremes, double value) {
  extremes.least = std::min(extremes.least, value);
  extremes.most = std::max(extremes.most, value);
}

void merge(Statistics& all, const Statistics& row, double weight) {
  all.entropy_square += weight * row.entropy_square;
  all.vorticity_square += weight * row.vorticity_square;
  all.velocity_square += weight * row.velocity_square;
  for (std::size_t n = 0; n < all.conserved.size(); ++n) {
    all.conserved[n] += weight * row.conserved[n];
  }
  for (const auto member : {&Statistics::density, &Statistics::temperature, &Statistics::pressure,
                            &Statistics::entropy, &Statistics::vorticity, &Statistics::divergence,
                            &Statistics::speed_square, &Statistics::mach_square}) {
    (all.*member).least = std::min((all.*member).least, (row.*member).least);
    (all.*member).most = std::max((all.*member).most, (row.*member).most);
  }
}

/// Calls `visit(sums, node)` for each node. Rows are summed apart, and then in order.
template <class Visit>
Statistics over_nodes(int nx, int ny, const Bounded& bounded, const Visit& visit) {
  std::vector<Statistics> rows(ny);
#pragma omp parallel for
  for (int j = 0; j < ny; ++j) {
    Statistics row;
    for (int i = 0; i < nx; ++i) visit(row, Neighbours(i, j, nx, ny, bounded));
    rows[j] = row;
  }
  Statistics all;
  for (const Statistics& row : rows) merge(all, row, 1.0 / nx / ny);
  return all;
}

/// `density` and `temperature` are relative departures, and `mean` is the mean flow over c.
[[gnu::always_inline]] inline void add_node(Statistics& sums, const Departure& flow,
                                            const Neighbours& at, double density,
                                            double temperature, double gamma,
                                            const std::array<double, 2>& mean) {
  const double ux = flow[chu::ux][at.centre];
  const double uy = flow[chu::uy][at.centre];
  const double entropy = flow[chu::entropy][at.centre];
  const double vorticity = at.curl(flow[chu::ux], flow[chu::uy]);
  sums.entropy_square += entropy * entropy;
  sums.vorticity_square += vorticity * vorticity;
  sums.velocity_square += ux * ux + uy * uy;
  include(sums.density, density);
  include(sums.temperature, temperature);
  include(sums.pressure, gamma * flow[chu::pressure][at.centre]);
  include(sums.entropy, entropy);
  include(sums.vorticity, vorticity);
  include(sums.divergence, at.divergence(flow[chu::ux], flow[chu::uy]));
  include(sums.speed_square, ux * ux + uy * uy);
  include(sums.mach_square,
          ((mean[0] + ux) * (mean[0] + ux) + (mean[1] + uy) * (mean[1] + uy)) / (1 + temperature));
}

std::array<double, 2> mean_velocity(const Model& model) {
  return {model.ux / model.sound_speed, model.uy / model.sound_speed};
}

}  // namespace

Statistics measured_statistics(const Model& model, const Primitives& flow,
                               const Departure& departure, const Bounded& bounded) {
  const auto mean = mean_velocity(model);
  const double per_theta = 1 / model.theta;
  // E = c_v θ + u²/2
  const double cv = model.thermal() ? cs2 / (model.gamma - 1) : 0;
  const auto energy = [cv](double theta, double ux, double uy) {
    return cv * theta + (ux * ux + uy * uy) / 2;
  };
  const double mean_energy = energy(model.theta, model.ux, model.uy);
  Statistics result =
      over_nodes(flow.nx, flow.ny, bounded, [&](Statistics& sums, const Neighbours& at) {
        const std::size_t n = at.centre;
        if (flow.is_solid(n)) return;
        const double rho = flow.rho[n];
        const Extremes divergence = sums.divergence;
        add_node(sums, departure, at, rho - 1, (flow.theta[n] - model.theta) * per_theta,
                 model.gamma, mean);
        // The fall in velocity into a body is no front in the gas.
        for (const std::size_t next : {at.west, at.east, at.south, at.north}) {
          if (flow.is_solid(next)) sums.divergence = divergence;
        }
        sums.conserved[0] += rho - 1;
        sums.conserved[1] += rho * flow.ux[n] - model.ux;
        sums.conserved[2] += rho * flow.uy[n] - model.uy;
        sums.conserved[3] += rho * energy(flow.theta[n], flow.ux[n], flow.uy[n]) - mean_energy;
      });
  if (flow.bodies) {
    merge(result, std::exchange(result, {}),
          static_cast<double>(flow.cells()) / static_cast<double>(flow.gas_cells()));
  }
  result.conserved[1] /= model.sound_speed;
  result.conserved[2] /= model.sound_speed;
  result.conserved[3] = model.thermal() ? result.conserved[3] / mean_energy : not_a_number;
  return result;
}

Statistics predicted_statistics(const Model& model, const Departure& departure, int nx, int ny) {
  const auto mean = mean_velocity(model);
  const double per_gamma = 1 / model.gamma;
  return over_nodes(nx, ny, {}, [&](Statistics& sums, const Neighbours& at) {
    const double pressure = departure[chu::pressure][at.centre];
    const double density = pressure - per_gamma * departure[chu::entropy][at.centre];
    add_node(sums, departure, at, density, model.gamma * pressure - density, model.gamma, mean);
  });
}

FlowStatistics flow_statistics(const Case& c, const Statistics& s) {
  const auto magnitude = [](const Extremes& e) {
    return std::max(std::abs(e.least), std::abs(e.most));
  };
  const double rho = make_units(c).density;
  return {.entropy_rms = std::sqrt(s.entropy_square),
          .vorticity_rms = std::sqrt(s.vorticity_square),
          .kinetic_energy = s.velocity_square / 2,
          .enstrophy = s.vorticity_square / 2,
          .density_min = rho * (1 + s.density.least),
          .density_max = rho * (1 + s.density.most),
          .temperature_min = c.flow.temperature * (1 + s.temperature.least),
          .temperature_max = c.flow.temperature * (1 + s.temperature.most),
          .pressure_min = c.flow.pressure * (1 + s.pressure.least),
          .pressure_max = c.flow.pressure * (1 + s.pressure.most),
          .mach_max = std::sqrt(s.mach_square.most),
          .velocity_max = std::sqrt(s.speed_square.most),
          .entropy_max = magnitude(s.entropy),
          .vorticity_max = magnitude(s.vorticity),
          .compression_max = std::abs(s.divergence.least)};
}

double amplitude_of(const Case& c, const FlowStatistics& s) {
  const auto spread = [](double least, double most, double mean) {
    return std::max(most / mean - 1, 1 - least / mean);
  };
  return std::max({s.velocity_max, spread(s.density_min, s.density_max, make_units(c).density),
                   spread(s.temperature_min, s.temperature_max, c.flow.temperature),
                   spread(s.pressure_min, s.pressure_max, c.flow.pressure)});
}

Measures measures_of_difference(const Departure& first, const Departure& second, int nx, int ny) {
  const Statistics all = over_nodes(nx, ny, {}, [&](Statistics& sums, const Neighbours& at) {
    const double entropy = first[chu::entropy][at.centre] - second[chu::entropy][at.centre];
    const double vorticity =
        at.curl(first[chu::ux], first[chu::uy]) - at.curl(second[chu::ux], second[chu::uy]);
    sums.entropy_square += entropy * entropy;
    sums.vorticity_square += vorticity * vorticity;
  });
  return {std::sqrt(all.entropy_square), std::sqrt(all.vorticity_square)};
}

}  // namespace hlbm
