#include "solver/initial/turbulence.hpp"

#include <cmath>
#include <complex>
#include <cstdint>
#include <numbers>
#include <unsupported/Eigen/FFT>

#include "common/io/parallel.hpp"

namespace hlbm {
namespace {

/// The mixing function of SplitMix64.
std::uint64_t mixed(std::uint64_t bits) {
  bits += 0x9e3779b97f4a7c15;
  bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9;
  bits = (bits ^ (bits >> 27)) * 0x94d049bb133111eb;
  return bits ^ (bits >> 31);
}

/// Of the mode with m periods along x and n along y. It is odd, so that the field is real.
double phase_of(std::int64_t seed, int m, int n) {
  if (m < 0 || (m == 0 && n < 0)) return -phase_of(seed, -m, -n);
  std::uint64_t bits = 0;
  for (const std::int64_t part : {seed, std::int64_t{m}, std::int64_t{n}}) {
    bits = mixed(bits ^ static_cast<std::uint64_t>(part));
  }
  return 2 * std::numbers::pi * std::ldexp(static_cast<double>(bits >> 11), -53);
}

using Modes = std::vector<std::complex<double>>;

/// Sums the Fourier series along one axis, in place. FFTW would bring the solver under the GPL.
void sum_along(Modes& modes, std::size_t count, std::size_t stride, std::size_t line_stride) {
  if (count == 1) return;
  for_each_in_parallel(modes.size() / count, [&](std::size_t line) {
    thread_local Eigen::FFT<double> transform({}, Eigen::FFT<double>::Unscaled);
    Modes from(count);
    Modes to(count);
    for (std::size_t n = 0; n < count; ++n) from[n] = modes[line * line_stride + n * stride];
    transform.inv(to, from);
    for (std::size_t n = 0; n < count; ++n) modes[line * line_stride + n * stride] = to[n];
  });
}

}  // namespace

// u + i v = ∂ψ/∂y − i ∂ψ/∂x has the modes (kx + i ky) ψ̂, and a ring holds E(k) ∝ k · k² |ψ̂|².
void add_turbulence(const Case& c, const Model& model, Primitives& flow) {
  const int nx = flow.nx;
  const int ny = flow.ny;
  Modes modes(flow.cells());
  double squares = 0;
  for (int n = -(ny - 1) / 2; 2 * n < ny; ++n) {
    for (int m = -(nx - 1) / 2; 2 * m < nx; ++m) {
      const auto k = std::complex<double>(m, 1.0 * n * nx / ny) / c.initial.peak_wavenumber;
      const double psi = std::sqrt(std::abs(k)) * std::exp(-std::norm(k));
      auto& mode = modes[(m + nx) % nx + static_cast<std::size_t>(nx) * ((n + ny) % ny)];
      mode = k * std::polar(psi, phase_of(c.initial.seed, m, n));
      squares += std::norm(mode);
    }
  }
  sum_along(modes, nx, 1, nx);
  sum_along(modes, ny, nx, 1);
  const double scale = c.initial.mach * model.sound_speed / std::sqrt(squares);
  for (std::size_t n = 0; n < modes.size(); ++n) {
    flow.ux[n] += scale * modes[n].real();
    flow.uy[n] += scale * modes[n].imag();
  }
}

}  // namespace hlbm
