#include "experiment/measure/gauges.hpp"

#include <fmt/format.h>

#include <utility>

#include "experiment/measure/probes.hpp"
#include "experiment/measure/sound.hpp"

namespace hlbm {

Gauges::Gauges(const Case& c) : case_(c), walls_(c), bodies_(c) {
  if (c.output.average_from) averages_.emplace(c);
}

void Gauges::restore_averages(std::string_view saved) {
  if (averages_) averages_->restore(saved, walls_.size() + bodies_.size());
}

std::string Gauges::saved_averages() const {
  return averages_ && averages_->averaged().samples > 0 ? averages_->save() : "";
}

void Gauges::explain_averages(std::int64_t step, const Monitor& monitor) const {
  if (!averages_ || averages_->averaged().samples > 0) return;
  const std::int64_t first = averages_->next_due(step);
  if (first > total_steps(case_)) {
    monitor.warn(
        fmt::format("The run ends at t = {:g} s, before the averages would start at {:g} s, so "
                    "there will be none.",
                    time_at(case_, total_steps(case_)), time_at(case_, first)));
  } else if (first > first_averaged_step(case_)) {
    monitor.warn(
        fmt::format("The checkpoint holds no averages with this output.average_from and "
                    "output.average_steps, so they start at t = {:g} s.",
                    time_at(case_, first)));
  }
}

Schedule Gauges::averaging() const {
  return [this](std::int64_t step) { return averages_ ? averages_->next_due(step) : never; };
}

std::vector<double> Gauges::loads(const Stepper& stepper, const Primitives& flow) {
  std::vector<double> all = walls_.loads(flow, stepper.ledger(), stepper.step());
  bodies_.add_loads(flow, stepper.step(), all);
  return all;
}

void Gauges::average(const Stepper& stepper, const Primitives& flow) {
  const std::int64_t step = stepper.step();
  if (averages_)
    averages_->add(step, flow, step > 0 ? loads(stepper, flow) : std::vector<double>());
}

void Gauges::finish(const Stepper& stepper, const Primitives& flow, RunResult& run) {
  Measurements& all = run.measurements;
  if (stepper.step() > 0) {
    const std::vector<double> last = loads(stepper, flow);
    const auto mean = averages_ ? averages_->mean_loads() : std::span<const double>();
    all.walls = walls_.profiles(last, mean);
    all.surfaces = bodies_.profiles(last, mean);
    run.summary.bodies = bodies_.summaries(stepper.ledger(), flow, all.probes);
  }
  if (averages_ && averages_->averaged().samples > 0) {
    run.summary.averaged = averages_->averaged();
    all.mean = std::move(*averages_).fields(case_, flow);
  }
  averages_.reset();
  all.lines = line_profiles(case_, flow, all.mean);
  bodies_.blank(flow, all);
  run.summary.sounds = sounds_of(case_, all.probes);
}

double Gauges::bytes_needed(const Case& c) {
  double bytes = c.output.average_from ? Averages::bytes_needed(c) : 0;
  if (records_probes(c)) {
    // The record and the report's copy, with room to grow, and the text of their spectra.
    constexpr double bytes_a_number = 56;
    const std::int64_t rows = total_steps(c) / c.output.probe_steps + 1;
    bytes += bytes_a_number * static_cast<double>(rows) *
             static_cast<double>(blank_probe_record(c).size());
  }
  return bytes;
}

}  // namespace hlbm
