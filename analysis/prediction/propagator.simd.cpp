// Powers of M(k) by repeated squaring, with one wavenumber in each lane.
#include <memory>

#include "analysis/prediction/propagator_kernel.hpp"
#include "analysis/stencil.hpp"
#include "common/physics/simd/vec.hpp"

namespace hlbm::HLBM_ISA {
namespace {

struct Complex {
  Vec re, im;
};

Complex operator*(const Complex& a, const Complex& b) {
  return {a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re};
}

/// exp(i k δ) along one axis, for each offset δ.
class Phases {
 public:
  Phases(Vec k, int reach) {
    Complex unit{broadcast(1), Vec{}};
    for (int lane = 0; lane < lanes; ++lane) {
      if (k[lane] == 0) continue;
      unit.re[lane] = __builtin_cos(k[lane]);
      unit.im[lane] = __builtin_sin(k[lane]);
    }
    values_[longest_reach] = {broadcast(1), Vec{}};
    for (int d = 1; d <= reach; ++d) {
      values_[longest_reach + d] = values_[longest_reach + d - 1] * unit;
      values_[longest_reach - d] = {values_[longest_reach + d].re, -values_[longest_reach + d].im};
    }
  }
  const Complex& operator[](int offset) const { return values_[longest_reach + offset]; }

 private:
  Complex values_[2 * longest_reach + 1];
};

/// Smaller matrices and vectors are padded with zeros.
template <int N>
struct Vector {
  Complex at[N];
};

template <int N>
struct Matrix {
  Vector<N> rows[N];
};

/// The length of a row in the kernel for any size. It is odd, so that a column fits the cache.
constexpr int any_size = max_state + 1;

/// How far the loops of a kernel run, for a step of this size.
template <int N>
constexpr int extent(int size) {
  return N == any_size ? size : N;
}

template <int N>
void assemble(const SparseStencil& stencil, const Phases (&along)[3], int size, Matrix<N>& m) {
  for (int i = 0; i < extent<N>(size); ++i) {
    for (int j = 0; j < extent<N>(size); ++j) m.rows[i].at[j] = {Vec{}, Vec{}};
  }
  for (std::size_t n = 0; n < stencil.count;) {
    const StencilEntry& tap = stencil.entries[n];
    Complex phase = along[0][tap.dx] * along[1][tap.dy];
    if (tap.dz != 0) phase = phase * along[2][tap.dz];
    const auto in_tap = [&](const StencilEntry& e) {
      return e.dx == tap.dx && e.dy == tap.dy && e.dz == tap.dz;
    };
    for (; n < stencil.count && in_tap(stencil.entries[n]); ++n) {
      const StencilEntry& entry = stencil.entries[n];
      Complex& sum = m.rows[entry.row].at[entry.column];
      sum.re += entry.weight * phase.re;
      sum.im += entry.weight * phase.im;
    }
  }
}

/// Σ_l row[l] other(l). Damped modes are cut off before they reach slow subnormal numbers.
template <int N, class Other>
Complex dot(const Vector<N>& row, int size, Other other) {
  Vec rr{}, ii{}, ri{}, ir{};
  for (int l = 0; l < extent<N>(size); ++l) {
    const Complex& b = other(l);
    rr += row.at[l].re * b.re;
    ii += row.at[l].im * b.im;
    ri += row.at[l].re * b.im;
    ir += row.at[l].im * b.re;
  }
  const auto flushed = [](Vec v) { return abs(v) < 1e-140 ? Vec{} : v; };
  return {flushed(rr - ii), flushed(ri + ir)};
}

template <int N>
void square(const Matrix<N>& m, int size, Matrix<N>& result) {
  const int n = extent<N>(size);
  for (int i = 0; i < n; ++i) {
    const Vector<N> row = m.rows[i];
#pragma GCC unroll 1
    for (int j = 0; j < n; ++j) {
      result.rows[i].at[j] =
          dot(row, size, [&](int l) -> const Complex& { return m.rows[l].at[j]; });
    }
  }
}

template <int N>
[[gnu::noinline]] void apply(const Matrix<N>& m, int size, Vector<N>* vectors, int count) {
  const int n = extent<N>(size);
  for (int v = 0; v < count; ++v) {
    const Vector<N> x = vectors[v];
#pragma GCC unroll 1
    for (int i = 0; i < n; ++i) {
      vectors[v].at[i] = dot(x, size, [&](int l) -> const Complex& { return m.rows[i].at[l]; });
    }
  }
}

template <int N>
void propagate_lanes(const PropagatorTask& task, std::size_t first, int used, Matrix<N>* powers) {
  Vec k[3] = {};
  Vector<N> vectors[propagated_width] = {};
  const double* from = task.from + 2 * first * task.vectors * task.inputs;
  for (int lane = 0; lane < used; ++lane) {
    for (int axis = 0; axis < 3; ++axis) k[axis][lane] = task.k[3 * (first + lane) + axis];
    for (int v = 0; v < task.vectors; ++v) {
      for (int i = 0; i < task.inputs; ++i) {
        vectors[v].at[i].re[lane] = *from++;
        vectors[v].at[i].im[lane] = *from++;
      }
    }
  }

  const Phases along[3] = {{k[0], task.reach}, {k[1], task.reach}, {k[2], task.reach}};
  const int size = task.components;
  assemble(task.start, along, size, powers[0]);
  apply(powers[0], size, vectors, task.vectors);
  assemble(task.step, along, size, powers[0]);
  int current = 0;
  for (std::int64_t n = task.steps; n > 0; n /= 2, current = 1 - current) {
    if (n % 2 == 1) apply(powers[current], size, vectors, task.vectors);
    if (n > 1) square(powers[current], size, powers[1 - current]);
  }
  assemble(task.finish, along, size, powers[0]);
  apply(powers[0], size, vectors, task.vectors);

  for (int lane = 0; lane < used; ++lane) {
    for (int v = 0; v < task.vectors; ++v) {
      double* to = task.to + 2 * ((first + lane) * task.vectors + v) * propagated_width;
      for (int i = 0; i < task.outputs; ++i) {
        *to++ = vectors[v].at[i].re[lane];
        *to++ = vectors[v].at[i].im[lane];
      }
    }
  }
}

template <int N>
void propagate_all(const PropagatorTask& task) {
  const auto powers = std::make_unique_for_overwrite<Matrix<N>[]>(2);
  for (std::size_t first = 0; first < task.wavenumbers; first += lanes) {
    const std::size_t left = task.wavenumbers - first;
    propagate_lanes(task, first, left < lanes ? static_cast<int>(left) : lanes, powers.get());
  }
}

}  // namespace

void propagate(const PropagatorTask& task) {
  const int size = task.components > task.outputs ? task.components : task.outputs;
  const auto kernel = size <= 4    ? propagate_all<4>
                      : size <= 7  ? propagate_all<7>
                      : size <= 10 ? propagate_all<10>
                      : size <= 11 ? propagate_all<11>
                      : size <= 20 ? propagate_all<20>
                      : size <= 28 ? propagate_all<28>
                                   : propagate_all<any_size>;
  kernel(task);
}

}  // namespace hlbm::HLBM_ISA
