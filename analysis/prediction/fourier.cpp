#include "analysis/prediction/fourier.hpp"

#include <fftw3.h>

#include <algorithm>
#include <cassert>
#include <mutex>
#include <new>
#include <numbers>

namespace hlbm {
namespace {

std::mutex planner;  // Only the execution of FFTW's plans is safe from several threads.

fftw_complex* as_fftw(FourierField& field) { return reinterpret_cast<fftw_complex*>(field.data()); }

/// Transforms work in place: a row of real values starts where its coefficients do.
double* real_row(FourierField& field, int columns, int j) {
  return reinterpret_cast<double*>(field.data() + static_cast<std::size_t>(columns) * j);
}

}  // namespace

// Estimated plans take no time to make and, unlike measured ones, round alike in every run.
struct FourierTransform::Plans {
  fftw_plan forward = nullptr;
  fftw_plan backward = nullptr;

  Plans(const Extent& extent, std::size_t size) {
    const std::array sizes{extent.nz, extent.ny, extent.nx};
    const int rank = extent.nz > 1 ? 3 : 2;
    const std::lock_guard lock(planner);
    fftw_complex* sample = fftw_alloc_complex(size);
    if (sample == nullptr) throw std::bad_alloc();
    forward = fftw_plan_dft_r2c(rank, &sizes[3 - rank], *sample, sample, FFTW_ESTIMATE);
    backward = fftw_plan_dft_c2r(rank, &sizes[3 - rank], sample, *sample, FFTW_ESTIMATE);
    fftw_free(sample);
  }
  Plans(const Plans&) = delete;
  Plans& operator=(const Plans&) = delete;
  ~Plans() {
    const std::lock_guard lock(planner);
    fftw_destroy_plan(forward);
    fftw_destroy_plan(backward);
  }
};

FourierTransform::FourierTransform(const Extent& extent)
    : extent_(extent), plans_(std::make_shared<Plans>(extent, size())) {}

Wavenumber FourierTransform::wavenumber(int i, int j) const {
  constexpr double turn = 2 * std::numbers::pi;
  const auto along = [](int n, int count) {
    return turn * (2 * n > count ? n - count : n) / count;
  };
  return in_dimensions({turn * i / nx(), along(j % ny(), ny()), along(j / ny(), extent_.nz)},
                       extent_.nz > 1 ? 3 : 2);
}

Wavenumber FourierTransform::wavenumber(std::size_t index) const {
  return wavenumber(static_cast<int>(index % columns()), static_cast<int>(index / columns()));
}

void FourierTransform::forward(std::span<const double> values, FourierField& result,
                               double mean) const {
  assert(values.size() == cells());
  forward(borrowed_source(values), result, mean);
}

void FourierTransform::forward(const ValueSource& values, FourierField& result, double mean) const {
  result.resize(size());
  const double scale = 1 / static_cast<double>(cells());
  for (int j = 0; j < rows(); ++j) {
    double* to = real_row(result, columns(), j);
    values(static_cast<std::size_t>(nx()) * j, {to, static_cast<std::size_t>(nx())});
#pragma omp simd
    for (int i = 0; i < nx(); ++i) to[i] = (to[i] - mean) * scale;
  }
  fftw_execute_dft_r2c(plans_->forward, real_row(result, columns(), 0), as_fftw(result));
}

void FourierTransform::backward(FourierField& coefficients, std::vector<double>& values) const {
  assert(coefficients.size() == size());
  fftw_execute_dft_c2r(plans_->backward, as_fftw(coefficients),
                       real_row(coefficients, columns(), 0));
  values.resize(cells());
  for (int j = 0; j < rows(); ++j) {
    std::copy_n(real_row(coefficients, columns(), j), nx(),
                values.data() + static_cast<std::size_t>(nx()) * j);
  }
}

}  // namespace hlbm
