// Carries Fourier coefficients over any number of linear steps, at the cost of its logarithm.
#pragma once

#include <complex>
#include <cstdint>
#include <span>
#include <vector>

#include "analysis/linear_model.hpp"
#include "analysis/prediction/departure.hpp"
#include "analysis/prediction/propagator_kernel.hpp"

namespace hlbm {

class Propagator {
 public:
  enum class Input {
    state,      ///< departures of the step's components
    departure,  ///< the variables of a Departure, from which a run starts as it does from any flow
  };

  Propagator(const LinearModel& linear, Input input, Isa isa = best_isa());

  /// The length of one input vector.
  int inputs() const { return inputs_; }
  /// How many variables of a result the flow has.
  int outputs() const { return outputs_; }

  /// The departure that each input vector has become after `steps`. `from` holds up to five vectors
  /// for each wavenumber in turn. Where an unstable mode overflows, the result is not finite. It
  /// does not depend on the number of threads.
  std::vector<ChuVector> apply(std::span<const Wavenumber> k,
                               std::span<const std::complex<double>> from,
                               std::int64_t steps) const;

 private:
  std::vector<StencilEntry> start_, step_, finish_;
  int components_;
  int outputs_;
  int inputs_;
  int reach_;
  Isa isa_;
};

}  // namespace hlbm
