// Row kernels: one pass of the physics over one row of a tile, on SIMD vectors.
#pragma once

#include <array>
#include <cstddef>

#include "common/physics/step.hpp"
#include "common/simd/isa.hpp"

namespace hlbm {

/// Rows are whole multiples of this many cells: a cache line of doubles, and the widest vector.
inline constexpr int line_doubles = 8;

/// The distance between two rows of a field. As a constant it costs the kernels no registers. It is
/// an odd number of lines, so that rows share no cache sets, and it bounds the width of a tile.
inline constexpr int field_stride = 35 * line_doubles;

/// A row of the state is a run of groups of line_doubles cells. A group holds one line for each
/// of components_of(model), in that order.
inline constexpr int line_of(const Model& m, Component c) {
  if (m.dimensions == 1)
    return c == Component::q ? 3 : c == Component::xx ? 2 : static_cast<int>(c);
  return c == Component::q && m.collision != Collision::bgk ? 6 : static_cast<int>(c);
}

inline constexpr int group_doubles(const Model& m) {
  return (line_of(m, Component::q) + (m.thermal() ? 1 : 0)) * line_doubles;
}

/// The populations are the last of the fields, and form a set with a fixed layout, so that one
/// register addresses all nine. One that moves down lives for a row, and one that moves up for
/// three.
inline constexpr int first_population = static_cast<int>(physics::Field::f0);
inline constexpr int population_set_rows = 18;

/// From the newest row of the first population of a set to that of population n.
inline constexpr std::ptrdiff_t population_offset(int n) {
  constexpr std::ptrdiff_t rows[] = {0, 1, 2, 4, 6, 8, 11, 14, 17};
  return rows[n] * field_stride;
}

/// The lines of a later row of the state that a pass prefetches for each group of its own, so that
/// memory is busy all through the step. The passes of a step together fetch about one row.
inline constexpr int prefetch_lines(physics::Pass pass) {
  using enum physics::Pass;
  return pass == collide || pass == collide_alone || pass == upwind || pass == muscl ? 2 : 1;
}

struct Row {
  /// Rows laid out like the state, through which the collision streams.
  struct Streaming {
    double* finished;  ///< takes the new moments of the row below, or of this one on D1Q3
    double* resting;   ///< the populations of the row below that stay in it
    double* rising;    ///< those of the row below that one that move up
  };
  double* window = nullptr;  ///< this row of field f starts at window + (*field_offsets)[f]
  const std::array<std::ptrdiff_t, first_population>* field_offsets = nullptr;
  double* state = nullptr;
  std::ptrdiff_t columns = 0;
  const double* prefetch = nullptr;  ///< the start of memory that a later row will need
  double* arriving = nullptr;        ///< this row of the set of populations that the pass reads
  double* leaving = nullptr;         ///< and of the set that it writes
  const double* ghosts = nullptr;    ///< 1 in the ghost columns, and 0 in the others
  Streaming streaming{};
};

/// Returns false if the pass met a flow that is not finite, or not of positive density and
/// temperature. Only the first pass of a step looks.
using RowKernel = bool (*)(const Model& model, const Row& row);

/// The fastest kernel that does this pass for this model.
HLBM_DECLARE_KERNEL(RowKernel row_kernel(physics::Pass pass, const Model& model))

/// For a model that collides alone: the streaming of one step, and the collision of the next.
HLBM_DECLARE_KERNEL(RowKernel relay_kernel(const Model& model))

}  // namespace hlbm
