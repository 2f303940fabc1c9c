#include "solver/initial/initial.hpp"

#include <fmt/format.h>

#include <cmath>
#include <numbers>

#include "common/case/body/doubts.hpp"
#include "common/case/body/solids.hpp"
#include "common/case/file/settings.hpp"
#include "common/case/sides.hpp"
#include "common/case/units.hpp"
#include "common/io/machine.hpp"
#include "solver/initial/doubts.hpp"
#include "solver/initial/given.hpp"
#include "solver/initial/turbulence.hpp"

namespace hlbm {
namespace {

/// Calls change(node, x, y), with the offset from the centre of the domain in radii.
template <class Change>
void around_centre(const Case& c, Change change) {
  const double scale = c.grid.length / c.grid.nx / c.initial.radius;
  const bool line = c.scheme.lattice == Lattice::d1q3;
  const Bounded bounded = bounded_axes(c);
  const double centre_i = 0.5 * (c.grid.nx - (bounded[0] ? 1 : 0));
  const double centre_j = 0.5 * (c.grid.ny - (bounded[1] ? 1 : 0));
#pragma omp parallel for
  for (int j = 0; j < c.grid.ny; ++j) {
    const double y = line ? 0 : (j - centre_j) * scale;
    for (int i = 0; i < c.grid.nx; ++i) {
      change(i + static_cast<std::size_t>(c.grid.nx) * j, (i - centre_i) * scale, y);
    }
  }
}

/// u_θ = c Ma_v r exp((1 − r²)/2),  T/T̄ = 1 − (γ−1)/2 Ma_v² exp(1 − r²),  ρ/ρ̄ = (T/T̄)^(1/(γ−1)).
/// An athermal scheme takes the limit γ → 1.
void add_vortex(const Case& c, const Model& model, Primitives& flow) {
  around_centre(c, [&](std::size_t n, double x, double y) {
    const double swirl = c.initial.mach * std::exp((1 - x * x - y * y) / 2);
    flow.ux[n] -= model.sound_speed * swirl * y;
    flow.uy[n] += model.sound_speed * swirl * x;
    const double dip = swirl * swirl / 2;
    const double temperature = 1 - (model.gamma - 1) * dip;
    flow.theta[n] *= temperature;
    flow.rho[n] = model.thermal() ? std::pow(temperature, 1 / (model.gamma - 1)) : std::exp(-dip);
  });
}

/// T/T̄ = 1 + A exp(−r²/2), at uniform pressure.
void add_spot(const Case& c, Primitives& flow) {
  around_centre(c, [&](std::size_t n, double x, double y) {
    const double temperature = 1 + c.initial.amplitude * std::exp(-(x * x + y * y) / 2);
    flow.theta[n] *= temperature;
    flow.rho[n] /= temperature;
  });
}

/// (ρ'/ρ̄, u'x/c, u'y/c, T'/T̄) of an inviscid wave that has the unit normal (nx, ny).
std::array<double, 4> wave_shape(Wave wave, double gamma, double nx, double ny) {
  switch (wave) {
    case Wave::shear: return {0, -ny, nx, 0};
    case Wave::entropy: return {-1, 0, 0, 1};
    case Wave::acoustic_plus: return {1, nx, ny, gamma - 1};
    case Wave::acoustic_minus: break;
  }
  return {1, -nx, -ny, gamma - 1};
}

void add_wave(const Case& c, const Model& model, Primitives& flow) {
  const double kx = 2 * std::numbers::pi * c.initial.periods[0] / c.grid.nx;
  const double ky = 2 * std::numbers::pi * c.initial.periods[1] / c.grid.ny;
  const double k = std::hypot(kx, ky);
  const auto shape = wave_shape(c.initial.wave, model.gamma, kx / k, ky / k);
  const double largest = std::max(std::abs(shape[0]), std::abs(shape[3]));
  if (std::abs(c.initial.amplitude) * largest >= 1) {
    throw InputError(fmt::format(
        "initial.amplitude = {} makes the density or temperature negative; it must be under {:g}",
        c.initial.amplitude, 1 / largest));
  }
  const Bounded bounded = bounded_axes(c);
  const double first = (bounded[0] ? kx / 2 : 0) + (bounded[1] ? ky / 2 : 0);
  std::size_t n = 0;
  for (int j = 0; j < c.grid.ny; ++j) {
    for (int i = 0; i < c.grid.nx; ++i, ++n) {
      const double height = c.initial.amplitude * std::cos(kx * i + ky * j + first);
      flow.rho[n] *= 1 + shape[0] * height;
      flow.ux[n] += model.sound_speed * shape[1] * height;
      flow.uy[n] += model.sound_speed * shape[2] * height;
      flow.theta[n] *= 1 + shape[3] * height;
    }
  }
}

Primitives given_flow(const Case& c, Remarks* remarks) {
  Remarks unread;
  const GivenFields given = given_fields_of(c, remarks != nullptr ? *remarks : unread);
  Primitives flow = to_lattice(c, given);
  if (remarks != nullptr) {
    doubt_reference_state(c, given, flow, *remarks);
    doubt_periodic_edges(c, given, *remarks);
    doubt_start_time(c, given, *remarks);
  }
  return flow;
}

}  // namespace

Primitives initial_flow(const Case& c, Remarks* remarks) {
  validate(c);
  if (const std::string fault = initial_fault(c); !fault.empty()) throw InputError(fault);
  const InitialType type = c.initial.type;
  const bool given = type == InitialType::formula || type == InitialType::file;
  const double planes = given ? 9 : type == InitialType::turbulence ? 6 : 4;
  require_memory(planes * sizeof(double) * c.grid.nx * c.grid.ny,
                 fmt::format("The initial field on {} x {} cells", c.grid.nx, c.grid.ny));
  if (remarks != nullptr) doubt_bodies(c, *remarks);
  if (given) return given_flow(c, remarks);

  const Model model = make_model(c);
  Primitives flow = uniform_flow(model, c.grid.nx, c.grid.ny);
  if (type == InitialType::vortex) add_vortex(c, model, flow);
  if (type == InitialType::spot) add_spot(c, flow);
  if (type == InitialType::wave) add_wave(c, model, flow);
  if (type == InitialType::turbulence) add_turbulence(c, model, flow);
  flow.bodies = body_numbers(c);
  return flow;
}

}  // namespace hlbm
