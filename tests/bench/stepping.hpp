// Timing the solver on a machine whose speed drifts.
#pragma once

#include <functional>
#include <vector>

#include "solver/boundary/surroundings.hpp"
#include "solver/stepper.hpp"

namespace hlbm::bench {

/// A grid with smooth waves of 1% in every field, ready to be timed.
class Stepping {
 public:
  Stepping(const Scheme& scheme, int nx, int ny, int threads);
  Stepping(const Model& model, const State& start, int threads,
           const Surroundings& surroundings = {});

  /// Times one short run, in millions of cell updates a second.
  double mlups();

  /// The usual `tau` lets the paper's unstable classes last for the measurement. It costs nothing.
  static Model model_of(const Scheme& scheme, double tau = 0.3);
  static State waves(const Model& model, int nx, int ny, int nz = 1);

 private:
  Stepper stepper_;
  double cells_;
};

/// Calls each in turn, several times over, and returns the median result of each. Taking turns
/// exposes all alike to whatever else the host is doing, so their ratios hold.
std::vector<double> median_of_turns(const std::vector<std::function<double()>>& rates,
                                    int turns = 15);

}  // namespace hlbm::bench
