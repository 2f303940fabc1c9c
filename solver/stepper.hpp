// The fast path: a threaded, vectorised walk that advances a grid in place.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "common/physics/state.hpp"
#include "hlbm/simulation.hpp"
#include "solver/body/account.hpp"
#include "solver/fast/options.hpp"

namespace hlbm {

/// The flow at some nodes: a column for each node, and a row for each step that was kept.
struct Tapped {
  std::int64_t first_step = 0;
  Primitives flow;
  std::vector<BodyAccount> bodies{};  ///< at those steps: by row, and then by body
};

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

  /// Goes on from another state of the same grid.
  void restart(const State& state, std::int64_t step);

  std::int64_t step() const;
  State state() const;
  /// Fills `flow` with the current fields, reusing its memory.
  void read(Primitives& flow) const;
  /// Keeps the flow at these nodes at each multiple of `stride`, from the present step on. It does
  /// so without stopping, but a walk then takes no more steps than that.
  void tap(std::vector<std::size_t> nodes, std::int64_t stride);
  /// What it has kept since the last call.
  Tapped take_tapped();
  /// What has crossed the boundaries. body_accounts() reads the bodies' part.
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
