// Row kernels: one pass of the physics over some rows of a tile, on SIMD vectors.
#pragma once

#include <cstddef>

#include "common/physics/simd/isa.hpp"
#include "common/physics/step.hpp"
#include "solver/fast/skew.hpp"

namespace hlbm {

/// Rows are whole multiples of this many cells: a cache line of doubles, and the widest vector.
inline constexpr int line_doubles = 8;

/// The distance from one field to the next; see window.hpp. As a constant it costs the kernels no
/// registers. It is an odd number of lines, so that the fields share no cache sets.
inline constexpr int field_spacing = 453 * line_doubles;

/// A row of the state is a run of groups of line_doubles cells. A group holds one line for each
/// of components_of(model), in that order.
inline constexpr int line_of(const Model& m, Component c) {
  if (m.dimensions == 1)
    return c == Component::q ? 3 : c == Component::xx ? 2 : static_cast<int>(c);
  return c == Component::q && !m.stores_all_moments ? 6 : static_cast<int>(c);
}

inline constexpr int group_doubles(const Model& m) {
  return (line_of(m, Component::q) + (m.thermal() ? 1 : 0)) * line_doubles;
}

/// The lines of later rows of the state that a pass prefetches for each group of its own. The
/// passes of a walk together fetch about as much as they use. Those with the most arithmetic do it,
/// since the others already keep the second-level cache busy.
inline constexpr int prefetch_lines(const Model& m, physics::Pass pass) {
  using enum physics::Pass;
  if (pass == collide || pass == collide_kept || pass == collide_for_fluxes || pass == filter) {
    return group_doubles(m) / line_doubles - 3;
  }
  return pass == flow || pass == unfiltered ? 3 : pass == collide_alone ? 2 : 0;
}

/// How far back a population moves in the window when a pass streams and rewrites it in place.
inline constexpr std::ptrdiff_t population_shift(physics::Field f, std::ptrdiff_t columns) {
  const int n = static_cast<int>(f) - static_cast<int>(physics::Field::f0);
  return physics::is_population(f) ? (n / 3 - 1) * columns + line_doubles : 0;
}

/// Rows that follow each other in memory, both in the state and in each field.
struct Rows {
  /// Where a collision streams to; see streamer.hpp.
  struct Streaming {
    double* finished;  ///< the state of the row below, or of this one on D1Q3
    double* resting;   ///< the state of this row
    double* rising;    ///< this row's place in the ring
    double* ring;      ///< two rows of three populations
    double* ring_end;
  };
  double* fields = nullptr;  ///< the first cell of the first field
  double* state = nullptr;
  std::ptrdiff_t columns = 0;        ///< of one row
  std::ptrdiff_t cells = 0;          ///< of all rows
  const double* prefetch = nullptr;  ///< the start of memory that later rows will need
  int streamed = 0;                  ///< see Skew::Stage
  const double* ghosts = nullptr;    ///< for each cell: 1 in the ghost columns, and 0 in the others
  Streaming streaming{};
  RelayStage relay{};
};

/// Returns false if the pass met a flow that is not finite, or not of positive density and
/// temperature. Only the first pass of a step looks. Pass::filter_demand returns false for a
/// demand.
using RowKernel = bool (*)(const Model& model, const Rows& rows);

/// The fastest kernel that does this pass for this model.
HLBM_DECLARE_KERNEL(RowKernel row_kernel(physics::Pass pass, const Model& model))

}  // namespace hlbm
