#include "analysis/series/equations.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "analysis/modes/eigensystem.hpp"
#include "analysis/prediction/wave_split.hpp"
#include "analysis/series/matrix_series.hpp"

namespace hlbm {
namespace {

using power_series::dense;
using power_series::Matrix;
using power_series::Terms;

/// What the error of a step, and round-off, may make of a term of unit size.
double noise_of(const Stencil& step) { return 1e-13 + 10 * step.error; }
/// A mode that relaxes more slowly than this counts as conserved.
double rank_tolerance(double noise) { return 100 * noise; }

RealMatrix without_noise(const Matrix& matrix, double noise) {
  const double least = noise * std::max(1.0, matrix.cwiseAbs().maxCoeff());
  RealMatrix result{static_cast<int>(matrix.rows()), static_cast<int>(matrix.cols())};
  for (int i = 0; i < result.rows; ++i) {
    for (int j = 0; j < result.columns; ++j) {
      if (std::abs(matrix(i, j)) > least) result(i, j) = matrix(i, j);
    }
  }
  return result;
}

/// The terms of `part`, in the places that the rows of `selection` pick.
Equations placed(const Terms& part, const Matrix& selection, double noise) {
  Equations result;
  for (std::size_t n = 0; n < result.size(); ++n) {
    result[n] = without_noise(Matrix(selection.transpose()) * Matrix(part[n] * selection), noise);
  }
  return result;
}

/// The rows of the identity of this size that `places` names.
Matrix rows_at(const std::vector<int>& places, Eigen::Index size) {
  Matrix rows = Matrix::Zero(std::ssize(places), size);
  for (Eigen::Index n = 0; n < rows.rows(); ++n) rows(n, places[n]) = 1;
  return rows;
}

Matrix variables_of(const Model& model) {
  return rows_at(variables_in(model.dimensions, model.thermal()), flow_variables(model.dimensions));
}

Matrix wave_places(const Model& model) {
  std::vector<int> places;
  for (const Strand strand : strands_of(model))
    places.push_back(static_cast<int>(index_of(strand)));
  return rows_at(places, flow_variables(model.dimensions));
}

Matrix minus_identity(Matrix matrix, double factor = 1) {
  matrix.diagonal().array() -= factor;
  return matrix;
}

/// ln of the step on its slow space, the one that starts from the eigenvalue 1.
std::optional<Terms> slow_equations(const Stencil& step, const Wavenumber& direction,
                                    const Matrix& coordinates) {
  const Terms m = power_series::taylor(step, direction, series_order);
  const double tolerance = rank_tolerance(noise_of(step));
  const Matrix steady = power_series::null_space(minus_identity(m[0]), tolerance);
  if (steady.cols() != coordinates.rows()) return {};
  const auto slow = power_series::reduced(m, steady, coordinates, tolerance);
  if (!slow) return {};
  return power_series::logarithm(slow->action);
}

/// The equations of the flow in the amplitudes of the waves that the model has.
Terms in_waves(const Model& model, const Wavenumber& direction, const Terms& flow) {
  const WaveBasis basis(model, direction);
  const int size = flow_variables(model.dimensions);
  Matrix shapes(size, size);
  Matrix split(size, size);
  for (int n = 0; n < size; ++n) {
    ChuVector unit{};
    unit[n] = 1;
    for (int i = 0; i < size; ++i) {
      shapes(i, n) = basis.shape(direction, strand_at(n))[i];
      split(i, n) = basis.split(direction, unit)[i].real();
    }
  }
  const auto chain = [](std::initializer_list<Matrix> factors) {
    return std::accumulate(factors.begin() + 1, factors.end(), *factors.begin(),
                           [](const Matrix& a, const Matrix& b) { return Matrix(a * b); });
  };
  const Matrix variables = variables_of(model);
  const Matrix waves = wave_places(model);
  Terms result;
  for (const Matrix& term : flow) {
    result.push_back(
        chain({waves, split, dense(chu_from_macroscopic(model)), variables.transpose(), term,
               variables, dense(macroscopic_from_chu(model)), shapes, waves.transpose()}));
  }
  return result;
}

/// The eigenvalues of A_1, minus the speeds, in the order of strands_of: those of sound are the
/// extremes, and come last. Empty if sound has no speed of its own.
std::vector<double> convection_rates(const Matrix& a1, double sound_speed) {
  const int size = static_cast<int>(a1.rows());
  ComplexMatrix matrix{size, size};
  for (int n = 0; n < size * size; ++n) matrix.values[n] = a1(n / size, n % size);
  const double least_gap = 1e-4 * sound_speed;
  std::vector<double> rates;
  for (const std::complex<double> value : eigenvalues(matrix)) {
    if (std::abs(value.imag()) > least_gap) return {};
    rates.push_back(value.real());
  }
  std::ranges::sort(rates);
  if (std::min(rates[1] - rates[0], rates[size - 1] - rates[size - 2]) < least_gap) return {};
  std::rotate(rates.begin(), rates.begin() + 1, rates.end() - 1);
  return rates;
}

std::optional<WaveEquations> uncoupled(const Model& model, const Wavenumber& direction,
                                       const Terms& flow, double noise) {
  const Terms coupled = in_waves(model, direction, flow);
  const std::vector<double> rates = convection_rates(coupled[0], model.sound_speed);
  if (rates.empty()) return {};
  const int size = static_cast<int>(rates.size());
  Terms waves = coupled;
  Terms shapes = coupled;
  for (const auto& [first, count] : {std::pair{0, size - 2}, {size - 2, 1}, {size - 1, 1}}) {
    if (count == 0) continue;
    const Matrix own = Matrix::Identity(size, size).middleRows(first, count);
    // A_1 − λ removes the wave whose eigenvalue is λ.
    Matrix start = own.transpose();
    for (int other = 0; other < size; ++other) {
      if (other >= first && other < first + count) continue;
      start = minus_identity(coupled[0], rates[other]) * start / model.sound_speed;
    }
    const auto group = power_series::reduced(coupled, start, own, 1e-6 * model.sound_speed);
    if (!group) return {};
    for (std::size_t n = 0; n < waves.size(); ++n) {
      waves[n].block(first, first, count, count) = group->action[n];
      shapes[n].middleCols(first, count) = group->basis[n];
    }
  }
  return WaveEquations{placed(flow, variables_of(model), noise),
                       placed(waves, wave_places(model), noise),
                       placed(shapes, wave_places(model), noise)};
}

}  // namespace

std::optional<ConservedEquations> conserved_equations(const Stencil& step,
                                                      const Wavenumber& direction) {
  const double noise = noise_of(step);
  const Matrix change = minus_identity(power_series::taylor(step, direction, 0)[0]);
  const Matrix quantities =
      power_series::null_space(change.transpose(), rank_tolerance(noise)).transpose();
  if (quantities.rows() == 0) return {};
  const auto terms = slow_equations(step, direction, quantities);
  if (!terms) return {};
  return ConservedEquations{
      without_noise(quantities, noise),
      placed(*terms, Matrix::Identity(quantities.rows(), quantities.rows()), noise)};
}

std::optional<WaveEquations> wave_equations(const LinearModel& linear,
                                            const Wavenumber& direction) {
  const auto flow = slow_equations(linear.step, direction,
                                   variables_of(linear.model) * dense(linear.macroscopic));
  if (!flow) return {};
  return uncoupled(linear.model, direction, *flow, noise_of(linear.step));
}

// At |k| = 1 the operator is i A_1 − A_2.
WaveEquations navier_stokes_equations(const Model& model, const Wavenumber& direction) {
  const ComplexMatrix rates = navier_stokes_operator(model, direction);
  Terms flow(series_order, Matrix::Zero(rates.rows, rates.rows));
  for (int i = 0; i < rates.rows; ++i) {
    for (int j = 0; j < rates.rows; ++j) {
      flow[0](i, j) = rates(i, j).imag();
      flow[1](i, j) = -rates(i, j).real();
    }
  }
  const Matrix variables = variables_of(model);
  for (Matrix& term : flow) term = variables * Matrix(term * Matrix(variables.transpose()));
  return uncoupled(model, direction, flow, noise_of({})).value_or(WaveEquations{});
}

std::array<double, series_order> spurious_terms(const WaveEquations& scheme,
                                                const WaveEquations& physics, Strand from,
                                                Strand to) {
  const int row = static_cast<int>(index_of(to));
  const int column = static_cast<int>(index_of(from));
  std::array<double, series_order> terms{};
  for (std::size_t n = 0; n < terms.size(); ++n) {
    const double own = scheme.waves[n](row, column);
    const double allowed = physics.waves[n](row, column);
    if (std::abs(own - allowed) > 1e-6 * std::abs(allowed)) terms[n] = own - allowed;
  }
  return terms;
}

}  // namespace hlbm
