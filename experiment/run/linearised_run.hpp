// Linear theory for a bounded or forced run that starts as a weak disturbance of a steady flow.
#pragma once

#include <array>
#include <cstdint>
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

  /// What one would hold, if the case may get one. The basis of GMRES is left out.
  static double bytes_needed(const Case& c);

  /// The departure of a flow from the steady one.
  Planes measured(const Primitives& flow) const;
  /// At any step but an earlier one than before. It depends on that step alone.
  Planes predicted(std::int64_t step);
  Disturbance compare(const Primitives& flow, std::int64_t step);

 private:
  whole::Problem problem_;
  whole::Advance advance_;
  Primitives steady_;
  Planes initial_;
  std::int64_t step_ = 1;
  std::vector<double> departure_;
};

/// What one unit of each field of a Disturbance is in SI.
std::array<double, 4> disturbance_units(const Case& c);

/// Summary::disturbance_error
std::optional<std::array<double, 4>> disturbance_error(const std::vector<Sample>& history);

}  // namespace hlbm
