#include "hlbm/simulation.hpp"

#include <algorithm>
#include <deque>
#include <string>
#include <utility>

#include "common/machine.hpp"
#include "solver/fields.hpp"
#include "solver/initial/initial.hpp"
#include "solver/schedule.hpp"

namespace hlbm {
namespace {

Stepper start(const Case& c, int threads) {
  if (c.initial.type == InitialType::wave && c.initial.eigenmode) {
    throw InputError("initial.eigenmode takes the analysis, which only the hlbm command has");
  }
  const Model model = make_model(c);
  const StepperOptions options{.threads = threads};
  const double setup = sizeof(double) * (max_components + 4.0) * c.grid.nx * c.grid.ny;
  require_memory(
      setup + static_cast<double>(Stepper::bytes_needed(model, c.grid.nx, c.grid.ny, options)),
      "A simulation on " + std::to_string(c.grid.nx) + " x " + std::to_string(c.grid.ny) +
          " cells");
  return {model, starting_state(model, initial_flow(c)), 0, options};
}

}  // namespace

struct Simulation::Impl {
  struct Entry {
    std::int64_t every;
    Observer observer;
    std::int64_t seen = -1;
  };

  Case description;
  Stepper stepper;
  std::deque<Entry> entries{};  ///< stay in place if an observer adds another
};

Simulation::Simulation(const Case& c, int threads)
    : impl_(std::make_unique<Impl>(Impl{c, start(c, threads)})) {}
Simulation::Simulation(Simulation&&) noexcept = default;
Simulation& Simulation::operator=(Simulation&&) noexcept = default;
Simulation::~Simulation() = default;

void Simulation::observe(std::int64_t every, Observer observer) {
  if (every < 1 || !observer) {
    throw InputError("an observer needs a function, and an interval of at least 1 step");
  }
  impl_->entries.push_back({every, std::move(observer)});
}

void Simulation::advance(std::int64_t steps) {
  if (steps < 0) throw InputError("a simulation cannot take a negative number of steps");
  std::vector<ScheduledObserver> observers;
  observers.reserve(impl_->entries.size());
  for (Impl::Entry& entry : impl_->entries) {
    observers.push_back({multiples_of(entry.every), [this, &entry] {
                           if (std::exchange(entry.seen, step()) != step()) entry.observer(*this);
                         }});
  }
  notify(observers, step());
  const std::int64_t last = step() + std::min(steps, never - step());
  if (const auto divergence = advance_observed(impl_->stepper, last, observers).divergence) {
    throw DivergenceError("the simulation diverged at " +
                          describe(impl_->description, *divergence));
  }
}

void Simulation::run() {
  advance(std::max<std::int64_t>(total_steps(impl_->description) - step(), 0));
}

std::int64_t Simulation::step() const { return impl_->stepper.step(); }

double Simulation::time() const {
  return static_cast<double>(step()) * make_units(impl_->description).time;
}

Fields Simulation::fields() const {
  Primitives flow;
  impl_->stepper.read(flow);
  Fields result;
  fields_of(impl_->description, flow, result);
  return result;
}

}  // namespace hlbm
