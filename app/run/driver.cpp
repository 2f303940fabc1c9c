#include "app/run/driver.hpp"

#include <algorithm>
#include <chrono>
#include <optional>
#include <utility>

#include "app/check/warnings.hpp"
#include "app/log.hpp"
#include "app/progress.hpp"
#include "app/report/report.hpp"
#include "app/run/start.hpp"
#include "app/run/store.hpp"
#include "app/signals.hpp"
#include "common/text.hpp"
#include "solver/schedule.hpp"

namespace hlbm::app {
namespace {

class Stopwatch {
 public:
  double seconds() const { return std::chrono::duration<double>(Clock::now() - start_).count(); }

 private:
  using Clock = std::chrono::steady_clock;
  Clock::time_point start_ = Clock::now();
};

template <class Work>
void timed(double& seconds, const Work& work) {
  const Stopwatch watch;
  work();
  seconds += watch.seconds();
}

/// A stepper and its observers. `store` is null for a run in memory.
class Run {
 public:
  Run(const Case& c, State initial, RunStore* store)
      : case_(c),
        last_(total_steps(c)),
        cells_(static_cast<double>(initial.cells())),
        store_(store),
        result_(empty_result(c)) {
    timed(timing().diagnostics, [&] { sampler_.emplace(c, initial); });
    Checkpoint start{0, {}, std::move(initial)};
    if (auto checkpoint = store != nullptr ? store->begin(result_) : std::nullopt) {
      start = std::move(*checkpoint);
    }
    stepper_.emplace(make_model(c), start.state, start.step);
    result_.summary.stability = stability_verdict(make_model(c));
  }

  void announce() const {
    log::info("{}: {} x {} cells, {} steps, {} thread{}.",
              case_.title.empty() ? "Run" : excerpt(case_.title), case_.grid.nx, case_.grid.ny,
              last_, stepper_->threads(), stepper_->threads() == 1 ? "" : "s");
    const Verdict& verdict = result_.summary.stability;
    if (!verdict.stable) log::warn("{}", describe_instability(case_, verdict, last_));
  }

  RunResult go() {
    const std::int64_t first = step();
    const Stepping stepping = step_to_the_end();
    Summary& summary = result_.summary;
    summary.status = stepping.divergence ? Status::diverged
                     : step() == last_   ? Status::finished
                                         : Status::interrupted;
    summary.steps = step();
    summary.threads = stepper_->threads();
    summary.divergence = stepping.divergence;
    timing().stepping = stepping.seconds;
    if (step() > first) {
      summary.mlups = cells_ * static_cast<double>(step() - first) / stepping.seconds / 1e6;
    }
    // An interrupted run adds nothing off its schedule, so that resuming gives the same files.
    if (summary.status != Status::interrupted) {
      frame();
      sample();
    }
    checkpoint();
    timed(timing().diagnostics, [&] { look().summarise(summary); });
    result_.snapshot = snapshot_of(case_, look());
    return std::move(result_);
  }

 private:
  std::int64_t step() const { return stepper_->step(); }
  Timing& timing() { return result_.summary.timing; }

  Sampler& look() {
    sampler_->look(*stepper_);
    return *sampler_;
  }

  Stepping step_to_the_end() {
    Progress progress("steps", last_, step(), {"MLUPS", cells_ / 1e6});
    // Often enough to answer a signal within a moment, and rarely enough to cost nothing.
    const auto heartbeat = static_cast<std::int64_t>(std::clamp(4e7 / cells_, 8.0, 20000.0));
    const std::vector<ScheduledObserver> observers{
        {evenly(std::max(case_.output.samples, 1), last_), [&] { sample(); }},
        {evenly(case_.output.frames, last_), [&] { frame(); }},
        {multiples_of(case_.output.checkpoint_steps),
         [&] {
           if (step() > 0) checkpoint();
         }},
        {multiples_of(heartbeat), [&] {
           progress.update(step());
           const double interval = case_.output.checkpoint_seconds;
           if (interval > 0 && since_checkpoint_.seconds() >= interval) checkpoint();
         }}};
    notify(observers, step());
    return advance_observed(*stepper_, last_, observers, [] { return stop_signal() != 0; });
  }

  void sample() {
    if (result_.history.last_step() == step()) return;
    timed(timing().diagnostics, [&] {
      look().add_rows(result_.history, result_.spectra);
      if (store_ != nullptr) store_->add_rows(result_);
    });
  }

  void frame() {
    if (store_ == nullptr || case_.output.frames == 0) return;
    timed(timing().frames, [&] { store_->add_frame(look()); });
  }

  void checkpoint() {
    if (store_ == nullptr) return;
    timed(timing().checkpoints, [&] { store_->add_checkpoint(*stepper_); });
    since_checkpoint_ = {};
  }

  const Case& case_;
  std::int64_t last_;
  double cells_;
  RunStore* store_;
  RunResult result_;
  std::optional<Sampler> sampler_;
  std::optional<Stepper> stepper_;
  Stopwatch since_checkpoint_;
};

}  // namespace

RunResult simulate(const Case& c) {
  const Stopwatch watch;
  require_run_memory(c);
  Run run(c, initial_state(c), nullptr);
  RunResult result = run.go();
  result.summary.timing.total = watch.seconds();
  return result;
}

RunResult run_into(const std::filesystem::path& folder, const Case& c, Earlier earlier) {
  const Stopwatch watch;
  require_run_memory(c);
  State initial = initial_state(c);
  RunStore store(folder, c, earlier);
  Run run(c, std::move(initial), &store);
  run.announce();
  RunResult result = run.go();
  result.summary.timing.total = watch.seconds();
  store.finish(result);
  write_report(folder, result);
  return result;
}

}  // namespace hlbm::app
