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

double random_angle(std::initializer_list<std::int64_t> key) {
  std::uint64_t bits = 0;
  for (const std::int64_t part : key) bits = mixed(bits ^ static_cast<std::uint64_t>(part));
  return 2 * std::numbers::pi * std::ldexp(static_cast<double>(bits >> 11), -53);
}

/// Of the mode with m periods along x and n along y. It is odd, so that the field is real.
double phase_of(std::int64_t seed, int m, int n) {
  return m < 0 || (m == 0 && n < 0) ? -phase_of(seed, -m, -n) : random_angle({seed, m, n});
}

using Modes = std::vector<std::complex<double>>;

/// Sums the Fourier series along one axis, in place. FFTW would bring the solver under the GPL.
void sum_along(Modes& modes, const Extent& extent, int axis) {
  const std::size_t count = extent[axis];
  const std::size_t stride = extent.stride(axis);
  if (count == 1) return;
  for_each_in_parallel(modes.size() / count, [&](std::size_t line) {
    const std::size_t first = extent.index(extent.layer(axis).node(line));
    thread_local Eigen::FFT<double> transform({}, Eigen::FFT<double>::Unscaled);
    Modes from(count);
    Modes to(count);
    for (std::size_t n = 0; n < count; ++n) from[n] = modes[first + n * stride];
    transform.inv(to, from);
    for (std::size_t n = 0; n < count; ++n) modes[first + n * stride] = to[n];
  });
}

// u + i v = ∂ψ/∂y − i ∂ψ/∂x has the modes (kx + i ky) ψ̂, and a ring holds E(k) ∝ k · k² |ψ̂|².
void stir_plane(const Case& c, const Model& model, Primitives& flow) {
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
  for (const int axis : {0, 1}) sum_along(modes, flow.extent(), axis);
  const double scale = c.initial.mach * model.sound_speed / std::sqrt(squares);
  for (std::size_t n = 0; n < modes.size(); ++n) {
    flow.ux[n] += scale * modes[n].real();
    flow.uy[n] += scale * modes[n].imag();
  }
}

/// A velocity at right angles to k, of random direction and phases. A shell holds E(k) ∝ k² |û|².
std::array<std::complex<double>, 3> volume_mode(const Case& c, const NodeIndex& periods) {
  const auto [l, m, n] = periods;
  if (periods < NodeIndex{}) {
    const auto mirrored = volume_mode(c, {-l, -m, -n});
    return {std::conj(mirrored[0]), std::conj(mirrored[1]), std::conj(mirrored[2])};
  }
  const double unit = c.grid.nx / c.initial.peak_wavenumber;
  const std::array k{unit * l / c.grid.nx, unit * m / c.grid.ny, unit * n / c.grid.nz};
  const double level = std::hypot(k[0], k[1]);
  const double size = std::hypot(level, k[2]);
  constexpr double last_size = 7;  // Beyond it the modes are below round-off.
  if (size == 0 || size > last_size) return {};
  const auto angle = [&](int which) {
    return random_angle({c.initial.seed, periods[0], periods[1], periods[2], which});
  };
  const double height = size * std::exp(-size * size);
  const auto flat = height * std::cos(angle(0)) * std::polar(1.0, angle(1));
  const auto steep = height * std::sin(angle(0)) * std::polar(1.0, angle(2));
  const double x = level > 0 ? k[0] / level : 1;
  const double y = level > 0 ? k[1] / level : 0;
  return {-y * flat - x * k[2] / size * steep, x * flat - y * k[2] / size * steep,
          level / size * steep};
}

/// One component at a time, to hold little memory.
void stir_volume(const Case& c, const Model& model, Primitives& flow) {
  const Extent extent = flow.extent();
  Modes modes(flow.cells());
  for (int axis = 0; axis < 3; ++axis) {
    double squares = 0;
    for (std::size_t n = 0; n < modes.size(); ++n) {
      NodeIndex periods = extent.node(n);
      bool shortest = false;
      for (int a = 0; a < 3; ++a) {
        shortest = shortest || 2 * periods[a] == extent[a];
        if (2 * periods[a] > extent[a]) periods[a] -= extent[a];
      }
      const auto mode = volume_mode(c, shortest ? NodeIndex{} : periods);
      modes[n] = mode[axis];
      squares += std::norm(mode[0]) + std::norm(mode[1]) + std::norm(mode[2]);
    }
    for (int a = 0; a < 3; ++a) sum_along(modes, extent, a);
    const double scale = c.initial.mach * model.sound_speed / std::sqrt(squares);
    for (std::size_t n = 0; n < modes.size(); ++n)
      flow.velocity(axis)[n] += scale * modes[n].real();
  }
}

}  // namespace

void add_turbulence(const Case& c, const Model& model, Primitives& flow) {
  (model.dimensions == 3 ? stir_volume : stir_plane)(c, model, flow);
}

}  // namespace hlbm
