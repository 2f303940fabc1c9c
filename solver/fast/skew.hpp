// How the passes of one step are skewed so that a single walk down the rows does them all.
//
// When the first pass is at row r, each other pass is `lag` rows behind, just far enough that the
// rows it reads are done. A field then lives for a few rows, in a window that stays in cache.
// The skew is found by tracing what the physics reads and writes, so new physics needs no entry
// here.
#pragma once

#include <array>
#include <vector>

#include "common/physics/simd/isa.hpp"
#include "common/physics/step.hpp"

namespace hlbm {

/// The farthest that one step may look, and so the ghost columns on each side of a tile.
inline constexpr int ghost_cells = 4;
/// The most that Skew::trailing_rows can be.
inline constexpr int most_trailing_rows = 2 * ghost_cells;

/// Whether the collision streams its own results; see streamer.hpp. AVX2 has too few registers for
/// that, and is quicker with a pass that streams.
inline constexpr bool fuses_streaming(Isa isa) { return isa != Isa::avx2; }

/// What a stage of Pass::collide_alone does. The first of a walk reads the state and does not
/// stream, and the last writes the state and does not collide.
struct RelayStage {
  bool streams = false;  ///< the populations of the step before
  bool collides = false;
};

struct Skew {
  struct Stage {
    physics::Pass pass;
    int lag = 0;
    int margin = 0;  ///< the rows beyond each end of a band that later passes need of this one
    bool streams = false;
    RelayStage relay{};
    int streamed = 0;  ///< how often the walk has streamed the stored populations, after this pass
  };
  std::vector<Stage> stages;
  int longest_lag = 0;    ///< this far behind the first pass, a row is finished
  int trailing_rows = 0;  ///< this far behind the first pass, fields are still read
  std::array<bool, physics::field_count> written{};  ///< the fields in use

  int halo_rows() const { return stages.front().margin; }
};

/// The most steps that one walk takes. A model that collides alone reaches one cell a step, so the
/// ghost cells last for several, in which its state makes no trip through memory.
inline int steps_a_walk(const Model& model) {
  return physics::collides_alone(model) && model.filter == 0 ? ghost_cells : 1;
}

/// For a walk of these passes. Throws std::logic_error if one reads a field that no pass before it
/// wrote, or if together they reach beyond the ghost cells.
Skew traced_skew(const Model& model, const std::vector<physics::Pass>& passes, Isa isa);

/// For a walk of `steps` steps, at most steps_a_walk(model), without the filter.
Skew skew_of(const Model& model, Isa isa, int steps);

}  // namespace hlbm
