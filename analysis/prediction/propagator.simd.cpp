// Powers of M(k) by repeated squaring, with one wavenumber in each lane.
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
    Complex unit{};
    for (int lane = 0; lane < lanes; ++lane) {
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

template <int N>
void assemble(const SparseStencil& stencil, const Phases& x, const Phases& y, Matrix<N>& m) {
  m = {};
  for (std::size_t n = 0; n < stencil.count;) {
    const int dx = stencil.entries[n].dx;
    const int dy = stencil.entries[n].dy;
    const Complex phase = x[dx] * y[dy];
    for (; n < stencil.count && stencil.entries[n].dx == dx && stencil.entries[n].dy == dy; ++n) {
      const StencilEntry& entry = stencil.entries[n];
      Complex& sum = m.rows[entry.row].at[entry.column];
      sum.re += entry.weight * phase.re;
      sum.im += entry.weight * phase.im;
    }
  }
}

/// Σ_l row[l] other(l). Damped modes are cut off before they reach slow subnormal numbers.
template <int N, class Other>
Complex dot(const Vector<N>& row, Other other) {
  Vec rr{}, ii{}, ri{}, ir{};
  for (int l = 0; l < N; ++l) {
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
void square(const Matrix<N>& m, Matrix<N>& result) {
  for (int i = 0; i < N; ++i) {
    const Vector<N> row = m.rows[i];
#pragma GCC unroll 1
    for (int j = 0; j < N; ++j) {
      result.rows[i].at[j] = dot(row, [&](int l) -> const Complex& { return m.rows[l].at[j]; });
    }
  }
}

template <int N>
[[gnu::noinline]] void apply(const Matrix<N>& m, Vector<N>* vectors, int count) {
  for (int v = 0; v < count; ++v) {
    const Vector<N> x = vectors[v];
#pragma GCC unroll 1
    for (int i = 0; i < N; ++i) {
      vectors[v].at[i] = dot(x, [&](int l) -> const Complex& { return m.rows[i].at[l]; });
    }
  }
}

template <int N>
void propagate_lanes(const PropagatorTask& task, std::size_t first, int used) {
  Vec kx{}, ky{};
  Vector<N> vectors[4] = {};
  const double* from = task.from + 2 * first * task.vectors * task.inputs;
  for (int lane = 0; lane < used; ++lane) {
    kx[lane] = task.k[2 * (first + lane)];
    ky[lane] = task.k[2 * (first + lane) + 1];
    for (int v = 0; v < task.vectors; ++v) {
      for (int i = 0; i < task.inputs; ++i) {
        vectors[v].at[i].re[lane] = *from++;
        vectors[v].at[i].im[lane] = *from++;
      }
    }
  }

  const Phases x(kx, task.reach), y(ky, task.reach);
  Matrix<N> powers[2];
  assemble(task.start, x, y, powers[0]);
  apply(powers[0], vectors, task.vectors);
  assemble(task.step, x, y, powers[0]);
  int current = 0;
  for (std::int64_t n = task.steps; n > 0; n /= 2, current = 1 - current) {
    if (n % 2 == 1) apply(powers[current], vectors, task.vectors);
    if (n > 1) square(powers[current], powers[1 - current]);
  }
  assemble(task.finish, x, y, powers[0]);
  apply(powers[0], vectors, task.vectors);

  double* to = task.to + 2 * first * task.vectors * 4;
  for (int lane = 0; lane < used; ++lane) {
    for (int v = 0; v < task.vectors; ++v) {
      for (int i = 0; i < 4; ++i) {
        *to++ = vectors[v].at[i].re[lane];
        *to++ = vectors[v].at[i].im[lane];
      }
    }
  }
}

}  // namespace

void propagate(const PropagatorTask& task) {
  const auto kernel = task.components <= 4    ? propagate_lanes<4>
                      : task.components <= 7  ? propagate_lanes<7>
                      : task.components <= 10 ? propagate_lanes<10>
                      : task.components <= 18 ? propagate_lanes<18>
                                              : propagate_lanes<max_state>;
  for (std::size_t first = 0; first < task.wavenumbers; first += lanes) {
    const std::size_t left = task.wavenumbers - first;
    kernel(task, first, left < lanes ? static_cast<int>(left) : lanes);
  }
}

}  // namespace hlbm::HLBM_ISA
