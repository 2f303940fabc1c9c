// The modes of the real solver, from its response to tiny perturbations.
#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "analysis/modes/modes.hpp"
#include "analysis/probe/grids.hpp"
#include "common/case/file/settings.hpp"
#include "common/io/parallel.hpp"
#include "hlbm/check.hpp"
#include "solver/stepper.hpp"

namespace hlbm {
namespace {

/// A centred difference of this size is good to about 1e-10, between round-off and nonlinearity.
constexpr double impulse = 4e-6;
constexpr double measured_accuracy = 1e-9;
/// No response wraps around a periodic grid this wide.
constexpr int reach = Stencil::max_reach;
constexpr int side = 2 * reach + 1;

/// The state one step after the middle node of the mean flow has `size` added to one variable.
State response(const Model& model, std::size_t component, double size) {
  const std::vector<double> mean = mean_state(model);
  State state = State::of(box_of(side, model.dimensions), mean.size());
  for (std::size_t n = 0; n < mean.size(); ++n) std::ranges::fill(state.plane(n), mean[n]);
  state.plane(component)[state.cells() / 2] += size;
  Stepper stepper(model, state, 0, {.threads = 1});
  if (stepper.advance(1)) throw std::runtime_error("the solver diverged on a tiny perturbation");
  return stepper.state();
}

/// Adds `weight` times the solver's Jacobian to `step`, which has a tap for each node.
void add_jacobian(Stencil& step, const Model& model, double weight) {
  const int size = step.taps.front().weights.rows;
  for (int column = 0; column < size; ++column) {
    const State above = response(model, column, impulse);
    const State below = response(model, column, -impulse);
    for (int row = 0; row < size; ++row) {
      for (std::size_t node = 0; node < above.cells(); ++node) {
        const double change = above.plane(row)[node] - below.plane(row)[node];
        step.taps[node].weights(row, column) += weight * change / (2 * impulse);
      }
    }
  }
}

/// The model with each velocity component that an impulse could reverse moved `times` safe margins
/// away from zero, where upwind differences switch sides.
Model away_from_rest(Model model, int times) {
  const double margin = 4 * impulse * std::max(1.0, largest_part(mean_velocity(model)));
  const auto move = [&](double& u) {
    if (std::abs(u) < margin) u += times * (u < 0 ? -margin : margin);
  };
  move(model.ux);
  if (model.dimensions > 1) move(model.uy);
  if (model.dimensions > 2) move(model.uz);
  return model;
}

bool has_upwinding(const Model& m) {
  const bool centred = m.mach_correction == MachCorrection::none ||
                       m.mach_correction == MachCorrection::centered ||
                       m.mach_correction == MachCorrection::centered4;
  return !centred || (m.thermal() && m.integrator != Integrator::rk4co2);
}

/// Perturbs each variable of one node of the uniform flow in turn, and steps the solver once. The
/// Fourier transform of that response is M(k), for any k. The limiter and the shock sensor, which
/// have no linear response, are off.
Stencil measure_step(const Model& model) {
  const Model smooth = hlbm::smooth(model);

  const int size = static_cast<int>(components_of(model).size());
  const Extent box = box_of(side, model.dimensions);
  Stencil step;
  for (std::size_t n = 0; n < box.cells(); ++n) {
    const auto to_middle = [&](int axis) { return box[axis] / 2 - box.node(n)[axis]; };
    step.taps.push_back({to_middle(0), to_middle(1), {size, size}, to_middle(2)});
  }
  if (has_upwinding(smooth) && away_from_rest(smooth, 1) != smooth) {
    // The one-sided limit, extrapolated from two flows in which no perturbation changes the side.
    add_jacobian(step, away_from_rest(smooth, 1), 2);
    add_jacobian(step, away_from_rest(smooth, 2), -1);
  } else {
    add_jacobian(step, smooth, 1);
  }
  std::erase_if(step.taps, [](const Stencil::Tap& tap) {
    return std::ranges::all_of(tap.weights.values, [](double weight) { return weight == 0; });
  });
  return step;
}

/// Each at the place of its nearest among `theory`. Only their naming uses `analysis`.
std::vector<Mode> measured_modes(const Stencil& step, const ModeAnalysis& analysis,
                                 const Wavenumber& k, const std::vector<Mode>& theory) {
  std::vector<Eigenmode> modes = analysis.modes_of(step.at(k), k, measured_accuracy);
  for (std::size_t n = 0; n < std::min(modes.size(), theory.size()); ++n) {
    const auto offset = [&](const Mode& mode) {
      return analysis.frequency_difference(mode.omega, theory[n].omega);
    };
    // Among equal frequencies, the composition decides.
    const auto distance = [&](const Mode& mode) {
      const bool alike = dominant_wave(mode) == dominant_wave(theory[n]);
      return std::abs(offset(mode)) + (alike ? 0 : measured_accuracy);
    };
    const auto first = modes.begin() + static_cast<std::ptrdiff_t>(n);
    std::iter_swap(first, std::min_element(first, modes.end(), [&](const Mode& a, const Mode& b) {
                     return distance(a) < distance(b);
                   }));
    first->branch = theory[n].branch;
    first->second_shear = theory[n].second_shear;
    // At Re ω = ±π, round-off decides the sign.
    const double turns = (theory[n].omega + offset(*first) - first->omega).real();
    if (std::abs(turns) > 1) first->omega += turns;
  }
  return {modes.begin(), modes.end()};
}

}  // namespace

double measure_modes(const Case& c, std::span<SpectrumPoint> points) {
  validate(c);
  const ModeAnalysis analysis(c);
  const Stencil step = measure_step(analysis.model());
  for_each_in_parallel(points.size(), [&](std::size_t n) {
    points[n].measured = measured_modes(step, analysis, points[n].k, points[n].modes);
  });
  double error = 0;
  for (const SpectrumPoint& point : points) {
    for (const int n : point.match) {
      if (n >= std::ssize(point.measured)) return HUGE_VAL;
      if (n >= 0) error = std::max(error, std::abs(point.measured[n].omega - point.modes[n].omega));
    }
  }
  return error;
}

}  // namespace hlbm
