// How the passes of one step are skewed so that a single walk down the rows does them all.
//
// When the first pass is at row r, each other pass is `lag` rows behind, just far enough that the
// rows it reads are done. A field then lives for a few rows, in a window that stays in cache.
// In a volume, the rows of this file are planes. The skew follows from the trace of the passes.
#pragma once

#include <array>
#include <vector>

#include "solver/step/traced_pass.hpp"

namespace hlbm {

/// The farthest that one step may look, and so the ghost columns on each side of a tile.
inline constexpr int ghost_cells = 4;
/// The most that Skew::trailing_rows can be.
inline constexpr int most_trailing_rows = 2 * ghost_cells;

/// What the kernel of a stage does.
enum class Job {
  pass,
  streaming_collision,  ///< Collide and Stream at once; see streamer.hpp
  relay,                ///< Stream, and then PublishFlow and Collide of the next step
  filter_survey,        ///< looks whether any cell of the new state needs the filter
};

/// The first relay of a walk reads the state and does not stream, and the last writes the state and
/// does not collide.
struct RelayStage {
  bool streams = false;  ///< the populations of the step before
  bool collides = false;
};

struct Skew {
  struct Stage : TracedPass {
    Job job = Job::pass;
    int lag = 0;
    RelayStage relay{};
    int streamed = 0;  ///< how often the walk has streamed the stored populations, after this pass
  };
  std::vector<Stage> stages;
  int longest_lag = 0;    ///< this far behind the first pass, a row is finished
  int trailing_rows = 0;  ///< this far behind the first pass, fields are still read
  std::array<bool, physics::slot_count> written{};  ///< the slots in use

  int axis = 1;  ///< along which the walk goes

  int halo_rows() const { return stages.front().margin[axis]; }
};

/// For a walk of these passes, in which the collision may do the streaming too. Throws
/// std::logic_error if they reach beyond the ghost cells.
Skew skew_of(const std::vector<TracedPass>& passes, int axis, bool fuses_streaming);

/// For a walk of several steps that each reach one cell, by streaming alone. The ghost cells last
/// for all of them, and the state makes no trip through memory in between.
Skew relayed_skew(const TracedPass& collision, int axis, int steps);

}  // namespace hlbm
