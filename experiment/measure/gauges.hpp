// All that a run measures beside its history: probes, time averages, walls, bodies and lines.
#pragma once

#include <optional>
#include <string>

#include "experiment/measure/averages.hpp"
#include "experiment/measure/body_gauges.hpp"
#include "experiment/measure/walls.hpp"
#include "solver/schedule.hpp"

namespace hlbm {

class Gauges {
 public:
  /// `c` must outlive it.
  explicit Gauges(const Case& c);

  /// Goes on with saved averages, as Averages::restore does.
  void restore_averages(std::string_view saved);
  /// Empty if there are none yet.
  std::string saved_averages() const;
  /// Tells the user if the averages cannot start where the case asks, in a run that starts here.
  void explain_averages(std::int64_t step, const Monitor& monitor) const;

  const BodyScales& bodies() const { return bodies_.scales(); }

  Schedule averaging() const;
  /// `flow` is that of the stepper.
  void average(const Stepper& stepper, const Primitives& flow);

  /// Fills in the measurements but for the probes' record, and their part of the summary.
  void finish(const Stepper& stepper, const Primitives& flow, RunResult& run);

  /// The most memory that the measurements of a run take.
  static double bytes_needed(const Case& c);

 private:
  /// Those of the walls, and then those of the bodies.
  std::vector<double> loads(const Stepper& stepper, const Primitives& flow);

  const Case& case_;
  Walls walls_;
  BodyGauges bodies_;
  std::optional<Averages> averages_;
};

}  // namespace hlbm
