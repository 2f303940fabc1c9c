#include "analysis/prediction/departure.hpp"

#include <cmath>

#include "common/case/entropy.hpp"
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

/// p'/p̄ = ρθ/θ̄ − 1
ValueSource departing(const Model& model, const Primitives& flow, std::size_t variable) {
  return [&model, &flow, variable](std::size_t first, std::span<double> values) {
    const auto fill = [&](auto value) {
      for (std::size_t n = 0; n < values.size(); ++n) values[n] = value(first + n);
    };
    const double per_gamma = 1 / model.gamma;
    const double per_speed = 1 / model.sound_speed;
    if (variable == chu::pressure) {
      fill([&](std::size_t n) {
        return (flow.rho[n] * (flow.theta[n] / model.theta) - 1) * per_gamma;
      });
    } else if (variable == chu::entropy) {
      fill([&](std::size_t n) { return entropy_departure(model, flow.rho[n], flow.theta[n]); });
    } else {
      const int axis = variable == chu::ux ? 0 : variable == chu::uy ? 1 : 2;
      fill([&, u = flow.velocity(axis).data(), mean = model.velocity(axis)](std::size_t n) {
        return (u[n] - mean) * per_speed;
      });
    }
  };
}

}  // namespace

void departure_of(const Model& model, const Primitives& flow, Departure& result) {
  const auto fill = [&](std::size_t v) {
    result[v].resize(flow.cells());
    departing(model, flow, v)(0, result[v]);
  };
  for_each_in_parallel(flow_variables(model.dimensions), fill, 1);
}

void transform(const FourierTransform& fourier, const Model& model, const Primitives& flow,
               DepartureSpectrum& result) {
  const auto convert = [&](std::size_t v) {
    fourier.forward(departing(model, flow, v), result[v]);
  };
  for_each_in_parallel(flow_variables(model.dimensions), convert, 1);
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
  std::vector<double> values(flow[chu::ux].size());
  walk_nodes({nx, ny}, {}, 0, values.size(), [&](const NodeStencil& at) {
    values[at.node] = at.gradient(velocity_field(flow)).curl(2);
  });
  return values;
}

}  // namespace hlbm
