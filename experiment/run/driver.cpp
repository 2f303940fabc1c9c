// The loop of a run: steps, and the samples, frames and checkpoints between them.
#include <algorithm>
#include <chrono>
#include <optional>
#include <utility>

#include "common/io/parallel.hpp"
#include "experiment/folder/initial_copy.hpp"
#include "experiment/folder/resume.hpp"
#include "experiment/measure/probes.hpp"
#include "experiment/run/dissipation.hpp"
#include "experiment/run/outlook.hpp"
#include "experiment/run/snapshot.hpp"
#include "experiment/run/start.hpp"
#include "experiment/run/store.hpp"
#include "experiment/run/watch.hpp"
#include "experiment/whole/verdict.hpp"
#include "solver/schedule.hpp"
#include "solver/steady.hpp"

namespace hlbm {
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
  /// `foreseen` holds what is known before the start.
  Run(const Case& c, Summary foreseen, State initial, RunStore* store, const Monitor& monitor)
      : case_(c),
        last_(total_steps(c)),
        cells_(static_cast<double>(initial.cells())),
        store_(store),
        monitor_(monitor),
        result_{c, std::move(foreseen)},
        watch_(c),
        gauges_(c) {
    timed(timing().diagnostics, [&] {
      const Primitives& flow = sampler_.emplace(c, initial, gauges_.bodies()).flow();
      const LocalStability outlook = outlook_of(c, flow);
      result_.summary.local = outlook.verdict(c, last_);
      result_.summary.initial_energy = sampler_->initial_energy();
      initial_growth_ = growth_picture(c, outlook, flow);
      // The analysis of the sides takes about as long as so many updates of a cell.
      constexpr double worth_it = 1e8;
      if (is_bounded(c) && cells_ * static_cast<double>(last_) > worth_it) {
        result_.summary.whole = whole_verdict(c, flow, last_);
      } else {
        sketches_[0] = sketch_of(flow);
      }
    });
    sampler_->release();
    result_.summary.stability = stability(c);
    result_.summary.instruction_set = name_of(best_isa());
    result_.measurements.probes = blank_probe_record(c);
    Checkpoint start{0, {}, std::move(initial)};
    if (auto checkpoint =
            store != nullptr ? store->begin(result_, gauges_, monitor) : std::nullopt) {
      start = std::move(*checkpoint);
      watch_.record(start.step, store->earlier_change());
    }
    const LinearisedRun* twin = sampler_->linearised();
    stepper_.emplace(
        make_model(c), Surroundings(c), start.state, start.step,
        StepperOptions{.threads = usable_threads() - (twin ? twin->own_threads() : 0)});
    tap_probes(c, *stepper_);
    gauges_.explain_averages(step(), monitor);
    result_.summary.threads = stepper_->threads();
  }

  RunResult go() {
    monitor_.started(result_);
    warn_once_if(!result_.summary.local->stable ||
                 (result_.summary.whole && !result_.summary.whole->stable));
    const std::int64_t first = step();
    const Stepping stepping = step_to_the_end();
    Summary& summary = result_.summary;
    summary.status = stepping.divergence                  ? Status::diverged
                     : step() == last_ || watch_.steady() ? Status::finished
                                                          : Status::interrupted;
    summary.steps = step();
    summary.change = watch_.change();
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
    if (summary.status != Status::interrupted && gauges_.averaging()(step()) == step()) average();
    // A checkpoint frees the fields that the snapshot shows, but must not wait if time is short.
    if (summary.status != Status::interrupted) take_snapshot();
    checkpoint();
    timed(timing().diagnostics, [&] { gauges_.finish(*stepper_, look().flow(), result_); });
    timed(timing().diagnostics, [&] {
      look().summarise(summary);
      summary.disturbance_error = disturbance_error(result_.history);
      summary.scheme_dissipation = share_of_scheme(result_.history);
      if (!summary.divergence) summary.oscillation = oscillation_in(case_, result_.history);
      if (summary.divergence || summary.oscillation) hold_post_mortem();
    });
    if (summary.status == Status::interrupted) take_snapshot();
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
    const auto show_progress = [&] { monitor_.progress({"steps", step(), last_, cells_}); };
    show_progress();
    // Often enough to show progress, and rarely enough to cost nothing.
    const auto heartbeat = static_cast<std::int64_t>(std::clamp(4e7 / cells_, 8.0, 20000.0));
    // The checkpoint must not wait for these. A resumed run makes up for them at its first step.
    const auto unless_stopping = [this](void (Run::*observe)()) {
      return [this, observe] {
        if (!monitor_.should_stop()) (this->*observe)();
      };
    };
    const Schedule samples = evenly(std::max(case_.output.samples, 1), last_);
    const auto run_ahead = [&] {
      if (LinearisedRun* twin = sampler_->linearised(); twin != nullptr && step() < last_)
        twin->run_ahead(samples(step() + 1));
    };
    const std::vector<ScheduledObserver> observers{
        {gauges_.averaging(), [&] { average(); }},
        {samples, unless_stopping(&Run::sample_and_watch)},
        {evenly(case_.output.frames, last_), unless_stopping(&Run::frame)},
        {multiples_of(case_.output.checkpoint_steps),
         [&] {
           if (step() > 0) checkpoint();
         }},
        {watch_.schedule(),
         [&] { timed(timing().diagnostics, [&] { watch_.look(step(), look().flow()); }); }},
        {multiples_of(heartbeat),
         [&] {
           show_progress();
           record_probes();
           const double interval = case_.output.checkpoint_seconds;
           if (interval > 0 && since_checkpoint_.seconds() >= interval) checkpoint();
         }},
        {samples, run_ahead}};
    notify(observers, step());
    run_ahead();
    return advance_observed(*stepper_, last_, observers,
                            [this] { return watch_.steady() || monitor_.should_stop(); });
  }

  void sample() {
    if (!result_.history.empty() && result_.history.back().step == step()) return;
    timed(timing().diagnostics, [&] {
      look().add_rows(result_);
      if (store_ != nullptr) store_->add_rows(result_);
    });
  }

  void sample_and_watch() {
    sample();
    warn_once_if(result_.history.back().growth.is_risk());
    if (step() > 0 && !has_notable_ripple(case_, result_.history.back()))
      sketches_[1] = sketch_of(look().flow());
  }

  void take_snapshot() {
    result_.snapshot = snapshot_of(case_, look(), result_.summary.divergence);
    result_.snapshot.initial_growth = std::move(initial_growth_);
  }

  void hold_post_mortem() {
    std::optional<WholeVerdict>& whole = result_.summary.whole;
    for (const Primitives& flow : sketches_) {
      if (flow.cells() > 0 && (!whole || whole->stable)) whole = whole_verdict(case_, flow, last_);
    }
  }

  void average() {
    timed(timing().diagnostics, [&] { gauges_.average(*stepper_, look().flow()); });
  }

  void record_probes() {
    timed(timing().diagnostics, [&] {
      collect_probes(case_, gauges_.bodies(), *stepper_, result_.measurements.probes);
      if (store_ != nullptr) store_->add_probe_rows(result_.measurements.probes);
    });
  }

  void warn_once_if(bool at_risk) {
    if (at_risk && !std::exchange(warned_, true)) monitor_.at_risk(result_);
  }

  void frame() {
    if (store_ == nullptr || case_.output.frames == 0) return;
    timed(timing().frames, [&] { store_->add_frame(look()); });
  }

  void checkpoint() {
    record_probes();
    if (store_ == nullptr) return;
    sampler_->release();
    timed(timing().checkpoints,
          [&] { store_->add_checkpoint(*stepper_, gauges_, monitor_.should_stop()); });
    since_checkpoint_ = {};
  }

  const Case& case_;
  std::int64_t last_;
  double cells_;
  RunStore* store_;
  const Monitor& monitor_;
  RunResult result_;
  SteadyWatch watch_;
  Gauges gauges_;
  std::optional<Sampler> sampler_;
  std::optional<Stepper> stepper_;
  Stopwatch since_checkpoint_;
  std::vector<double> initial_growth_;
  /// For a post-mortem: the initial flow unless it has been analysed, and the last that was smooth.
  std::array<Primitives, 2> sketches_;
  bool warned_ = false;
};

}  // namespace

RunResult run(const Case& given, const RunOptions& options) {
  const Stopwatch watch;
  validate(provisional(given));
  const ThreadLimit limit(options.threads);
  require_run_memory(provisional(given));
  const bool resumes = options.earlier == Earlier::resume && !options.folder.empty();
  if (resumes) migrate_initial_copy(options.folder, options.monitor);
  const Resolution resolution =
      resumes ? resolved_as_in(options.folder, given) : resolution_of(given);
  const Case& c = resolution.description;
  for (const Difference& chosen : differences(given, c)) {
    if (chosen.first == "auto")
      options.monitor.note(chosen.key + " = auto is " + chosen.second + " for this flow.");
  }
  Summary foreseen{.choice = resolution.choice};
  if (!is_homogeneous(c)) foreseen.accuracy = accuracy_of(c);
  Remarks remarks;
  State initial = initial_state(c, &remarks);
  for (const std::string& note : remarks.notes) options.monitor.note(note);
  for (const std::string& warning : remarks.warnings) options.monitor.warn(warning);
  std::optional<RunStore> store;
  if (!options.folder.empty()) store.emplace(options.folder, c, options.earlier, options.monitor);
  std::optional<Run> begun(std::in_place, c, std::move(foreseen), std::move(initial),
                           store ? &*store : nullptr, options.monitor);
  const Cancellation shield(store ? never_cancelled : cancellation_flag());
  RunResult result = begun->go();
  begun.reset();  // The report takes its room.
  if (!options.monitor.should_stop())
    result.summary.remedy = remedy_for(result, options.monitor.should_stop);
  result.summary.timing.total = watch.seconds();
  if (store) {
    store->finish(result);
    options.monitor.stored(options.folder);
  }
  return result;
}

}  // namespace hlbm
