// Linear theory for a bounded or forced run that starts as a weak disturbance of a steady flow.
#pragma once

#include <array>
#include <atomic>
#include <cstdint>
#include <future>
#include <memory>
#include <vector>

#include "experiment/whole/problem.hpp"
#include "hlbm/run.hpp"

namespace hlbm {

class LinearisedRun {
 public:
  /// In the order of Disturbance, and in its units.
  using Planes = std::array<std::vector<double>, 4>;

  /// Null if the run is no such disturbance, or too large to be made twice.
  static std::unique_ptr<LinearisedRun> of(const Case& c, const State& initial);
  LinearisedRun(const Case& c, State steady, const State& initial);
  ~LinearisedRun() { abandoned_ = true; }

  /// What one would hold, if the case may get one. The basis of GMRES is left out.
  static double bytes_needed(const Case& c);

  /// The departure of a flow from the steady one.
  Planes measured(const Primitives& flow) const;
  /// At any step but an earlier one than before. It depends on that step alone.
  Planes predicted(std::int64_t step);
  /// Two runs side by side make better use of the threads than each does of them all. These are
  /// the ones that it takes for itself; 0 if it takes turns with the run.
  int own_threads() const { return own_threads_; }
  /// Starts on predicted(step) with those. Another step may still be asked for in its place.
  void run_ahead(std::int64_t step);
  Disturbance compare(const Primitives& flow, std::int64_t step);

 private:
  struct Course {
    std::int64_t step = 1;
    std::vector<double> departure{};
    Planes planes{};  ///< at the step that was asked for, which may lie a little further on
  };

  Course gone_on_to(std::int64_t step);

  int own_threads_;
  whole::Problem problem_;
  whole::Advance advance_;
  Primitives steady_;
  Planes initial_;
  Course course_;
  std::atomic<bool> abandoned_ = false;
  std::int64_t awaited_step_ = 0;
  std::future<Course> ahead_;  ///< last, since its end waits for work that uses the rest
};

/// What one unit of each field of a Disturbance is in SI.
std::array<double, 4> disturbance_units(const Case& c);

/// Summary::disturbance_error
std::optional<std::array<double, 4>> disturbance_error(const std::vector<Sample>& history);

}  // namespace hlbm
