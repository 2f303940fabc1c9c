#include "experiment/run/linearised_run.hpp"

#include <omp.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "analysis/whole/shape.hpp"
#include "common/case/places.hpp"
#include "common/case/units.hpp"
#include "common/io/machine.hpp"
#include "common/io/parallel.hpp"
#include "common/physics/thresholds.hpp"
#include "experiment/whole/steady_flow.hpp"

namespace hlbm {
namespace {

constexpr std::int64_t linear_burst = 128;

/// A new thread would be bound to the core of the one that starts it.
int threads_to_spare() {
  return omp_get_proc_bind() == omp_proc_bind_false && omp_in_parallel() == 0 ? usable_threads() / 2
                                                                              : 0;
}

/// A second run takes as long as the first, and a resumed one starts it again.
bool is_affordable(const Case& c) {
  constexpr double most_cells = 3e5, most_updates = 2e10, bytes_a_cell = 8000;
  const double cells = 1.0 * c.grid.nx * c.grid.ny;
  return cells <= most_cells && cells * static_cast<double>(total_steps(c)) <= most_updates &&
         cells * bytes_a_cell < memory_limit().bytes;
}

bool may_be_linearised(const Case& c) {
  return c.output.prediction && !has_three_axes(c) && !is_homogeneous(c) &&
         c.initial.type != InitialType::none && total_steps(c) > 0 &&
         !whole::has_unsteady_sides(c) && is_affordable(c);
}

LinearisedRun::Planes departure_between(const Model& model, const Primitives& flow,
                                        const Primitives& base) {
  LinearisedRun::Planes planes;
  for (std::size_t n = 0; n < flow.cells(); ++n) {
    planes[0].push_back((flow.ux[n] - base.ux[n]) / model.sound_speed);
    planes[1].push_back((flow.uy[n] - base.uy[n]) / model.sound_speed);
    planes[2].push_back((flow.rho[n] * flow.theta[n] - base.rho[n] * base.theta[n]) /
                        (model.gamma * model.theta));
    planes[3].push_back((flow.theta[n] - base.theta[n]) / model.theta);
  }
  return planes;
}

double largest_in(const LinearisedRun::Planes& planes) {
  double most = 0;
  for (const std::vector<double>& plane : planes) most = std::max(most, whole::largest_of(plane));
  return most;
}

double speed_range(const Primitives& flow) {
  const auto range = [](const std::vector<double>& u) {
    return std::ranges::max(u) - std::ranges::min(u);
  };
  return std::max(range(flow.ux), range(flow.uy));
}

/// Whether sound's first crossing of the box changes the flow little.
bool starts_calmly(const Case& c, const State& initial) {
  const Model model = make_model(c);
  Primitives flow = primitives_of(model, initial);
  if (whole::feedable_growth(model, flow, bounded_axes(c)) > 0.1) return false;
  const Primitives start = flow;
  Stepper stepper(model, Surroundings(c), initial);
  const std::int64_t crossing = 2 * std::max(c.grid.nx, c.grid.ny);
  if (stepper.advance(std::min(crossing, total_steps(c) / 8 + 1))) return false;
  stepper.read(flow);
  return largest_in(departure_between(model, flow, start)) <= 2 * weak_disturbance;
}

std::optional<State> steady_state_near(const Case& c, const State& initial) {
  whole::Problem uniform(c, uniform_flow(make_model(c), c.grid.nx, c.grid.ny));
  const std::vector<double> drift = uniform.drift(2);
  if (whole::norm_of(drift) < 1e-12 &&
      largest_in(departure_between(uniform.model(), primitives_of(uniform.model(), initial),
                                   uniform.flow())) <= weak_disturbance) {
    return uniform.state();
  }
  return whole::steady_state_of(c, initial, total_steps(c), {}, 5 * weak_disturbance);
}

}  // namespace

std::unique_ptr<LinearisedRun> LinearisedRun::of(const Case& c, const State& initial) {
  if (!may_be_linearised(c) || !starts_calmly(c, initial)) return {};
  auto steady = steady_state_near(c, initial);
  if (!steady) return {};
  auto run = std::make_unique<LinearisedRun>(c, std::move(*steady), initial);
  const Planes& start = run->initial_;
  const double speed = std::max(whole::largest_of(start[0]), whole::largest_of(start[1]));
  // A slow flow that starts from rest is near its steady state, but no disturbance of it.
  const double range = speed_range(run->steady_) / make_model(c).sound_speed;
  const bool starts_up = range > 1e-6 && speed > range / 4;
  const double size = largest_in(start);
  if (size > weak_disturbance || size < 1e-12 || starts_up || !run->problem_.is_smooth()) return {};
  return run;
}

double LinearisedRun::bytes_needed(const Case& c) {
  if (!may_be_linearised(c)) return 0;
  constexpr double states = 10, planes = 16;
  const double numbers = states * static_cast<double>(components_of(make_model(c)).size()) + planes;
  return Stepper::bytes_needed(c) + sizeof(double) * numbers * c.grid.nx * c.grid.ny;
}

// The sides remember nothing at step 0, so the departure is small only after one step.
LinearisedRun::LinearisedRun(const Case& c, State steady, const State& initial)
    : own_threads_(threads_to_spare()),
      problem_(c, std::move(steady), 0, own_threads_),
      advance_(problem_.quick(linear_burst)),
      steady_(problem_.flow()),
      initial_(measured(primitives_of(problem_.model(), initial))) {
  Stepper first(problem_.model(), Surroundings(c), initial);
  first.advance(1);
  std::vector<double>& departure = course_.departure = problem_.variables_of(first.state());
  for (std::size_t v = 0; v < departure.size(); ++v) departure[v] -= problem_.base()[v];
}

LinearisedRun::Planes LinearisedRun::measured(const Primitives& flow) const {
  return departure_between(problem_.model(), flow, steady_);
}

LinearisedRun::Course LinearisedRun::gone_on_to(std::int64_t step) {
  Course course{course_.step, course_.departure};
  for (; course.step + linear_burst <= step; course.step += linear_burst) {
    if (abandoned_) return {};
    advance_(course.departure, linear_burst);
  }
  std::vector<double> now = course.departure;
  // The rest of the way has its own differences, so that those of every length are not kept.
  problem_.quick(linear_burst)(now, step - course.step);
  const double scale = 1e-7 / std::max(whole::largest_of(now), 1e-200);
  State nudged = problem_.state();
  for (std::size_t v = 0; v < nudged.values.size(); ++v) nudged.values[v] += scale * now[v];
  course.planes = measured(primitives_of(problem_.model(), nudged));
  for (std::vector<double>& plane : course.planes) {
    for (double& value : plane) value /= scale;
  }
  return course;
}

void LinearisedRun::run_ahead(std::int64_t step) {
  if (own_threads_ == 0 || ahead_.valid()) return;
  awaited_step_ = step;
  ahead_ = std::async(std::launch::async, [this, step] {
    const ThreadLimit limit(own_threads_);
    return gone_on_to(step);
  });
}

LinearisedRun::Planes LinearisedRun::predicted(std::int64_t step) {
  if (step == 0) return initial_;
  std::optional<Course> found;
  if (ahead_.valid()) {
    abandoned_ = step != awaited_step_;
    found = ahead_.get();
    if (abandoned_.exchange(false)) found.reset();
  }
  course_ = found ? std::move(*found) : gone_on_to(step);
  return std::move(course_.planes);
}

Disturbance LinearisedRun::compare(const Primitives& flow, std::int64_t step) {
  const Planes run = measured(flow);
  Planes theory = predicted(step);
  const auto rms = [&](const std::vector<double>& plane) {
    return whole::norm_of(plane) / std::sqrt(static_cast<double>(plane.size()));
  };
  Disturbance result;
  for (std::size_t f = 0; f < run.size(); ++f) {
    result.measured[f] = rms(run[f]);
    result.predicted[f] = rms(theory[f]);
    for (std::size_t n = 0; n < run[f].size(); ++n) theory[f][n] -= run[f][n];
    result.difference[f] = rms(theory[f]);
  }
  return result;
}

std::array<double, 4> disturbance_units(const Case& c) {
  const Model model = make_model(c);
  const double sound = model.sound_speed * make_units(c).velocity;
  return {sound, sound, model.gamma * c.flow.pressure, c.flow.temperature};
}

std::optional<std::array<double, 4>> disturbance_error(const std::vector<Sample>& history) {
  std::array<double, 4> sizes{}, errors{};
  for (const Sample& sample : history) {
    if (sample.step == 0 || std::isnan(sample.disturbance.measured[0])) continue;
    for (std::size_t f = 0; f < sizes.size(); ++f) {
      sizes[f] = std::hypot(sizes[f], sample.disturbance.measured[f]);
      errors[f] = std::hypot(errors[f], sample.disturbance.difference[f]);
    }
  }
  const double largest = std::ranges::max(sizes);
  if (largest == 0) return {};
  for (std::size_t f = 0; f < sizes.size(); ++f)
    errors[f] = sizes[f] > least_disturbed_field * largest ? errors[f] / sizes[f] : no_value;
  return errors;
}

}  // namespace hlbm
