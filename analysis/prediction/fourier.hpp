// Fourier transforms of real fields on a periodic grid, by FFTW.
#pragma once

#include <complex>
#include <cstddef>
#include <memory>
#include <span>
#include <vector>

#include "analysis/linearisation.hpp"
#include "analysis/wavenumbers.hpp"
#include "common/io/value_source.hpp"

namespace hlbm {

/// The coefficients f̂ of f(x) = Σ f̂(k) exp(i k·x) with kx ≥ 0; the others are their conjugates.
using FourierField = std::vector<std::complex<double>>;

/// Any number of threads may use one at once.
class FourierTransform {
 public:
  explicit FourierTransform(const Extent& extent);
  FourierTransform(int nx, int ny, int nz = 1) : FourierTransform(Extent{nx, ny, nz}) {}

  int nx() const { return extent_.nx; }
  int ny() const { return extent_.ny; }
  const Extent& extent() const { return extent_; }
  std::size_t cells() const { return extent_.cells(); }

  /// Coefficient i of row j is at index i + columns() j. The rows run along y, and then along z.
  int columns() const { return nx() / 2 + 1; }
  int rows() const { return static_cast<int>(extent_.rows()); }
  std::size_t size() const { return columns() * extent_.rows(); }
  Wavenumber wavenumber(int i, int j) const;
  Wavenumber wavenumber(std::size_t index) const;
  /// How many coefficients of all wavenumbers one in column i stands for: 1 or 2.
  double multiplicity(int i) const { return i == 0 || 2 * i == nx() ? 1 : 2; }
  double multiplicity_at(std::size_t index) const {
    return multiplicity(static_cast<int>(index % columns()));
  }

  /// Transforms `values` less `mean`.
  void forward(std::span<const double> values, FourierField& result, double mean = 0) const;
  void forward(const ValueSource& values, FourierField& result, double mean = 0) const;
  /// Overwrites `coefficients`.
  void backward(FourierField& coefficients, std::vector<double>& values) const;

 private:
  struct Plans;
  Extent extent_;
  std::shared_ptr<const Plans> plans_;
};

}  // namespace hlbm
