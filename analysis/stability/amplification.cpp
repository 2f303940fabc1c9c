#include "analysis/stability/amplification.hpp"

#include <algorithm>
#include <array>
#include <cassert>
#include <cmath>
#include <complex>
#include <limits>
#include <tuple>

#include "analysis/modes/eigensystem.hpp"

namespace hlbm {
namespace {

static_assert(SparseStep::max_size == max_state);
static_assert(SparseStep::max_reach == longest_reach);

/// A zero column is a zero eigenvalue, and its row then has no bearing on the others.
std::vector<int> variables_read(const Stencil& step) {
  const int size = step.taps.front().weights.columns;
  std::vector<int> read;
  for (int column = 0; column < size; ++column) {
    const bool used = std::ranges::any_of(step.taps, [&](const Stencil::Tap& tap) {
      for (int row = 0; row < size; ++row) {
        if (tap.weights(row, column) != 0) return true;
      }
      return false;
    });
    if (used) read.push_back(column);
  }
  if (read.empty()) read.push_back(0);  // The kernels need an order of at least 1.
  return read;
}

/// The weights at δ and at −δ; null stands for zero.
struct OppositeTaps {
  SparseStep::Offset offset;
  const RealMatrix* forward = nullptr;
  const RealMatrix* backward = nullptr;
};

std::vector<OppositeTaps> pair_taps(const Stencil& step) {
  std::vector<OppositeTaps> pairs;
  for (const Stencil::Tap& tap : step.taps) {
    const bool forward = std::tuple(tap.dz, tap.dy, tap.dx) >= std::tuple(0, 0, 0);
    const int sign = forward ? 1 : -1;
    const SparseStep::Offset offset{sign * tap.dx, sign * tap.dy, sign * tap.dz};
    auto pair = std::ranges::find(pairs, offset, &OppositeTaps::offset);
    if (pair == pairs.end()) pair = pairs.insert(pair, {offset});
    (forward ? pair->forward : pair->backward) = &tap.weights;
  }
  return pairs;
}

}  // namespace

Phase phase_of(const Wavenumber& k) {
  const Phase level{std::cos(k[0]), std::sin(k[0]), std::cos(k[1]), std::sin(k[1])};
  return k[2] == 0
             ? level
             : phase_along_axes(level, level, {.cos_z = std::cos(k[2]), .sin_z = std::sin(k[2])});
}

Amplification::Amplification(const Stencil& step, Isa isa)
    : isa_(isa), threshold_(step.threshold()), reach_(step.reach()) {
  assert(!step.taps.empty());
  const std::vector<int> read = variables_read(step);
  const std::vector<OppositeTaps> pairs = pair_taps(step);
  size_ = static_cast<int>(read.size());
  for (const OppositeTaps& pair : pairs) offsets_.push_back(pair.offset);
  if (std::ranges::any_of(offsets_, [](const auto& offset) { return offset.dz != 0; })) axes_ = 3;
  terms_.reserve(read.size() * read.size() * pairs.size());
  for (const int row : read) {
    for (const int column : read) {
      const auto weight = [&](const RealMatrix* m) { return m ? (*m)(row, column) : 0; };
      for (int n = 0; n < std::ssize(pairs); ++n) {
        const double forward = weight(pairs[n].forward);
        const double backward = weight(pairs[n].backward);
        if (forward != 0 || backward != 0) {
          terms_.push_back({forward + backward, forward - backward, n});
        }
      }
      ends_.push_back(static_cast<int>(terms_.size()));
    }
  }
}

SparseStep Amplification::view() const {
  return {size_,        reach_, static_cast<int>(offsets_.size()), offsets_.data(), terms_.data(),
          ends_.data(), axes_};
}

double Amplification::fallback_growth_rate(const Phase& phase) const {
  constexpr double unbounded = std::numeric_limits<double>::infinity();
  const double kx = std::atan2(phase.sin_x, phase.cos_x);
  const double ky = std::atan2(phase.sin_y, phase.cos_y);
  const double kz = std::atan2(phase.sin_z, phase.cos_z);
  ComplexMatrix m{size_, size_};
  for (int entry = 0, n = 0; entry < size_ * size_; ++entry) {
    std::complex<double>& sum = m(entry / size_, entry % size_);
    for (; n < ends_[entry]; ++n) {
      const SparseStep::Term& term = terms_[n];
      const SparseStep::Offset& offset = offsets_[term.offset];
      const double angle = kx * offset.dx + ky * offset.dy + kz * offset.dz;
      sum += std::complex(term.even * std::cos(angle), term.odd * std::sin(angle));
    }
    if (!std::isfinite(std::norm(sum))) return unbounded;
  }
  return std::log(spectral_radius(m));
}

void Amplification::growth_rates(std::span<const Phase> phases, std::span<double> rates) const {
  assert(rates.size() >= phases.size());
  HLBM_DISPATCH(isa_, squared_radii)(view(), phases.data(), phases.size(), rates.data());
  for (std::size_t n = 0; n < phases.size(); ++n) {
    rates[n] = std::isnan(rates[n]) ? fallback_growth_rate(phases[n]) : 0.5 * std::log(rates[n]);
  }
}

std::optional<std::size_t> Amplification::find_growing(std::span<const Phase> phases) const {
  constexpr std::size_t chunk = 64;       // Screened at a time.
  constexpr std::size_t full_batch = 16;  // A multiple of each instruction set's batch.
  std::array<double, chunk + full_batch> values{};
  std::array<Phase, chunk + full_batch> doubtful;
  std::array<std::size_t, chunk + full_batch> origins{};
  std::size_t waiting = 0;

  for (std::size_t first = 0; first < phases.size(); first += chunk) {
    const std::size_t count = std::min(chunk, phases.size() - first);
    HLBM_DISPATCH(isa_, damping_margins)(view(), &phases[first], count, values.data());
    for (std::size_t n = 0; n < count; ++n) {
      if (values[n] > 0) continue;
      doubtful[waiting] = phases[first + n];
      origins[waiting++] = first + n;
    }
    // What does not fill a batch waits for more, until the end.
    const std::size_t kept = first + count < phases.size() ? waiting % full_batch : 0;
    if (kept == waiting) continue;
    const std::span rates(values.data(), waiting - kept);
    growth_rates({&doubtful[kept], rates.size()}, rates);
    const auto worst = std::ranges::max_element(rates);
    if (*worst > threshold_) return origins[kept + (worst - rates.begin())];
    waiting = kept;
  }
  return std::nullopt;
}

}  // namespace hlbm
