// What linear theory says a run will do: transform the initial departure of (g, q) from the uniform
// flow, apply M(k)ⁿ, and transform back.
#pragma once

#include <complex>
#include <cstdint>
#include <vector>

#include "analysis/prediction/departure.hpp"
#include "analysis/prediction/propagator.hpp"

namespace hlbm {

/// The squared modulus at or below which a Fourier coefficient carries nothing, for a field with
/// this mean square on this many cells. All such coefficients together hold less than 1e-10 of the
/// field's amplitude, or else less than the round-off of the state. A transfer a million times
/// smaller than the field is therefore still right to 1e-4.
double negligible_coefficient(double mean_square, std::size_t cells);

/// `Prediction(model, starting_state(model, flow)).measures(steps)` takes a few milliseconds on
/// 200² cells. Each instant is computed from the start, so it does not depend on earlier calls.
class Prediction {
 public:
  /// It keeps the `most` strongest wavenumbers.
  Prediction(const Model& model, const State& start, std::size_t most = SIZE_MAX);
  /// For any scheme, from the linear part of its start.
  Prediction(const LinearModel& linear, const Primitives& flow);

  /// Infinite if an unstable mode overflows.
  Measures measures(std::int64_t steps) const;

  /// Fills `result`. If an unstable mode overflows it returns false instead.
  bool spectrum(std::int64_t steps, DepartureSpectrum& result) const;

  const FourierTransform& fourier() const { return fourier_; }
  /// How many wavenumbers carry something, of fourier().size().
  std::size_t wavenumbers() const { return indices_.size(); }
  /// The share of the input's amplitude that it has left out to keep no more than `most`.
  double omitted() const { return omitted_; }

 private:
  /// Takes the wavenumbers at which the transformed input carries something.
  void keep(std::span<const FourierField> planes);
  void keep_departure(const Model& model, const Primitives& flow);
  /// Calls visit(index, departure) for each of them after `steps`. Stops and returns false if an
  /// unstable mode overflows.
  template <class Visit>
  bool for_each_mode(std::int64_t steps, Visit visit) const;

  FourierTransform fourier_;
  Propagator propagator_;
  std::size_t most_ = SIZE_MAX;
  double omitted_ = 0;
  std::vector<std::size_t> indices_;
  std::vector<std::complex<double>> start_;
};

}  // namespace hlbm
