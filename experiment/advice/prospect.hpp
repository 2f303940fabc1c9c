// All that can be known of a case's flow before its run, whatever scheme is then to carry it.
#pragma once

#include <optional>

#include "experiment/advice/forecast.hpp"
#include "experiment/run/outlook.hpp"

namespace hlbm {

/// Each question is for a case that differs from the given one in its scheme alone.
class Prospect {
 public:
  /// The preset, θ and σ of the case may be `automatic`.
  explicit Prospect(const Case& given, const Effort& effort = {});
  Prospect(const Case& given, ShownFlow shown, Effort effort = {});

  /// The initial field in the lattice units of this case, on the grid of ShownFlow.
  Primitives flow(const Case& c) const;
  /// The states of the initial field, and those that its jumps and sides will make.
  const LocalStability& start() const { return start_; }
  /// Those, and the extremes of a forecast, which is made on the first call.
  const LocalStability& course() const;

  /// The largest departure of the initial field from the mean flow.
  double amplitude() const { return amplitude_; }
  /// Whether the analysis of the mean flow covers the run, so that no short run is needed.
  bool is_linear() const;
  /// Whether the initial field has a contact.
  bool has_jumps() const;
  /// Whether it has or will have shocks.
  bool has_shocks() const;

  /// Empty if the flow is linear, or its grid too large to try.
  std::optional<Trial> trial(const Case& c) const;

 private:
  Case given_;
  ShownFlow shown_;
  Effort effort_;
  LocalStability start_;
  double amplitude_ = 0;
  mutable std::optional<LocalStability> course_;
  mutable bool forecasts_shocks_ = false;
};

}  // namespace hlbm
