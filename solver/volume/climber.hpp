// One thread's walk up a tile of a slab, doing every pass of a plan on the way.
#pragma once

#include "solver/fast/ghost_marks.hpp"
#include "solver/step/rim.hpp"
#include "solver/volume/rings.hpp"
#include "solver/volume/slabs.hpp"

namespace hlbm {

/// A plan, with the size of its tiles and the storage of their fields.
struct Climb {
  Climb(Plan walk, const SlabLayout& layout, bool bounded, const StepperOptions& options,
        int threads);

  Plan plan;
  int bands;   ///< of rows, into which it cuts a slab
  int pieces;  ///< along z, so that each thread has some tiles
  Rings rings;
};

/// What a walk has seen.
struct Sighting {
  bool healthy = true;  ///< the states that its steps started from
  bool needs_filter = false;
};

class Climber {
 public:
  /// `rim` is null for a periodic grid without a force. `doubles` is the most that any Rings take.
  Climber(const Model& model, const Slabs& slabs, Rim<>* rim, std::size_t doubles);

  /// Takes a tile of a slab through a walk, into Slabs::next_memory.
  Sighting walk(const Climb& climb, std::size_t slab, int tile, bool wraps_rows);

  /// Computes the flow of a row by the first kernel of a climb, for field() to read. Returns
  /// whether it is healthy.
  bool look(const Climb& climb, std::size_t slab, int j, int k);
  /// The slab's own columns of a field of the row last looked at.
  const double* field(const Climb& climb, physics::Field f) const;

 private:
  Model model_;
  const Slabs* slabs_;
  Rim<>* rim_;
  Buffer fields_;
  GhostMarks ghost_marks_;
};

}  // namespace hlbm
