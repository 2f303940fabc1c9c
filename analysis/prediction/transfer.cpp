#include "analysis/prediction/transfer.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>
#include <numeric>

#include "analysis/prediction/prediction.hpp"
#include "common/io/parallel.hpp"

namespace hlbm {
namespace {

using Complex = std::complex<double>;
using Matrix4 = std::array<ChuVector, 4>;

Matrix4 times(const Matrix4& a, const Matrix4& b, double scale = 1) {
  Matrix4 result{};
  for (int i = 0; i < 4; ++i) {
    for (int l = 0; l < 4; ++l) {
      if (a[i][l] == 0.0) continue;
      for (int j = 0; j < 4; ++j) result[i][j] += scale * a[i][l] * b[l][j];
    }
  }
  return result;
}

/// exp(t L), by squaring a Taylor series of exp(t L / 2ⁿ).
Matrix4 exponential(const Matrix4& rates, double time) {
  double largest = 0;
  for (const auto& row : rates) {
    for (const Complex& rate : row) largest = std::max(largest, std::norm(rate));
  }
  int squarings = 0;
  std::frexp(64 * std::sqrt(largest) * time, &squarings);
  squarings = std::max(squarings, 0);
  Matrix4 result{};
  for (int i = 0; i < 4; ++i) result[i][i] = 1;
  for (int order = 7; order > 0; --order) {
    result = times(rates, result, std::ldexp(time, -squarings) / order);
    for (int i = 0; i < 4; ++i) result[i][i] += 1;
  }
  for (int n = 0; n < squarings; ++n) result = times(result, result);
  return result;
}

PerWave moduli(const WaveAmplitudes& amplitudes) {
  PerWave result{};
  for (std::size_t w = 0; w < result.size(); ++w) {
    const double square = std::norm(amplitudes[w]);
    result[w] = std::isnan(square) ? std::numeric_limits<double>::infinity() : std::sqrt(square);
  }
  return result;
}

std::vector<TransferMatrix> by_scheme(const Propagator& propagator, const WaveBasis& basis,
                                      std::span<const Wavenumber> k, std::int64_t steps) {
  std::vector<Complex> pure;
  pure.reserve(16 * k.size());
  for (const Wavenumber& at : k) {
    for (const Wave wave : all_waves) {
      for (const double value : basis.shape(at, wave)) pure.emplace_back(value);
    }
  }
  const auto after = propagator.apply(k, pure, steps);
  std::vector<TransferMatrix> result(k.size());
#pragma omp parallel for
  for (std::size_t n = 0; n < after.size(); ++n) {
    result[n / 4][n % 4] = moduli(basis.split(k[n / 4], after[n]));
  }
  return result;
}

// In the frame of the mean flow the moduli depend on |k| alone, and along x the operator is sparse.
TransferMatrix by_physics(Model model, double wavenumber, std::int64_t steps) {
  model.ux = model.uy = 0;
  const Wavenumber k{wavenumber, 0};
  const ComplexMatrix l =
      product(chu_from_macroscopic(model),
              product(navier_stokes_operator(model, k), macroscopic_from_chu(model)));
  Matrix4 rates{};
  for (int i = 0; i < 4; ++i) std::copy_n(&l(i, 0), 4, rates[i].begin());
  const Matrix4 evolution = exponential(rates, static_cast<double>(steps));

  const WaveBasis basis(model);
  TransferMatrix result{};
  for (const Wave wave : all_waves) {
    const auto shape = basis.shape(k, wave);
    ChuVector after{};
    for (int i = 0; i < 4; ++i) {
      after[i] = std::inner_product(shape.begin(), shape.end(), evolution[i].begin(), Complex{});
    }
    result[index_of(wave)] = moduli(basis.split(k, after));
  }
  return result;
}

void add_energies(TransferMatrix& sum, const TransferMatrix& transfer, const PerWave& energy) {
  for (std::size_t from = 0; from < 4; ++from) {
    if (energy[from] == 0) continue;
    for (std::size_t to = 0; to < 4; ++to) {
      sum[from][to] += energy[from] * transfer[from][to] * transfer[from][to];
    }
  }
}

double sum_of(const PerWave& values) { return std::accumulate(values.begin(), values.end(), 0.0); }

}  // namespace

std::vector<TransferMatrix> scheme_transfers(const LinearModel& linear,
                                             std::span<const Wavenumber> k, std::int64_t steps) {
  return by_scheme(Propagator(linear, Propagator::Input::departure), WaveBasis(linear.model), k,
                   steps);
}

TransferMatrix physical_transfers(const Model& model, const Wavenumber& k, std::int64_t steps) {
  return by_physics(model, std::hypot(k[0], k[1]), steps);
}

WaveContent wave_content(const Model& model, const WaveBasis& basis, const Primitives& flow) {
  const FourierTransform fourier(flow.nx, flow.ny);
  DepartureSpectrum spectrum;
  {
    Departure departure;
    departure_of(model, flow, departure);
    transform(fourier, departure, spectrum);
  }
  const double negligible =
      negligible_coefficient(sum_of(wave_energies(basis, fourier, spectrum).total), flow.cells());
  WaveContent content{basis};
  for (std::size_t n = 0; n < fourier.size(); ++n) {
    const Wavenumber k = fourier.wavenumber(n);
    const WaveAmplitudes waves = basis.split(k, coefficients_at(spectrum, n));
    const double count = fourier.multiplicity(static_cast<int>(n % fourier.columns()));
    PerWave energy{};
    for (std::size_t w = 0; w < energy.size(); ++w) {
      if (std::norm(waves[w]) > negligible) energy[w] = count / 2 * std::norm(waves[w]);
    }
    if (sum_of(energy) == 0) continue;
    content.k.push_back(k);
    content.energy.push_back(energy);
  }
  return content;
}

// The energy of exp(−r²/2R²) goes as exp(−k²R²), and that of its curl as k²R² times this; in two
// dimensions both have the same integral. The wavenumbers are those of a box of side 10 R.
WaveContent gaussian_content(const Model& model, double radius) {
  constexpr double spacing = 2 * std::numbers::pi / 10;
  constexpr int last = 10;
  const int last_row = model.dimensions == 2 ? last : 0;
  WaveContent content{WaveBasis(model)};
  for (int j = -last_row; j <= last_row; ++j) {
    for (int i = 0; i <= last; ++i) {
      const Wavenumber k{spacing * i / radius, spacing * j / radius};
      if (std::max(k[0], std::abs(k[1])) > std::numbers::pi) continue;
      const double square = spacing * spacing * (i * i + j * j);
      PerWave energy{};
      for (const Wave wave : waves_of(model)) {
        energy[index_of(wave)] =
            (i == 0 ? 1 : 2) * std::exp(-square) * (wave == Wave::shear ? square : 1);
      }
      content.k.push_back(k);
      content.energy.push_back(energy);
    }
  }
  return content;
}

TransferTable transfer_table(const LinearModel& linear, const WaveContent& content,
                             std::int64_t steps) {
  const Propagator propagator(linear, Propagator::Input::departure);
  TransferTable table;
  PerWave initial{};
  constexpr std::size_t batch = 4096;  // Bounds the memory for a flow that fills the spectrum.
  for (std::size_t first = 0; first < content.k.size(); first += batch) {
    const auto k = std::span(content.k).subspan(first, std::min(batch, content.k.size() - first));
    const auto scheme = by_scheme(propagator, content.basis, k, steps);
    std::vector<TransferMatrix> physical(k.size());
    for_each_in_parallel(k.size(), [&](std::size_t n) {
      physical[n] = physical_transfers(linear.model, k[n], steps);
    });
    for (std::size_t n = 0; n < k.size(); ++n) {
      const PerWave& energy = content.energy[first + n];
      add_energies(table.scheme, scheme[n], energy);
      add_energies(table.physical, physical[n], energy);
      for (std::size_t w = 0; w < initial.size(); ++w) initial[w] += energy[w];
    }
  }
  for (std::size_t from = 0; from < 4; ++from) {
    const bool present = initial[from] > 0;
    table.initial[from] = present ? std::sqrt(initial[from] / sum_of(initial)) : 0;
    for (TransferMatrix* matrix : {&table.scheme, &table.physical}) {
      for (double& entry : (*matrix)[from]) {
        entry = present ? std::sqrt(entry / initial[from]) : no_value;
      }
    }
  }
  return table;
}

std::vector<SpuriousTransfer> spurious_transfers(const TransferTable& table) {
  std::vector<SpuriousTransfer> found;
  for (const Wave from : all_waves) {
    for (const Wave to : all_waves) {
      const double scheme = table.scheme[index_of(from)][index_of(to)];
      const double physical = table.physical[index_of(from)][index_of(to)];
      if (from != to && scheme > 2 * physical) {
        found.push_back(
            {from, to, scheme, physical, (scheme - physical) * table.initial[index_of(from)]});
      }
    }
  }
  std::stable_sort(found.begin(), found.end(),
                   [](const auto& a, const auto& b) { return a.size > b.size; });
  return found;
}

}  // namespace hlbm
