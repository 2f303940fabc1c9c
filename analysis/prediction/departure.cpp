#include "analysis/prediction/departure.hpp"

#include <cmath>

#include "common/case/centered.hpp"
#include "common/io/parallel.hpp"

namespace hlbm {
namespace {

/// The velocities have the same places in both sets of variables.
RealMatrix velocities_kept(const Model& model) {
  const int size = flow_variables(model.dimensions);
  RealMatrix m{size, size};
  for (int axis = 0; axis < size - 2; ++axis) m(chu::velocity(axis), chu::velocity(axis)) = 1;
  return m;
}

}  // namespace

// p'/p̄ = ρθ/θ̄ − 1 and s'/c_v = ln(θ/θ̄) − (γ−1) ln ρ
void departure_of(const Model& model, const Primitives& flow, Departure& result) {
  for (int v = 0; v < flow_variables(model.dimensions); ++v) result[v].resize(flow.cells());
  const double per_gamma = 1 / model.gamma;
  const double per_speed = 1 / model.sound_speed;
#pragma omp parallel for
  for (std::size_t n = 0; n < flow.cells(); ++n) {
    const double warmth = flow.theta[n] / model.theta;
    result[chu::pressure][n] = (flow.rho[n] * warmth - 1) * per_gamma;
    result[chu::ux][n] = (flow.ux[n] - model.ux) * per_speed;
    result[chu::uy][n] = (flow.uy[n] - model.uy) * per_speed;
    if (model.dimensions == 3) result[chu::uz][n] = (flow.uz[n] - model.uz) * per_speed;
    result[chu::entropy][n] =
        model.thermal() ? std::log(warmth) - (model.gamma - 1) * std::log(flow.rho[n]) : 0;
  }
}

void transform(const FourierTransform& fourier, const Departure& flow, DepartureSpectrum& result) {
  const std::size_t planes = planes_of(flow);
  for (std::size_t v = 0; v < planes; ++v) result[v].reserve(fourier.size());
#pragma omp parallel for
  for (std::size_t v = 0; v < planes; ++v) fourier.forward(flow[v], result[v]);
}

void transform_back(const FourierTransform& fourier, DepartureSpectrum& spectrum,
                    Departure& result) {
  const auto convert = [&](std::size_t v) {
    fourier.backward(spectrum[v], result[v]);
    spectrum[v] = FourierField();
  };
  for_each_in_parallel(planes_of(spectrum), convert, 1);
}

// p'/p̄ = ρ'/ρ̄ + T'/T̄ and s'/c_v = T'/T̄ − (γ−1) ρ'/ρ̄
RealMatrix chu_from_macroscopic(const Model& model) {
  RealMatrix m = velocities_kept(model);
  m(chu::pressure, 0) = m(chu::pressure, 3) = 1 / model.gamma;
  m(chu::entropy, 0) = 1 - model.gamma;
  m(chu::entropy, 3) = 1;
  return m;
}

RealMatrix macroscopic_from_chu(const Model& model) {
  RealMatrix m = velocities_kept(model);
  m(0, chu::pressure) = 1;
  m(0, chu::entropy) = -1 / model.gamma;
  m(3, chu::pressure) = model.gamma - 1;
  m(3, chu::entropy) = 1 / model.gamma;
  return m;
}

std::vector<double> vorticity_of(const Departure& flow, int nx, int ny) {
  return curl(flow[chu::ux], flow[chu::uy], nx, ny);
}

}  // namespace hlbm
