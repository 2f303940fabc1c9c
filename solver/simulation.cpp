#include "hlbm/simulation.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <deque>
#include <string>
#include <utility>

#include "common/case/file/settings.hpp"
#include "common/case/places.hpp"
#include "common/case/units.hpp"
#include "common/io/machine.hpp"
#include "common/io/packet.hpp"
#include "common/io/parallel.hpp"
#include "solver/checkpoint.hpp"
#include "solver/fields.hpp"
#include "solver/initial/given.hpp"
#include "solver/initial/initial.hpp"
#include "solver/schedule.hpp"
#include "solver/starting_state.hpp"
#include "solver/steady.hpp"

namespace hlbm {
namespace {

constexpr std::int64_t saved_simulation_version = 1;

void require_room(const Case& c) {
  const auto planes =
      static_cast<double>(components_of(make_model(c)).size() + written_axes(c) + 2);
  const double setup = sizeof(double) * planes * cell_count(c);
  const std::string what = fmt::format("A simulation on {} cells", cells_text(c));
  require_memory(setup, what);  // First, since a size that overflows has no tiling.
  require_memory(setup + Stepper::bytes_needed(c), what);
}

/// `flow` gives the start, once it is known that the case is valid and fits.
template <class Flow>
Stepper start(const Case& c, int threads, const Flow& flow) {
  validate(c);
  const ThreadLimit limit(threads);
  require_room(c);
  const Model model = make_model(c);
  const Surroundings surroundings(c);
  const State state = starting_state(model, surroundings, flow());  // The flow is freed here.
  return {model, surroundings, state};
}

Primitives own_flow(const Case& c) {
  if (c.initial.type == InitialType::wave && c.initial.eigenmode) {
    throw InputError("initial.eigenmode takes the analysis, so it needs hlbm::run");
  }
  return initial_flow(c);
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
  SteadyWatch watch{description};
  std::deque<Entry> entries{};  ///< stay in place if an observer adds another
  StopRequest stop{};
};

Simulation::Simulation(const Case& c, int threads)
    : impl_(std::make_unique<Impl>(Impl{c, start(c, threads, [&] { return own_flow(c); })})) {}

Simulation Simulation::from_fields(const Case& c, const InitialFields& fields, int threads) {
  return Simulation(
      std::make_unique<Impl>(Impl{c, start(c, threads, [&] { return given_flow(c, fields); })}));
}

Simulation::Simulation(std::unique_ptr<Impl> impl) : impl_(std::move(impl)) {}
Simulation::Simulation(Simulation&&) noexcept = default;
Simulation& Simulation::operator=(Simulation&&) noexcept = default;
Simulation::~Simulation() = default;

std::string Simulation::save() const {
  PacketWriter out("simulation", saved_simulation_version);
  out.text(checkpoint_bytes({step(), to_toml(impl_->description), impl_->stepper.state()}));
  impl_->watch.save(out);
  return std::move(out).finish();
}

Simulation Simulation::restore(std::string_view saved, int threads) {
  PacketReader in(saved, "simulation", saved_simulation_version);
  const auto [step, case_text, state] = parse_checkpoint(in.text());
  const Case c = parse_case(case_text);
  const Model model = make_model(c);
  in.require(state.extent() == extent_of(c.grid) && state.planes() == components_of(model).size());
  const ThreadLimit limit(threads);
  require_room(c);
  auto impl = std::make_unique<Impl>(Impl{c, {model, Surroundings(c), state, step}});
  impl->watch.restore(in, state);
  return Simulation(std::move(impl));
}

void Simulation::stop_when(std::function<bool()> stop) { impl_->stop = std::move(stop); }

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
  if (const auto divergence =
          advance_observed(impl_->stepper, last, observers, impl_->stop).divergence) {
    throw DivergenceError("the simulation diverged at " +
                          describe(impl_->description, *divergence));
  }
}

bool Simulation::advance_until_steady(std::int64_t steps) {
  const std::int64_t last = step() + std::min(steps, never - step());
  SteadyWatch& watch = impl_->watch;
  Primitives flow;
  const Schedule looks = watch.schedule();
  for (std::int64_t next = looks(step()); next <= last && next < never; next = looks(next + 1)) {
    advance(next - step());
    if (step() < next) return false;
    impl_->stepper.read(flow);
    watch.look(step(), flow);
    if (watch.steady()) return true;
  }
  advance(last - step());
  return false;
}

void Simulation::run() {
  advance_until_steady(std::max<std::int64_t>(total_steps(impl_->description) - step(), 0));
}

std::int64_t Simulation::step() const { return impl_->stepper.step(); }

double Simulation::time() const { return time_at(impl_->description, step()); }

Fields Simulation::fields() const {
  const ThreadLimit limit(impl_->stepper.threads());
  Primitives flow;
  impl_->stepper.read(flow);
  Fields result;
  fields_of(impl_->description, flow, result);
  return result;
}

}  // namespace hlbm
