// Small matrices, and the linear operators on a grid that are made of them.
#pragma once

#include <algorithm>
#include <cassert>
#include <complex>
#include <vector>

#include "common/physics/thresholds.hpp"
#include "hlbm/analysis.hpp"

namespace hlbm {

/// The most components, and the longest reach, of a step that the analysis takes.
inline constexpr int max_state = 128;
inline constexpr int longest_reach = 16;
/// A step that is measured needs a grid with room for its reach around each component.
constexpr int longest_reach_in(int dimensions) { return dimensions == 3 ? 8 : longest_reach; }

/// A small dense matrix in row order, free of Eigen so that this header stays light.
template <class T>
struct SmallMatrix {
  int rows = 0;
  int columns = 0;
  std::vector<T> values = std::vector<T>(static_cast<std::size_t>(rows) * columns);

  T& operator()(int row, int column) { return values[index(row, column)]; }
  const T& operator()(int row, int column) const { return values[index(row, column)]; }

  int index(int row, int column) const {
    assert(row < rows && column < columns);
    return row * columns + column;
  }
};
using RealMatrix = SmallMatrix<double>;
using ComplexMatrix = SmallMatrix<std::complex<double>>;

/// The product of two small matrices.
template <class Left, class Right>
auto product(const SmallMatrix<Left>& a, const SmallMatrix<Right>& b) {
  SmallMatrix<decltype(Left{} * Right{})> result{a.rows, b.columns};
  for (int i = 0; i < a.rows; ++i) {
    for (int l = 0; l < a.columns; ++l) {
      for (int j = 0; j < b.columns; ++j) result(i, j) += a(i, l) * b(l, j);
    }
  }
  return result;
}

/// A linear operator that acts alike at every node.
struct Stencil {
  struct Tap {
    int dx = 0;
    int dy = 0;
    RealMatrix weights;
    int dz = 0;

    /// k·δ, for a real or a complex k.
    template <class Number>
    Number phase(const Coordinates<Number>& k) const {
      return k[0] * (1.0 * dx) + k[1] * (1.0 * dy) + k[2] * (1.0 * dz);
    }
  };
  std::vector<Tap> taps;  ///< those that are not zero, and at least one
  /// The norm of the error of at(k), at any k, if the weights were measured.
  double error = 0;
  /// By how much that may move a growth rate near zero.
  double growth_error = 0;

  static constexpr int max_reach = 6;  ///< of hlbm's own schemes

  /// The farthest tap along any axis.
  int reach() const {
    int farthest = 0;
    for (const Tap& tap : taps)
      farthest = std::max({farthest, std::abs(tap.dx), std::abs(tap.dy), std::abs(tap.dz)});
    return farthest;
  }

  /// Σ_δ weights exp(i k·δ): its action on a perturbation exp(i k·x).
  ComplexMatrix at(const Wavenumber& k) const {
    return sum(k, [](double phase) { return std::polar(1.0, phase); });
  }

  /// Σ_δ weights × symbol(k·δ), for a real or a complex k.
  template <class Number, class Symbol>
  ComplexMatrix sum(const Coordinates<Number>& k, Symbol symbol) const {
    ComplexMatrix total{taps.front().weights.rows, taps.front().weights.columns};
    for (const Tap& tap : taps) {
      const std::complex<double> factor = symbol(tap.phase(k));
      for (std::size_t n = 0; n < total.values.size(); ++n) {
        total.values[n] += tap.weights.values[n] * factor;
      }
    }
    return total;
  }

  /// The largest growth rate of a step that may still be neutral.
  double threshold() const { return neutral_growth + growth_error; }
};

}  // namespace hlbm
