#include "solver/stepper.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <utility>

#include "common/case/sides.hpp"
#include "common/case/units.hpp"
#include "solver/boundary/body_surfaces.hpp"
#include "solver/fast/fast_grid.hpp"
#include "solver/volume/volume_grid.hpp"

namespace hlbm {
namespace {

/// The fast path overwrites its state, so the way back from a divergence is to replay from a copy.
/// Copying this seldom costs under 1%.
constexpr std::int64_t steps_between_copies = 256;

Divergence first_unhealthy_node(const Primitives& flow, std::int64_t step) {
  for (std::size_t n = 0; n < flow.cells(); ++n) {
    const double rho = flow.rho[n];
    const double theta = flow.theta[n];
    const auto u = flow.velocity_at(n);
    if (!(rho > 0 && theta > 0 &&
          std::isfinite(rho * theta + u[0] * u[1] * (flow.axes() == 3 ? u[2] : 1)))) {
      const auto [i, j, k] = flow.extent().node(n);
      return {step, i, j, rho, theta, k};
    }
  }
  assert(false && "the fast path reported a fault that its fields do not show");
  return {step};
}

std::unique_ptr<FastPath> fast_path(const Model& m, const Surroundings& surroundings,
                                    const Extent& extent, const StepperOptions& options) {
  if (m.dimensions == 3) return std::make_unique<VolumeGrid>(m, surroundings, extent, options);
  return std::make_unique<FastGrid>(m, surroundings, extent.nx, extent.ny, options);
}

}  // namespace

struct Stepper::Impl {
  Impl(const Model& m, const Surroundings& surroundings, const State& state, std::int64_t first,
       const StepperOptions& options)
      : model(m),
        grid(fast_path(m, surroundings, state.extent(), options)),
        step(first),
        copy(state),
        copy_step(first) {
    assert(state.planes() == components_of(m).size());
    grid->load(state, first);
    if (surroundings.bodies())
      bodies = body_numbers(surroundings.bodies()->solids(), state.cells());
  }

  /// Returns whether the way there was healthy.
  bool replay_to(std::int64_t target) {
    grid->load(copy, copy_step);
    step = target;
    return grid->run(target - copy_step, {}).has_value();
  }

  Model model;
  std::unique_ptr<FastPath> grid;
  std::int64_t step;
  State copy;
  std::int64_t copy_step;
  BodyNumbers bodies;
};

Stepper::Stepper(const Model& model, const State& state, std::int64_t step,
                 const StepperOptions& options)
    : Stepper(model, {}, state, step, options) {}
Stepper::Stepper(const Model& model, const Surroundings& surroundings, const State& state,
                 std::int64_t step, const StepperOptions& options)
    : impl_(std::make_unique<Impl>(model, surroundings, state, step, options)) {}
Stepper::Stepper(Stepper&&) noexcept = default;
Stepper& Stepper::operator=(Stepper&&) noexcept = default;
Stepper::~Stepper() = default;

std::optional<Divergence> Stepper::advance(std::int64_t steps, const StopRequest& stop) {
  Impl& s = *impl_;
  for (const std::int64_t end = s.step + steps; s.step < end;) {
    const std::int64_t next_copy = s.copy_step + steps_between_copies;
    const std::int64_t target = std::min(end, next_copy);
    const auto taken = s.grid->run(target - s.step, stop);
    if (!taken) {
      for (bool healthy = s.replay_to(s.step); healthy && s.step < target; ++s.step) {
        healthy = s.grid->run(1, {}).has_value();
      }
      const std::int64_t bad = s.step;
      Primitives flow;
      read(flow);
      s.replay_to(std::max(bad - 1, s.copy_step));
      s.grid->taps().cut_after(s.step);
      return first_unhealthy_node(flow, bad);
    }
    s.step += *taken;
    if (s.step == next_copy) {
      s.grid->save(s.copy);
      s.copy_step = s.step;
    }
    if (stop && stop()) break;
  }
  return std::nullopt;
}

void Stepper::restart(const State& state, std::int64_t step) {
  impl_->copy = state;
  impl_->step = impl_->copy_step = step;
  impl_->grid->load(state, step);
}

std::int64_t Stepper::step() const { return impl_->step; }

State Stepper::state() const {
  const State& copy = impl_->copy;
  State state = State::of(copy.extent(), copy.planes());
  impl_->grid->save(state);
  return state;
}

void Stepper::read(Primitives& flow) const {
  const Model& model = impl_->model;
  const State& copy = impl_->copy;
  if (flow.extent() != copy.extent() || flow.cells() != copy.cells() ||
      flow.axes() != std::max(model.dimensions, 2)) {
    flow = uniform_flow(model, copy.extent());
  }
  for (int a = model.dimensions; a < flow.axes(); ++a) std::ranges::fill(flow.velocity(a), 0.0);
  if (!model.thermal()) std::ranges::fill(flow.theta, model.theta);
  impl_->grid->read(flow);
  flow.bodies = impl_->bodies;
}

void Stepper::tap(std::vector<std::size_t> nodes, std::int64_t stride) {
  impl_->grid->taps() = {std::move(nodes), stride, (step() + stride - 1) / stride * stride};
  impl_->grid->serve_taps();
}

Tapped Stepper::take_tapped() {
  Taps& taps = impl_->grid->taps();
  State state{static_cast<int>(taps.nodes.size()), static_cast<int>(taps.rows), taps.values};
  const std::size_t planes = impl_->copy.planes();
  for (std::size_t n = 0; n < state.values.size(); ++n)
    state.plane(n % planes)[n / planes] = taps.values[n];
  Tapped tapped{std::exchange(taps.first_step, taps.next()), primitives_of(impl_->model, state)};
  tapped.bodies = std::exchange(taps.bodies, {});
  taps.rows = 0;
  taps.values.clear();
  return tapped;
}

const Ledger& Stepper::ledger() const { return impl_->grid->ledger(); }

int Stepper::threads() const { return impl_->grid->threads(); }
int Stepper::working_threads() const { return impl_->grid->working_threads(); }

double Stepper::bytes_needed(const Case& c) {
  const Model model = make_model(c);
  const Extent extent = extent_of(c.grid);
  const std::size_t copy = sizeof(double) * components_of(model).size() * extent.cells();
  const std::size_t grid =
      model.dimensions == 3
          ? VolumeGrid::bytes_needed(model, extent)
          : FastGrid::bytes_needed(model, extent.nx, extent.ny, {}, is_homogeneous(c));
  return static_cast<double>(copy + grid) + Surroundings::bytes_needed(c);
}

}  // namespace hlbm
