#include "analysis/prediction/propagator.hpp"

#include <algorithm>
#include <cassert>

namespace hlbm {
namespace {

static_assert(propagated_width == std::tuple_size_v<ChuVector>);

std::vector<StencilEntry> entries_of(const Stencil& stencil) {
  std::vector<StencilEntry> entries;
  for (const Stencil::Tap& tap : stencil.taps) {
    for (int row = 0; row < tap.weights.rows; ++row) {
      for (int column = 0; column < tap.weights.columns; ++column) {
        const double weight = tap.weights(row, column);
        if (weight != 0) entries.push_back({tap.dx, tap.dy, tap.dz, row, column, weight});
      }
    }
  }
  return entries;
}

SparseStencil view(const std::vector<StencilEntry>& entries) {
  return {entries.data(), entries.size()};
}

}  // namespace

Propagator::Propagator(const LinearModel& linear, Input input, Isa isa)
    : step_(entries_of(linear.step)),
      finish_(entries_of(
          Stencil{{{0, 0, product(chu_from_macroscopic(linear.model), linear.macroscopic)}}})),
      components_(linear.macroscopic.columns),
      outputs_(linear.macroscopic.rows),
      inputs_(input == Input::state ? components_ : outputs_),
      reach_(std::max(linear.step.reach(), linear.start.reach())),
      isa_(isa) {
  if (input == Input::state) {
    for (int n = 0; n < components_; ++n) start_.push_back({0, 0, 0, n, n, 1});
    return;
  }
  Stencil start = linear.start;
  for (auto& tap : start.taps)
    tap.weights = product(tap.weights, macroscopic_from_chu(linear.model));
  start_ = entries_of(start);
}

std::vector<ChuVector> Propagator::apply(std::span<const Wavenumber> k,
                                         std::span<const std::complex<double>> from,
                                         std::int64_t steps) const {
  if (k.empty()) return {};
  const std::size_t vectors = from.size() / inputs_ / k.size();
  assert(vectors <= propagated_width && vectors * inputs_ * k.size() == from.size());
  std::vector<ChuVector> result(vectors * k.size());
  const auto kernel = HLBM_DISPATCH(isa_, propagate);
  constexpr std::size_t batch = 64;
#pragma omp parallel for
  for (std::size_t first = 0; first < k.size(); first += batch) {
    const std::size_t count = std::min(batch, k.size() - first);
    std::array<double, 3 * batch> parts{};
    for (std::size_t n = 0; n < 3 * count; ++n) parts[n] = k[first + n / 3][n % 3];
    kernel({view(start_), view(step_), view(finish_), reach_, inputs_, components_, outputs_, steps,
            static_cast<int>(vectors), count, parts.data(),
            reinterpret_cast<const double*>(&from[first * vectors * inputs_]),
            reinterpret_cast<double*>(&result[first * vectors])});
  }
  return result;
}

}  // namespace hlbm
