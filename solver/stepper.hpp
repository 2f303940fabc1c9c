// The fast path: a threaded, vectorised walk that advances a grid in place.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>

#include "common/physics/state.hpp"
#include "hlbm/simulation.hpp"
#include "solver/fast/options.hpp"

namespace hlbm {

class Ledger;
class Surroundings;

/// Results are bit-identical for any number of threads and any way of splitting the steps among
/// calls, and a stepper built from state() goes on exactly as this one would.
class Stepper {
 public:
  Stepper(const Model& model, const State& state, std::int64_t step = 0,
          const StepperOptions& options = {});
  Stepper(const Model& model, const Surroundings& surroundings, const State& state,
          std::int64_t step = 0, const StepperOptions& options = {});
  Stepper(Stepper&&) noexcept;
  Stepper& operator=(Stepper&&) noexcept;
  ~Stepper();

  /// Takes `steps` steps, checking every cell at each. On divergence it returns the first bad step
  /// and leaves the stepper at the last good one. It takes fewer steps if `stop` says so.
  std::optional<Divergence> advance(std::int64_t steps, const StopRequest& stop = {});

  std::int64_t step() const;
  State state() const;
  /// Fills `flow` with the current fields, reusing its memory.
  void read(Primitives& flow) const;
  /// What has crossed the boundaries.
  const Ledger& ledger() const;

  /// The threads in use, which a small grid limits.
  int threads() const;
  /// How many of them work at present. It is fewer while other programs take some of the cores.
  int working_threads() const;

  /// The most memory that a stepper for this case takes, with that of its surroundings.
  static double bytes_needed(const Case& c);

 private:
  struct Impl;
  std::unique_ptr<Impl> impl_;
};

}  // namespace hlbm
