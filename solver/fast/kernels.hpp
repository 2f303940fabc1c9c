// Row kernels: one pass of the physics over some rows of a tile, on SIMD vectors.
#pragma once

#include <cstddef>

#include "common/physics/simd/isa.hpp"
#include "solver/fast/skew.hpp"
#include "solver/step/patch.hpp"

namespace hlbm {

/// Rows are whole multiples of this many cells: a cache line of doubles, and the widest vector.
inline constexpr int line_doubles = 8;

/// The distance from one field to the next; see window.hpp. As a constant it costs the kernels no
/// registers. It is an odd number of lines, so that the fields share no cache sets.
inline constexpr int field_spacing = 453 * line_doubles;

/// A row of the state is a run of groups of line_doubles cells. A group holds one line for each
/// of components_of(model), in that order.
template <class L>
constexpr int group_doubles(const Model& m) {
  return (physics::plane_of<L>(m, Component::q) + (m.thermal() ? 1 : 0)) * line_doubles;
}

/// How far back a population moves in the window when a relay streams and rewrites it in place.
inline constexpr std::ptrdiff_t population_shift(int cy, std::ptrdiff_t columns) {
  return cy * columns + line_doubles;
}

/// Whether the collision can stream its own results; see streamer.hpp. AVX2 has too few registers
/// for that, and is quicker with a pass that streams.
inline constexpr bool fuses_streaming(Isa isa) { return isa != Isa::avx2; }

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
  int streamed = 0;                  ///< for a relay, see Skew::Stage
  const double* ghosts = nullptr;    ///< see GhostMarks
  Streaming streaming{};
  RelayStage relay{};
  /// In a volume, where each field of these rows lies from `fields`, and where their new state
  /// goes.
  const SlotOffsets *to_read = nullptr, *to_write = nullptr;
  double* next_state = nullptr;
};

/// What a kernel has seen of its rows.
struct Outcome {
  /// No flow was not finite, or not of positive density and temperature. The first pass looks.
  bool healthy = true;
  bool needs_filter = false;  ///< Job::filter_survey looks
  const double* prefetched;   ///< the end of what it has fetched for later rows
};

using RowKernel = Outcome (*)(const Model& model, const Rows& rows);

/// The fastest kernel that does this job for this model, on a line or a plane and in a volume.
HLBM_DECLARE_KERNEL(RowKernel row_kernel(int pass, Job job, const Model& model))
HLBM_DECLARE_KERNEL(RowKernel volume_kernel(int pass, Job job, const Model& model))

}  // namespace hlbm
