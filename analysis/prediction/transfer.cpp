#include "analysis/prediction/transfer.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <limits>
#include <numbers>
#include <numeric>

#include "analysis/prediction/propagator.hpp"
#include "common/io/parallel.hpp"

namespace hlbm {
namespace {

using Complex = std::complex<double>;
using Matrix4 = std::array<std::array<Complex, 4>, 4>;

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

PerWave moduli(PerWave squares) {
  for (double& value : squares)
    value = std::isnan(value) ? std::numeric_limits<double>::infinity() : std::sqrt(value);
  return squares;
}

/// The squares of what a unit of shear leaves, from what each of its two waves does.
PerWave from_shear(WaveAmplitudes first, const WaveAmplitudes& second, const Polarisation* mix) {
  if (mix == nullptr) {
    PerWave mean = squares_of(first);
    for (std::size_t w = 0; w < mean.size(); ++w) mean[w] = (mean[w] + squares_of(second)[w]) / 2;
    return mean;
  }
  for (std::size_t w = 0; w < first.size(); ++w)
    first[w] = (*mix)[0] * first[w] + (*mix)[1] * second[w];
  return squares_of(first);
}

/// `polarisation` is null, or has an entry for each wavenumber.
std::vector<TransferMatrix> by_scheme(const Propagator& propagator, const WaveBasis& basis,
                                      std::span<const Wavenumber> k, std::int64_t steps,
                                      const Polarisation* polarisation = nullptr) {
  const std::size_t size = propagator.inputs();  // There is a wave for each variable.
  std::vector<Complex> pure;
  pure.reserve(size * size * k.size());
  for (const Wavenumber& at : k) {
    for (std::size_t w = 0; w < size; ++w) {
      const auto shape = basis.shape(at, strand_at(w));
      std::copy_n(shape.begin(), size, std::back_inserter(pure));
    }
  }
  const auto after = propagator.apply(k, pure, steps);
  std::vector<TransferMatrix> result(k.size());
#pragma omp parallel for
  for (std::size_t n = 0; n < k.size(); ++n) {
    const auto left_by = [&](Strand from) {
      return basis.split(k[n], after[size * n + index_of(from)]);
    };
    for (const Wave from : all_waves) {
      const bool has_two = from == Wave::shear && size > all_waves.size();
      result[n][index_of(from)] =
          moduli(has_two ? from_shear(left_by(from), left_by(second_shear),
                                      polarisation != nullptr ? &polarisation[n] : nullptr)
                         : squares_of(left_by(from)));
    }
  }
  return result;
}

// In the frame of the mean flow the moduli depend on |k| alone, and along x the operator is sparse.
// A second shear wave decays as the first does, and is left out.
TransferMatrix by_physics(Model model, double wavenumber, std::int64_t steps) {
  model.ux = model.uy = model.uz = 0;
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
      after[i] =
          std::inner_product(evolution[i].begin(), evolution[i].end(), shape.begin(), Complex{});
    }
    result[index_of(wave)] = moduli(squares_of(basis.split(k, after)));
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
  return by_physics(model, length_of(k), steps);
}

TransferTable transfer_table(const LinearModel& linear, const WaveContent& content,
                             std::int64_t steps) {
  const Propagator propagator(linear, Propagator::Input::departure);
  TransferTable table;
  PerWave initial{};
  constexpr std::size_t batch = 4096;  // Bounds the memory for a flow that fills the spectrum.
  for (std::size_t first = 0; first < content.k.size(); first += batch) {
    const auto k = std::span(content.k).subspan(first, std::min(batch, content.k.size() - first));
    const auto scheme =
        by_scheme(propagator, content.basis, k, steps,
                  content.polarisation.empty() ? nullptr : &content.polarisation[first]);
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
