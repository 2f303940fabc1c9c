// What a stepper asks of a threaded, vectorised grid.
#pragma once

#include <cstdint>
#include <optional>

#include "common/physics/state.hpp"
#include "solver/fast/options.hpp"
#include "solver/fast/taps.hpp"

namespace hlbm {

class Ledger;

class FastPath {
 public:
  FastPath() = default;
  FastPath(const FastPath&) = delete;
  FastPath& operator=(const FastPath&) = delete;
  virtual ~FastPath() = default;

  virtual int threads() const = 0;
  /// How many of them work; see team.hpp.
  virtual int working_threads() const = 0;
  virtual const Ledger& ledger() const = 0;

  /// `step` gives the time of the boundaries.
  virtual void load(const State& state, std::int64_t step) = 0;
  /// `state` must have the right size.
  virtual void save(State& state) const = 0;
  /// `flow` must have the right size, and hold the values that the model keeps constant.
  virtual void read(Primitives& flow) = 0;

  Taps& taps() { return taps_; }
  /// Adds a row to them, if one is due at this step. run() does so after each walk.
  virtual void serve_taps() = 0;

  /// Takes `steps` steps, or fewer if `stop` says so, and returns how many. If it meets an
  /// unhealthy state, the last one included, it returns nothing and may have taken any number of
  /// them.
  virtual std::optional<std::int64_t> run(std::int64_t steps, const StopRequest& stop) = 0;

 protected:
  Taps taps_;
};

}  // namespace hlbm
