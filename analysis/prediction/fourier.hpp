// Fourier transforms of real fields on a periodic grid, by FFTW.
#pragma once

#include <complex>
#include <cstddef>
#include <memory>
#include <span>
#include <vector>

#include "analysis/linearisation.hpp"

namespace hlbm {

/// The coefficients f̂ of f(x) = Σ f̂(k) exp(i k·x) with kx ≥ 0; the others are their conjugates.
using FourierField = std::vector<std::complex<double>>;

/// Any number of threads may use one at once.
class FourierTransform {
 public:
  FourierTransform(int nx, int ny);

  int nx() const { return nx_; }
  int ny() const { return ny_; }
  std::size_t cells() const { return static_cast<std::size_t>(nx_) * ny_; }

  /// Coefficient (i, j) is at index i + columns() j.
  int columns() const { return nx_ / 2 + 1; }
  std::size_t size() const { return static_cast<std::size_t>(columns()) * ny_; }
  Wavenumber wavenumber(int i, int j) const;
  Wavenumber wavenumber(std::size_t index) const;
  /// How many coefficients of the whole plane one in column i stands for: 1 or 2.
  double multiplicity(int i) const { return i == 0 || 2 * i == nx_ ? 1 : 2; }

  /// Transforms `values` less `mean`.
  void forward(std::span<const double> values, FourierField& result, double mean = 0) const;
  /// Overwrites `coefficients`.
  void backward(FourierField& coefficients, std::vector<double>& values) const;

 private:
  struct Plans;
  int nx_;
  int ny_;
  std::shared_ptr<const Plans> plans_;
};

}  // namespace hlbm
