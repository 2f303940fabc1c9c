#include "experiment/run/start.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <complex>
#include <numbers>

#include "analysis/modes/modes.hpp"
#include "common/io/machine.hpp"
#include "experiment/measure/gauges.hpp"
#include "experiment/measure/probes.hpp"
#include "experiment/run/sampler.hpp"
#include "solver/initial/initial.hpp"
#include "solver/starting_state.hpp"
#include "solver/stepper.hpp"

namespace hlbm {
namespace {

/// The part of a mode that initial.amplitude sets, as it does for the physical wave.
std::complex<double> height_of(const Macroscopic& v, Wave wave, const Wavenumber& k) {
  if (wave == Wave::entropy) return v[3];
  const WaveFrame frame(direction_of(k));
  const Wavenumber along = wave == Wave::shear ? frame.first : frame.along;
  std::complex<double> speed;
  for (int a = 0; a < 3; ++a) speed += along[a] * v[velocity_variable(a)];
  return wave == Wave::acoustic_minus ? -speed : speed;
}

void require_positive(const Case& c, const Primitives& flow) {
  const auto positive = [](double value) { return value > 0; };
  if (std::all_of(flow.rho.begin(), flow.rho.end(), positive) &&
      std::all_of(flow.theta.begin(), flow.theta.end(), positive)) {
    return;
  }
  throw InputError(fmt::format(
      "initial.amplitude = {} makes the density or temperature of this eigenmode negative",
      c.initial.amplitude));
}

// mean + A Re(v exp(i k·x)), for the eigenvector v of M(k)
State eigenmode_state(const Case& c, const Model& model) {
  const Wavenumber k = 2 * std::numbers::pi * in_dimensions(cycles_a_cell(c), model.dimensions);
  const Eigenmode mode = ModeAnalysis(c).mode_of_wave(k, c.initial.wave);
  const auto scale =
      c.initial.amplitude /
      height_of(navier_stokes_waves(model, k)[index_of(c.initial.wave)].shape, c.initial.wave, k);
  const std::vector<double> mean = mean_state(model);
  State state = State::of(extent_of(c.grid), mean.size());
  for (std::size_t n = 0; n < state.cells(); ++n) {
    const auto [i, j, l] = state.extent().node(n);
    const auto height = scale * std::polar(1.0, k[0] * i + k[1] * j + k[2] * l);
    for (std::size_t p = 0; p < mean.size(); ++p)
      state.plane(p)[n] = mean[p] + (height * mode.state[p]).real();
  }
  require_positive(c, primitives_of(model, state));
  return state;
}

}  // namespace

State initial_state(const Case& c, Remarks* remarks) {
  const Model model = make_model(c);
  if (c.initial.type == InitialType::wave && c.initial.eigenmode) return eigenmode_state(c, model);
  const Primitives flow = initial_flow(c, remarks);
  return starting_state(model, Surroundings(c), flow);
}

double run_memory(const Case& c) {
  const Model model = make_model(c);
  const double state = static_cast<double>(sizeof(double) * components_of(model).size());
  // A checkpoint takes the room that the sampler releases for it. A resumed run holds a checkpoint
  // twice while it reads it, but has no stepper yet.
  const double released = Sampler::bytes_released(c) / cell_count(c);
  const double fields = (written_axes(c) + 2.0) * sizeof(double);
  const double picture = sizeof(double) * (model.shock_fallback ? 2.0 : 1.0);
  double per_cell = std::max(state - released, picture);
  if (c.output.frames > 0 && c.output.wave_fields) per_cell += 3 * fields;
  if (c.time.steady > 0) per_cell += fields;
  constexpr double program = 48 << 20;  // Its libraries, the analysis and the report's page.
  return program + per_cell * cell_count(c) + Sampler::bytes_needed(c) + Stepper::bytes_needed(c) +
         LinearisedRun::bytes_needed(c) + Gauges::bytes_needed(c);
}

void require_run_memory(const Case& c) {
  // A first bound keeps the sizes in the exact count from overflowing.
  const double least = 100 * cell_count(c);
  require_memory(least > 1e17 ? least : run_memory(c),
                 fmt::format("A run on {} cells with {} samples{}", cells_text(c), c.output.samples,
                             records_probes(c)
                                 ? fmt::format(" and output.probe_steps = {}", c.output.probe_steps)
                                 : ""));
}

}  // namespace hlbm
