#include "experiment/run/statistics.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include "common/case/entropy.hpp"
#include "common/case/units.hpp"
#include "common/physics/numbers.hpp"
#include "solver/fields.hpp"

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
                            &Statistics::entropy, &Statistics::divergence}) {
    (all.*member).least = std::min((all.*member).least, (row.*member).least);
    (all.*member).most = std::max((all.*member).most, (row.*member).most);
  }
  for (const auto member : {&Statistics::most_vorticity_square, &Statistics::most_speed_square,
                            &Statistics::most_mach_square}) {
    all.*member = std::max(all.*member, row.*member);
  }
}

/// Calls `visit(sums, stencil)` for each node. Rows are summed apart, and then in order.
template <class Visit>
Statistics over_nodes(const Extent& extent, const Bounded& bounded, const Visit& visit) {
  std::vector<Statistics> rows(extent.rows());
#pragma omp parallel for
  for (std::size_t n = 0; n < rows.size(); ++n) {
    Statistics row;
    walk_nodes(extent, bounded, n * extent.nx, extent.nx,
               [&](const NodeStencil& at) { visit(row, at); });
    rows[n] = row;
  }
  Statistics all;
  for (const Statistics& row : rows) merge(all, row, 1.0 / extent.nx / extent.ny / extent.nz);
  return all;
}

/// At one node, in the units of Statistics.
struct NodeDeparture {
  double density, temperature, pressure, entropy;
  std::array<double, 3> velocity;
  double vorticity_square, divergence;
};

/// `mean` is the mean flow over c.
[[gnu::always_inline]] inline void add_node(Statistics& sums, const NodeDeparture& node,
                                            const std::array<double, 3>& mean) {
  double departing = 0;
  double whole = 0;
  for (int a = 0; a < 3; ++a) {
    departing += node.velocity[a] * node.velocity[a];
    whole += (mean[a] + node.velocity[a]) * (mean[a] + node.velocity[a]);
  }
  sums.entropy_square += node.entropy * node.entropy;
  sums.vorticity_square += node.vorticity_square;
  sums.velocity_square += departing;
  include(sums.density, node.density);
  include(sums.temperature, node.temperature);
  include(sums.pressure, node.pressure);
  include(sums.entropy, node.entropy);
  include(sums.divergence, node.divergence);
  sums.most_vorticity_square = std::max(sums.most_vorticity_square, node.vorticity_square);
  sums.most_speed_square = std::max(sums.most_speed_square, departing);
  sums.most_mach_square = std::max(sums.most_mach_square, whole / (1 + node.temperature));
}

std::array<double, 3> mean_over_sound(const Model& m) {
  return {m.ux / m.sound_speed, m.uy / m.sound_speed, m.uz / m.sound_speed};
}

}  // namespace

Statistics measured_statistics(const Model& model, const Primitives& flow, const Bounded& bounded) {
  const auto mean = mean_over_sound(model);
  const double per_theta = 1 / model.theta;
  const double per_speed = 1 / model.sound_speed;
  // E = c_v θ + u²/2
  const double cv = model.thermal() ? cs2 / (model.gamma - 1) : 0;
  const auto energy = [cv](double theta, double ux, double uy, double uz) {
    return cv * theta + (ux * ux + uy * uy + uz * uz) / 2;
  };
  const double mean_energy = energy(model.theta, model.ux, model.uy, model.uz);
  const VelocityField velocity = velocity_field(flow);
  Statistics result =
      over_nodes(flow.extent(), bounded, [&](Statistics& sums, const NodeStencil& at) {
        const double rho = flow.rho[at.node];
        const double theta = flow.theta[at.node];
        const auto u = flow.velocity_at(at.node);
        const Gradient gradient = at.gradient(velocity);
        add_node(sums,
                 {rho - 1,
                  (theta - model.theta) * per_theta,
                  rho * (theta / model.theta) - 1,
                  entropy_departure(model, rho, theta),
                  {(u[0] - model.ux) * per_speed, (u[1] - model.uy) * per_speed,
                   (u[2] - model.uz) * per_speed},
                  gradient.curl_square() * per_speed * per_speed,
                  gradient.divergence() * per_speed},
                 mean);
        sums.conserved[0] += rho - 1;
        sums.conserved[1] += rho * u[0] - model.ux;
        sums.conserved[2] += rho * u[1] - model.uy;
        sums.conserved[3] += rho * energy(theta, u[0], u[1], u[2]) - mean_energy;
        sums.conserved[4] += rho * u[2] - model.uz;
      });
  for (const int momentum : {1, 2, 4}) result.conserved[momentum] /= model.sound_speed;
  result.conserved[3] = model.thermal() ? result.conserved[3] / mean_energy : not_a_number;
  return result;
}

Statistics predicted_statistics(const Model& model, const Departure& departure,
                                const Extent& extent) {
  const auto mean = mean_over_sound(model);
  const double per_gamma = 1 / model.gamma;
  const VelocityField u = velocity_field(departure);
  return over_nodes(extent, {}, [&](Statistics& sums, const NodeStencil& at) {
    const std::size_t n = at.node;
    const double pressure = departure[chu::pressure][n];
    const double entropy = departure[chu::entropy][n];
    const double density = pressure - per_gamma * entropy;
    const Gradient gradient = at.gradient(u);
    add_node(sums,
             {density,
              model.gamma * pressure - density,
              model.gamma * pressure,
              entropy,
              {u[0][n], u[1][n], u[2] == nullptr ? 0 : u[2][n]},
              gradient.curl_square(),
              gradient.divergence()},
             mean);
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
          .mach_max = std::sqrt(s.most_mach_square),
          .velocity_max = std::sqrt(s.most_speed_square),
          .entropy_max = magnitude(s.entropy),
          .vorticity_max = std::sqrt(s.most_vorticity_square),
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

Measures measures_of_difference(const Model& model, const Departure& predicted,
                                const Primitives& flow) {
  const VelocityField theory = velocity_field(predicted);
  const VelocityField run = velocity_field(flow);
  const double per_speed = 1 / model.sound_speed;
  const Statistics all =
      over_nodes(flow.extent(), {}, [&](Statistics& sums, const NodeStencil& at) {
        const double entropy = predicted[chu::entropy][at.node] -
                               entropy_departure(model, flow.rho[at.node], flow.theta[at.node]);
        sums.entropy_square += entropy * entropy;
        const Gradient first = at.gradient(theory);
        const Gradient second = at.gradient(run);
        for (int a = 0; a < 3; ++a) {
          const double vorticity = first.curl(a) - second.curl(a) * per_speed;
          sums.vorticity_square += vorticity * vorticity;
        }
      });
  return {std::sqrt(all.entropy_square), std::sqrt(all.vorticity_square)};
}

}  // namespace hlbm
