#include "analysis/stability/gain.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <limits>

#include "analysis/modes/eigensystem.hpp"
#include "analysis/prediction/departure.hpp"
#include "analysis/stability/peak.hpp"
#include "common/io/parallel.hpp"
#include "common/physics/thresholds.hpp"

namespace hlbm {
namespace {

/// Frobenius's norm, which is at least the gain. Infinite after an overflow.
double size_of_entries(const ComplexMatrix& a) {
  double sum = 0;
  for (const auto entry : a.values) sum += std::norm(entry);
  return std::isnan(sum) ? HUGE_VAL : std::sqrt(sum);
}

/// The largest singular value, or `floor` if that is larger.
double gain_of(const ComplexMatrix& a, double floor = 0) {
  const double size = size_of_entries(a);
  if (size <= floor || std::isinf(size)) return std::max(size, floor);
  ComplexMatrix gram{a.columns, a.columns};
  double bound = 0;  // Gershgorin's, which saves most of the eigenproblems.
  for (int i = 0; i < a.columns; ++i) {
    double row = 0;
    for (int j = 0; j < a.columns; ++j) {
      for (int l = 0; l < a.rows; ++l) gram(i, j) += std::conj(a(l, i) / size) * (a(l, j) / size);
      row += std::sqrt(std::norm(gram(i, j)));
    }
    bound = std::max(bound, row);
  }
  if (size * std::sqrt(bound) <= floor) return floor;
  return std::max(size * std::sqrt(spectral_radius(gram)), floor);
}

/// As product(a, a), which is most of a search, on pairs of real numbers that a compiler
/// vectorises.
ComplexMatrix squared(const ComplexMatrix& a) {
  ComplexMatrix result{a.rows, a.rows};
  ComplexMatrix turned = a;
  for (auto& entry : turned.values) entry = {-entry.imag(), entry.real()};
  const int width = 2 * a.rows;
  for (int i = 0; i < a.rows; ++i) {
    auto* sum = reinterpret_cast<double*>(&result(i, 0));
    for (int l = 0; l < a.rows; ++l) {
      const auto* row = reinterpret_cast<const double*>(&a(l, 0));
      const auto* times_i = reinterpret_cast<const double*>(&turned(l, 0));
      const double re = a(i, l).real();
      const double im = a(i, l).imag();
#pragma omp simd
      for (int j = 0; j < width; ++j) sum[j] += re * row[j] + im * times_i[j];
    }
  }
  return result;
}

RealMatrix identity_of(int size) {
  RealMatrix identity{size, size};
  for (int n = 0; n < size; ++n) identity(n, n) = 1;
  return identity;
}

/// finish × M(k)ⁿ × start(k), between variables whose Euclidean norm is the one that counts.
struct Response {
  const Stencil& step;
  Stencil start;
  RealMatrix finish;

  /// The largest gain after 1, 2, 4, … steps and after all of them, if it exceeds 1.
  TransientGain on_ladder(const Wavenumber& k, std::int64_t steps) const {
    TransientGain best{1, k, 0, steps};
    const auto consider = [&](const ComplexMatrix& state, std::int64_t n) {
      const double gain = gain_of(product(finish, state), best.gain);
      if (gain > best.gain) best = {gain, k, n, steps};
    };
    const ComplexMatrix first = start.at(k);
    ComplexMatrix last = first;
    ComplexMatrix power = step.at(k);
    for (std::int64_t left = steps, n = 1; left > 0; left /= 2) {
      consider(product(power, first), n);
      if (size_of_entries(power) < 1e-3) return best;  // It has died out.
      if (left % 2 == 1) last = product(power, last);
      if (left == 1) break;
      power = squared(power);
      n *= 2;
    }
    consider(last, steps);
    return best;
  }

  /// Tries the numbers of steps between the rungs on either side.
  TransientGain refined(TransientGain best) const {
    const ComplexMatrix matrix = step.at(best.k);
    const std::int64_t rung = best.after;
    const std::int64_t stride = std::max<std::int64_t>(rung / 32, 1);
    for (std::int64_t n = rung / 2; n / 2 < rung && n < best.steps - stride;) {
      n += stride;
      const double gain = gain_of(product(finish, after_steps(matrix, n, start.at(best.k))));
      if (gain > best.gain) best = {gain, best.k, n, best.steps};
    }
    return best;
  }
};

template <class Height>
Heights at_each(Height height) {
  return [height](std::span<const Wavenumber> k) {
    std::vector<double> found(k.size());
    for_each_in_parallel(k.size(), [&](std::size_t n) { found[n] = height(k[n]); });
    return found;
  };
}

TransientGain largest_of(const Response& response, int dimensions, std::int64_t steps) {
  const double precision = std::min(1e-2, 1 / static_cast<double>(steps + 1));
  const Peak peak =
      highest_peak({dimensions, 12, precision},
                   at_each([&](const Wavenumber& k) { return response.on_ladder(k, steps).gain; }));
  const TransientGain best = response.refined(response.on_ladder(peak.k, steps));
  return best.gain > 1 + 1e-9 ? best
                              : TransientGain{.k = in_dimensions({}, dimensions), .steps = steps};
}

/// Whether the norm of M(k)ⁿ goes as a whole power of n over the last doublings up to `steps`.
std::optional<AlgebraicGrowth> power_law(const Stencil& step, const Wavenumber& k,
                                         std::int64_t steps) {
  const ComplexMatrix matrix = step.at(k);
  const auto gain = [&](std::int64_t n) { return gain_of(after_steps(matrix, n - 1, matrix)); };
  const double last = gain(steps);
  const double middle = gain(steps / 4);
  const double power = std::round(std::log2(last / middle) / 2);
  const auto fits = [&](double ratio) {
    return std::abs(std::log2(ratio) / 2 - power) < exponent_tolerance;
  };
  if (!(power >= 1 && fits(last / middle) && fits(middle / gain(steps / 16)))) return {};
  return AlgebraicGrowth{static_cast<int>(power),
                         last / std::pow(static_cast<double>(steps), power), k};
}

}  // namespace

ComplexMatrix after_steps(ComplexMatrix matrix, std::int64_t steps, ComplexMatrix vectors) {
  for (; steps > 0; steps /= 2) {
    if (steps % 2 == 1) vectors = product(matrix, vectors);
    if (steps > 1) matrix = squared(matrix);
  }
  return vectors;
}

// Twice Chu's energy is the sum of the squares of p'/γp̄, u'/c and s'/(c_v γ √(γ−1)).
TransientGain largest_gain(const LinearModel& linear, std::int64_t steps) {
  const Model& m = linear.model;
  RealMatrix to_norm = chu_from_macroscopic(m);
  RealMatrix from_norm = macroscopic_from_chu(m);
  const double entropy_unit = m.gamma * std::sqrt(m.gamma - 1);
  for (int n = 0; n < to_norm.rows; ++n) {
    to_norm(chu::entropy, n) *= m.thermal() ? 1 / entropy_unit : 0;
    from_norm(n, chu::entropy) *= entropy_unit;
  }
  Stencil start = linear.start;
  for (auto& tap : start.taps) tap.weights = product(tap.weights, from_norm);
  return largest_of({linear.step, start, product(to_norm, linear.macroscopic)}, m.dimensions,
                    steps);
}

TransientGain largest_gain(const Stencil& step, int dimensions, std::int64_t steps) {
  const RealMatrix identity = identity_of(step.taps.front().weights.rows);
  return largest_of({step, {{{0, 0, identity}}}, identity}, dimensions, steps);
}

// Beside a defective eigenvalue the powers of M grow to 1/distance, which leads the search to it.
std::optional<AlgebraicGrowth> algebraic_growth(const Stencil& step, int dimensions) {
  // An error splits such an eigenvalue by its root, which must not show yet.
  const double error = step.error + 10 * std::numeric_limits<double>::epsilon();
  const auto steps = static_cast<std::int64_t>(
      std::bit_floor(static_cast<std::uint64_t>(std::max(0.01 / std::sqrt(error), 64.0))));
  const auto highest_power = [&](const Wavenumber& k) {
    ComplexMatrix power = step.at(k);
    double highest = 0;
    for (std::int64_t n = 1; n < steps && size_of_entries(power) > 1; n *= 2) {
      power = squared(power);
      highest = std::max(highest, size_of_entries(power));
    }
    // The weight hides one at the origin.
    return highest * std::min(length_of(k), 1.0);
  };
  const double precision = 0.01 / static_cast<double>(steps);
  const Peak peak = highest_peak({dimensions, 12, precision}, at_each(highest_power));
  if (length_of(peak.k) > 1e-2) {
    if (const auto growth = power_law(step, peak.k, steps)) return growth;
  }
  return power_law(step, in_dimensions({}, dimensions), steps);
}

}  // namespace hlbm
