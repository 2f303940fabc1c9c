// Tells when a flow has stopped changing.
#pragma once

#include <cstdint>

#include "common/io/packet.hpp"
#include "common/physics/numbers.hpp"
#include "solver/schedule.hpp"

namespace hlbm {

class SteadyWatch {
 public:
  /// It is even, since a lattice keeps a faint mode that flips its sign at each step.
  static constexpr std::int64_t interval = 100;

  explicit SteadyWatch(const Case& c);

  /// When to call look(); never without time.steady.
  Schedule schedule() const { return multiples_of(tolerance_ > 0 ? interval : 0); }
  void look(std::int64_t step, const Primitives& flow);
  /// Takes the change that a look found at this step, which may be that of an earlier run.
  void record(std::int64_t step, double change);

  /// What it remembers of its last look.
  void save(PacketWriter& out) const;
  void restore(PacketReader& in, const State& state);

  /// The largest change at any node between the last two looks: of the velocity over the mean speed
  /// of sound, or of the density or temperature over its mean. NaN before there are two, and while
  /// a flow that has stopped changing waits for a boundary to change.
  double change() const { return change_; }
  bool steady() const { return change_ < tolerance_; }

 private:
  Model model_;
  double tolerance_;
  std::int64_t settled_;  ///< the step from which no boundary changes
  double change_ = not_a_number;
  std::int64_t step_ = -1;
  Primitives last_;
};

}  // namespace hlbm
