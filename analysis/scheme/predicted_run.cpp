// A LinearScheme's transfers, and its prediction of a run.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "analysis/linearised.hpp"
#include "analysis/prediction/prediction.hpp"
#include "analysis/prediction/transfer.hpp"
#include "analysis/probe/grids.hpp"
#include "common/io/machine.hpp"
#include "hlbm/linear_scheme.hpp"

namespace hlbm {
namespace {

void require_steps(std::int64_t steps) {
  if (steps < 0) throw InputError("the number of steps cannot be negative");
}

Primitives primitives_from(const Linearised& scheme, const Model& model, const GridArray& flow) {
  const int last = model.dimensions + 1;
  const Extent grid = extent_of(flow);
  bool fits = flow.components == last + 1 && flow.values.size() == flow.index(last + 1, 0, 0);
  for (int a = 0; a < 3; ++a) fits = fits && (a < model.dimensions ? grid[a] >= 1 : grid[a] == 1);
  if (!fits) {
    throw InputError(fmt::format(
        "a flow must be density, velocity{} and temperature, on a grid in {}",
        std::array{"", " along x and y,", " along x, y and z,"}[model.dimensions - 1],
        std::array{"one dimension", "two dimensions", "three dimensions"}[model.dimensions - 1]));
  }
  const auto written = [&](const NodeIndex& n, const char* between) {
    return fmt::format("{}",
                       fmt::join(n.begin(), n.begin() + std::max(model.dimensions, 2), between));
  };
  constexpr double bytes_a_node = 400;
  require_memory(
      bytes_a_node * static_cast<double>(grid.cells()),
      fmt::format("A prediction on {} cells", written({grid.nx, grid.ny, grid.nz}, " x ")));
  Primitives result = uniform_flow(model, grid);
  for (std::size_t n = 0; n < result.cells(); ++n) {
    const auto at = [&](int c) {
      const double value = flow.values[c * result.cells() + n];
      if (std::isfinite(value) && (value > 0 || (c > 0 && c < last))) return value;
      throw InputError(fmt::format("the flow's {} is {} at node ({})",
                                   c == 0      ? "density"
                                   : c == last ? "temperature"
                                               : "velocity",
                                   value, written(grid.node(n), ", ")));
    };
    result.rho[n] = at(0) / scheme.density;
    for (int a = 0; a < model.dimensions; ++a) result.velocity(a)[n] = at(1 + a);
    if (model.thermal()) result.theta[n] = at(last) / cs2;
  }
  return result;
}

/// The inverse of departure_of: ρ^γ = (p/p̄) exp(−s'/c_v).
GridArray flow_from(const Linearised& scheme, const Model& model, const Departure& departure,
                    const Extent& grid) {
  GridArray flow = zeros_on(model.dimensions + 2, grid);
  const std::size_t cells = flow.index(1, 0, 0);
  for (std::size_t n = 0; n < cells; ++n) {
    const auto at = [&](int c) -> double& { return flow.values[c * cells + n]; };
    const double pressure = 1 + model.gamma * departure[chu::pressure][n];
    const double rho = std::pow(pressure * std::exp(-departure[chu::entropy][n]), 1 / model.gamma);
    at(0) = scheme.density * rho;
    for (int a = 0; a < model.dimensions; ++a)
      at(1 + a) = model.velocity(a) + model.sound_speed * departure[chu::velocity(a)][n];
    at(model.dimensions + 1) = cs2 * model.theta * pressure / rho;
  }
  return flow;
}

}  // namespace

SchemeTransfers transfers(const LinearScheme& scheme, std::int64_t steps, double radius) {
  const LinearModel& linear = scheme.data()->with_fluid();
  require_steps(steps);
  if (!(radius >= 1 && radius <= 1e6)) throw InputError("the radius must be 1 to 1e6 cells");
  return {scheme, steps, transfer_table(linear, gaussian_content(linear.model, radius), steps)};
}

PredictedRun predict(const LinearScheme& scheme, const GridArray& flow, std::int64_t steps) {
  const LinearModel& linear = scheme.data()->with_fluid();
  const Model& model = linear.model;
  require_steps(steps);
  const Primitives start = primitives_from(*scheme.data(), model, flow);
  PredictedRun run{
      {scheme, steps, transfer_table(linear, wave_content(model, WaveBasis(model), start), steps)}};

  const Prediction prediction(linear, start);
  run.measures = prediction.measures(steps);
  DepartureSpectrum spectrum;
  Departure departure;
  if (prediction.spectrum(steps, spectrum)) {
    transform_back(prediction.fourier(), spectrum, departure);
  } else {
    departure.fill(std::vector<double>(start.cells(), no_value));
  }
  run.flow = flow_from(*scheme.data(), model, departure, extent_of(flow));
  return run;
}

}  // namespace hlbm
