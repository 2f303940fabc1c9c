// A LinearScheme's transfers, and its prediction of a run.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "analysis/linearised.hpp"
#include "analysis/prediction/prediction.hpp"
#include "analysis/prediction/transfer.hpp"
#include "common/io/machine.hpp"
#include "hlbm/linear_scheme.hpp"

namespace hlbm {
namespace {

void require_steps(std::int64_t steps) {
  if (steps < 0) throw InputError("the number of steps cannot be negative");
}

Primitives primitives_from(const Linearised& scheme, const Model& model, const GridArray& flow) {
  const int last = model.dimensions + 1;
  if (flow.components != last + 1 || flow.nx < 1 || flow.ny < 1 ||
      (model.dimensions == 1 && flow.ny != 1) || flow.values.size() != flow.index(last + 1, 0, 0)) {
    throw InputError(model.dimensions == 2 ? "a flow must be density, velocity along x and y, and "
                                             "temperature, on a grid in two dimensions"
                                           : "a flow must be density, velocity and temperature, "
                                             "on a grid in one dimension");
  }
  constexpr double bytes_a_node = 400;
  require_memory(bytes_a_node * flow.nx * flow.ny,
                 fmt::format("A prediction on {} x {} cells", flow.nx, flow.ny));
  Primitives result = uniform_flow(model, flow.nx, flow.ny);
  for (std::size_t n = 0; n < result.cells(); ++n) {
    const auto at = [&](int c) {
      const double value = flow.values[c * result.cells() + n];
      if (std::isfinite(value) && (value > 0 || (c > 0 && c < last))) return value;
      throw InputError(fmt::format("the flow's {} is {} at node ({}, {})",
                                   c == 0      ? "density"
                                   : c == last ? "temperature"
                                               : "velocity",
                                   value, n % flow.nx, n / flow.nx));
    };
    result.rho[n] = at(0) / scheme.density;
    result.ux[n] = at(1);
    if (model.dimensions == 2) result.uy[n] = at(2);
    if (model.thermal()) result.theta[n] = at(last) / cs2;
  }
  return result;
}

/// The inverse of departure_of: ρ^γ = (p/p̄) exp(−s'/c_v).
GridArray flow_from(const Linearised& scheme, const Model& model, const Departure& departure,
                    int nx, int ny) {
  GridArray flow{model.dimensions + 2, nx, ny};
  const std::size_t cells = flow.index(1, 0, 0);
  for (std::size_t n = 0; n < cells; ++n) {
    const auto at = [&](int c) -> double& { return flow.values[c * cells + n]; };
    const double pressure = 1 + model.gamma * departure[chu::pressure][n];
    const double rho = std::pow(pressure * std::exp(-departure[chu::entropy][n]), 1 / model.gamma);
    at(0) = scheme.density * rho;
    at(1) = model.ux + model.sound_speed * departure[chu::ux][n];
    if (model.dimensions == 2) at(2) = model.uy + model.sound_speed * departure[chu::uy][n];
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
  run.flow = flow_from(*scheme.data(), model, departure, flow.nx, flow.ny);
  return run;
}

}  // namespace hlbm
