// The in-situ diagnostics: measures a run at one step, and sets linear theory beside it.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <vector>

#include "analysis/modes/modes.hpp"
#include "analysis/prediction/transfer.hpp"
#include "common/case/places.hpp"
#include "experiment/measure/body_scales.hpp"
#include "experiment/run/linearised_run.hpp"
#include "experiment/run/readings.hpp"
#include "experiment/run/statistics.hpp"
#include "solver/stepper.hpp"

namespace hlbm {

/// What it reports for a step depends on that step's state and the initial one alone, so a resumed
/// run writes the same rows.
class Sampler {
 public:
  /// `bodies` must outlive it.
  Sampler(const Case& c, const State& initial, const BodyScales& bodies);

  /// Turns to the stepper's current state, which all of the following then describe.
  void look(const Stepper& stepper);

  std::int64_t step() const { return step_; }
  const Primitives& flow() const { return flow_; }
  /// Null without a prediction, and once an unstable mode has overflowed.
  const Departure* predicted();
  /// Needs a periodic grid, and output.diagnostics or output.wave_fields.
  Departure part(Wave wave);

  /// Null unless the run is a weak disturbance of a steady flow with sides or a force.
  LinearisedRun* linearised() { return linearised_.get(); }

  /// Summary::initial_energy; NaN for an athermal scheme.
  double initial_energy() const { return 1 + conserved_[3]; }

  void add_rows(RunResult& run);
  /// Fills in the measures and the transfers.
  void summarise(Summary& summary);

  /// Frees what can be computed again, to make room for a copy of the state. A volume gives up its
  /// flow() too, until the next look().
  void release();

  /// The most memory that one holds, with the rows that it adds.
  static double bytes_needed(const Case& c);
  /// The part of that which release() frees.
  static double bytes_released(const Case& c);

 private:
  struct Side {
    std::int64_t step = -1;  ///< that the rest belongs to
    bool exists = false;
    Statistics statistics;
    std::optional<WaveEnergies> waves;
  };

  void start_prediction(const State& initial);
  void measure();
  /// Brings predicted_ and difference_ up to date.
  void compare();
  FlowStatistics statistics_of(const Side& side) const;
  LocalGrowth growth() const;

  Case case_;
  Model model_;
  WaveBasis basis_;
  ModeAnalysis analysis_;
  std::optional<FourierTransform> fourier_;
  std::optional<Prediction> prediction_;
  std::optional<WaveContent> content_;
  std::unique_ptr<LinearisedRun> linearised_;
  const BodyScales& bodies_;
  std::array<double, 5> conserved_{};

  std::int64_t step_ = -1;
  Primitives flow_;
  Accounts accounts_{};
  std::vector<BodyAccount> body_accounts_;
  DepartureSpectrum scratch_;
  Departure theory_;
  std::int64_t theory_step_ = -1;  ///< that `theory_` belongs to; it is empty after an overflow
  Side measured_, predicted_;
  Measures difference_;
};

}  // namespace hlbm
