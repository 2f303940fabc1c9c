#include "analysis/stability/growth.hpp"

#include <algorithm>
#include <cmath>

#include "analysis/modes/eigensystem.hpp"
#include "analysis/stability/amplification.hpp"
#include "common/io/parallel.hpp"

namespace hlbm {
namespace {

template <class PhaseAt>
std::vector<double> solve_all(const Stencil& step, std::size_t count, Isa isa, PhaseAt phase_at) {
  constexpr std::size_t chunk = 256;
  const Amplification amplification(step, isa);
  std::vector<double> rates(count);
  const auto solve_chunk = [&](std::size_t number) {
    const std::size_t first = number * chunk;
    std::array<Phase, chunk> phases;
    const std::size_t used = std::min(chunk, count - first);
    for (std::size_t n = 0; n < used; ++n) phases[n] = phase_at(first + n);
    amplification.growth_rates({phases.data(), used}, {&rates[first], used});
  };
  for_each_in_parallel((count + chunk - 1) / chunk, solve_chunk);
  return rates;
}

}  // namespace

std::vector<double> growth_rates(const Stencil& step, std::span<const Wavenumber> wavenumbers,
                                 Isa isa) {
  return solve_all(step, wavenumbers.size(), isa,
                   [&](std::size_t n) { return phase_of(wavenumbers[n]); });
}

std::vector<double> growth_map(const Stencil& step, std::span<const double> kx,
                               std::span<const double> ky, Isa isa) {
  std::vector<Phase> columns;
  std::vector<Phase> rows;
  for (const double k : kx) columns.push_back(phase_of({k, 0}));
  for (const double k : ky) rows.push_back(phase_of({0, k}));
  return solve_all(step, kx.size() * ky.size(), isa, [&](std::size_t n) {
    return phase_along_axes(columns[n % kx.size()], rows[n / kx.size()]);
  });
}

double plain_growth_rate(const Stencil& step, const Wavenumber& k) {
  return std::log(spectral_radius(step.at(k)));
}

}  // namespace hlbm
