#include "experiment/whole/problem.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "common/case/units.hpp"
#include "common/physics/numbers.hpp"
#include "solver/linear_stepper.hpp"
#include "solver/starting_state.hpp"

namespace hlbm::whole {
namespace {

/// Fills in what each variable of the state adds to the flow at its node.
void add_flow_parts(const Model& model, State state, std::vector<Variable>& variables) {
  constexpr double nudge = 1e-5;
  constexpr std::array members{&Primitives::rho, &Primitives::ux, &Primitives::uy,
                               &Primitives::theta};
  const std::array units{1.0, model.sound_speed, model.sound_speed, model.theta};
  for (std::size_t p = 0; p < state.planes(); ++p) {
    const auto nudged = [&](double by) {
      for (double& value : state.plane(p)) value += by;
      return primitives_of(model, state);
    };
    const Primitives above = nudged(nudge);
    const Primitives below = nudged(-2 * nudge);
    for (double& value : state.plane(p)) value += nudge;
    for (std::size_t n = 0; n < state.cells(); ++n) {
      for (std::size_t f = 0; f < members.size(); ++f) {
        variables[p * state.cells() + n].flow[f] =
            ((above.*members[f])[n] - (below.*members[f])[n]) / (2 * nudge * units[f]);
      }
    }
  }
}

}  // namespace

Problem::Problem(const Case& c, State base, std::int64_t step, int threads)
    : case_(c),
      model_(make_model(c)),
      surroundings_(c),
      step_(step),
      state_(std::move(base)),
      stepper_(model_, surroundings_, state_, step, {.threads = threads}) {
  if (state_.at_sides.empty()) {
    stepper_.advance(1);
    state_.at_sides = stepper_.state().at_sides;
  }
  scratch_ = state_;
  base_ = variables_of(state_);
}

Problem::Problem(const Case& c, const Primitives& flow, int threads)
    : Problem(c, starting_state(make_model(c), Surroundings(c), flow), 0, threads) {}

void Problem::set_base(std::vector<double> variables) {
  base_ = std::move(variables);
  set_variables(surroundings_, base_, state_);
}

std::vector<double> Problem::variables_of(const State& state) const {
  return hlbm::variables_of(surroundings_, state);
}

LinearMap Problem::exact() const {
  const auto stepper = std::make_shared<LinearStepper>(model_, surroundings_, state_, step_);
  std::vector<Variable> variables(stepper->size());
  for (std::size_t v = 0; v < variables.size(); ++v) {
    const auto [i, j, k] = stepper->node_of(v);
    variables[v] = {.node = {i, j}, .layer = k};
  }
  add_flow_parts(model_, state_, variables);
  return {{state_.nx, state_.ny},
          bounded_axes(case_),
          stepper->reach(),
          std::move(variables),
          [stepper](std::span<double> x, std::int64_t steps) { stepper->advance(x, steps); }};
}

std::vector<Node> Problem::nodes() const {
  const LinearStepper stepper(model_, surroundings_, state_, step_);
  std::vector<Node> nodes(stepper.size());
  for (std::size_t v = 0; v < nodes.size(); ++v)
    nodes[v] = {stepper.node_of(v)[0], stepper.node_of(v)[1]};
  return nodes;
}

int Problem::reach() const { return LinearStepper(model_, surroundings_, state_, step_).reach(); }

void Problem::march(std::span<double> variables, std::int64_t steps) {
  set_variables(surroundings_, variables, scratch_);
  stepper_.restart(scratch_, step_);
  if (stepper_.advance(steps)) {
    std::ranges::fill(variables, not_a_number);
  } else {
    std::ranges::copy(variables_of(stepper_.state()), variables.begin());
  }
}

std::vector<double> Problem::drift(std::int64_t steps) {
  std::vector<double> change = base_;
  march(change, steps);
  for (std::size_t v = 0; v < change.size(); ++v) change[v] -= base_[v];
  return change;
}

bool Problem::is_smooth() {
  std::vector<double> forth = noise(base_.size());
  std::vector<double> back(forth.size());
  std::ranges::transform(forth, back.begin(), std::negate{});
  const Advance linear = quick(1);
  linear(forth, 3);
  linear(back, 3);
  std::ranges::transform(forth, back, back.begin(), std::plus{});
  // An upwind difference in gas at rest switches too, but only by as much as the base varies.
  return std::isfinite(norm_of(back)) && largest_of(back) < 0.02 * largest_of(forth);
}

Advance Problem::quick(std::int64_t burst) {
  // Round-off over this, and the terms of second order, then cost about as much.
  constexpr double amplitude = 3e-8;
  const auto drifts = std::make_shared<std::map<std::int64_t, std::vector<double>>>();
  return [this, burst, drifts](std::span<double> x, std::int64_t steps) {
    for (; steps > 0 && largest_of(x) > 1e-290; steps -= burst) {
      const std::int64_t now = std::min(steps, burst);
      std::vector<double>& moved = (*drifts)[now];
      if (moved.empty()) moved = drift(now);
      const double scale = amplitude / largest_of(x);
      for (std::size_t v = 0; v < x.size(); ++v) x[v] = base_[v] + scale * x[v];
      march(x, now);
      for (std::size_t v = 0; v < x.size(); ++v)
        x[v] = ((x[v] - base_[v]) - moved[v]) * (1 / scale);
    }
  };
}

}  // namespace hlbm::whole
