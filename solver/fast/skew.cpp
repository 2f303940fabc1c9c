#include "solver/fast/skew.hpp"

#include <algorithm>
#include <stdexcept>

namespace hlbm {

Skew skew_of(const std::vector<TracedPass>& passes, int axis, bool fuses_streaming) {
  using physics::pass;
  Skew skew;
  skew.axis = axis;
  int state_lag = 0;  // Of the passes so far that write the state.
  for (const TracedPass& traced : passes) {
    Skew::Stage stage{traced, Job::pass, traced.reads_state ? state_lag : 0};
    for (const TracedPass::Read& read : traced.reads) {
      const Skew::Stage& writer = skew.stages[read.writer];
      stage.lag = std::max(stage.lag, writer.lag + read.at[axis]);
    }
    for (const TracedPass::Read& read : traced.reads) {
      skew.trailing_rows = std::max(skew.trailing_rows, stage.lag - read.at[axis]);
    }
    if (traced.writes_state) state_lag = std::max(state_lag, stage.lag);
    skew.longest_lag = std::max(skew.longest_lag, stage.lag);
    if (std::max(stage.lag, std::ranges::max(traced.margin.parts)) > ghost_cells) {
      throw std::logic_error("the step reaches beyond the fast path's ghost cells");
    }
    skew.stages.push_back(stage);
  }
  const auto stage_of = [&](int wanted) {
    return std::ranges::find(skew.stages, wanted, &TracedPass::pass);
  };
  if (const auto stream = stage_of(pass<physics::Stream>);
      fuses_streaming && stream != skew.stages.end()) {
    stage_of(pass<physics::Collide>)->job = Job::streaming_collision;
    for (const TracedPass::Read& read : stream->reads)
      std::erase(skew.stages[read.writer].writes, read.slot);
    skew.stages.erase(stream);
  }
  for (const Skew::Stage& stage : skew.stages) {
    for (const int slot : stage.writes) skew.written[slot] = true;
  }
  return skew;
}

Skew relayed_skew(const TracedPass& collision, int axis, int steps) {
  const int rows_a_step = collision.margin[axis];
  Skew skew{.stages = {},
            .longest_lag = steps * rows_a_step,
            .trailing_rows = 2 * steps * rows_a_step,
            .axis = axis};
  for (int n = 0; n <= steps; ++n) {
    skew.stages.push_back({collision, Job::relay, n * rows_a_step, {n > 0, n < steps}, n});
    skew.stages.back().margin = (steps - n) * collision.margin;
  }
  for (const int slot : collision.writes) skew.written[slot] = true;
  return skew;
}

}  // namespace hlbm
