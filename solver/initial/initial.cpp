#include "solver/initial/initial.hpp"

#include <fmt/format.h>

#include <cmath>
#include <numbers>

#include "common/case/body/doubts.hpp"
#include "common/case/body/solids.hpp"
#include "common/case/file/settings.hpp"
#include "common/case/places.hpp"
#include "common/case/units.hpp"
#include "common/io/machine.hpp"
#include "solver/initial/doubts.hpp"
#include "solver/initial/given.hpp"
#include "solver/initial/turbulence.hpp"

namespace hlbm {
namespace {

/// Calls change(node, x, y, z), with the offset from the centre of the domain in radii.
template <class Change>
void around_centre(const Case& c, Change change) {
  const double scale = c.grid.length / c.grid.nx / c.initial.radius;
  const Extent extent = extent_of(c.grid);
  const Bounded bounded = bounded_axes(c);
  const auto offset = [&](int axis, int index) {
    if (extent[axis] == 1) return 0.0;
    return (index - 0.5 * (extent[axis] - (bounded[axis] ? 1 : 0))) * scale;
  };
#pragma omp parallel for
  for (std::size_t row = 0; row < extent.rows(); ++row) {
    const NodeIndex start = extent.node(row * extent.nx);
    const double y = offset(1, start[1]);
    const double z = offset(2, start[2]);
    for (int i = 0; i < extent.nx; ++i) change(i + row * extent.nx, offset(0, i), y, z);
  }
}

/// u_θ = c Ma_v r exp((1 − r²)/2),  T/T̄ = 1 − (γ−1)/2 Ma_v² exp(1 − r²),  ρ/ρ̄ = (T/T̄)^(1/(γ−1)).
/// An athermal scheme takes the limit γ → 1.
void add_vortex(const Case& c, const Model& model, Primitives& flow) {
  around_centre(c, [&](std::size_t n, double x, double y, double /*z*/) {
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
  around_centre(c, [&](std::size_t n, double x, double y, double z) {
    const double temperature = 1 + c.initial.amplitude * std::exp(-(x * x + y * y + z * z) / 2);
    flow.theta[n] *= temperature;
    flow.rho[n] /= temperature;
  });
}

/// ρ'/ρ̄, u'/c and T'/T̄.
struct WaveShape {
  double density = 0;
  std::array<double, 3> velocity{};
  double temperature = 0;
};

/// Of an inviscid wave with the wavenumber k.
WaveShape wave_shape(Wave wave, double gamma, const std::array<double, 3>& k) {
  const double level = std::hypot(k[0], k[1]);
  if (wave == Wave::entropy) return {-1, {}, 1};
  if (wave == Wave::shear)
    return level > 0 ? WaveShape{0, {-k[1] / level, k[0] / level}} : WaveShape{0, {0, 1}};
  const double size = std::hypot(level, k[2]) * (wave == Wave::acoustic_plus ? 1 : -1);
  return {1, {k[0] / size, k[1] / size, k[2] / size}, gamma - 1};
}

void add_wave(const Case& c, const Model& model, Primitives& flow) {
  std::array<double, 3> k = cycles_a_cell(c);
  for (double& along : k) along *= 2 * std::numbers::pi;
  const WaveShape shape = wave_shape(c.initial.wave, model.gamma, k);
  const double largest = std::max(std::abs(shape.density), std::abs(shape.temperature));
  if (std::abs(c.initial.amplitude) * largest >= 1) {
    throw InputError(fmt::format(
        "initial.amplitude = {} makes the density or temperature negative; it must be under {:g}",
        c.initial.amplitude, 1 / largest));
  }
  double first = 0;
  for (int a = 0; a < 3; ++a) first += bounded_axes(c)[a] ? k[a] / 2 : 0;
#pragma omp parallel for
  for (std::size_t n = 0; n < flow.cells(); ++n) {
    const NodeIndex at = flow.extent().node(n);
    const double height =
        c.initial.amplitude * std::cos(k[0] * at[0] + k[1] * at[1] + k[2] * at[2] + first);
    flow.rho[n] *= 1 + shape.density * height;
    for (int a = 0; a < flow.axes(); ++a)
      flow.velocity(a)[n] += model.sound_speed * shape.velocity[a] * height;
    flow.theta[n] *= 1 + shape.temperature * height;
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
  const double own = written_axes(c) + 2;
  const double planes = given ? 2 * own + 1 : type == InitialType::turbulence ? own + 2 : own;
  require_memory(planes * sizeof(double) * cell_count(c),
                 fmt::format("The initial field on {} cells", cells_text(c)));
  if (remarks != nullptr) doubt_bodies(c, *remarks);
  if (given) return given_flow(c, remarks);

  const Model model = make_model(c);
  Primitives flow = uniform_flow(model, extent_of(c.grid));
  if (type == InitialType::vortex) add_vortex(c, model, flow);
  if (type == InitialType::spot) add_spot(c, flow);
  if (type == InitialType::wave) add_wave(c, model, flow);
  if (type == InitialType::turbulence) add_turbulence(c, model, flow);
  flow.bodies = body_numbers(c);
  return flow;
}

}  // namespace hlbm
