// What the vector kernel of Propagator sees: plain arrays, with complex numbers as pairs.
#pragma once

#include <cstddef>
#include <cstdint>

#include "common/physics/simd/isa.hpp"

namespace hlbm {

/// One weight of a stencil. Those of one offset follow each other.
struct StencilEntry {
  int dx, dy, dz, row, column;
  double weight;
};

struct SparseStencil {
  const StencilEntry* entries;
  std::size_t count;
};

/// The most vectors at a wavenumber, and the length of each result.
inline constexpr int propagated_width = 5;

struct PropagatorTask {
  SparseStencil start, step, finish;
  int reach;       ///< of any of them
  int inputs;      ///< the columns of start
  int components;  ///< its rows
  int outputs;     ///< the rows of finish; the rest of each result is not written
  std::int64_t steps;
  int vectors;  ///< at each wavenumber
  std::size_t wavenumbers;
  const double* k;  ///< three numbers for each
  const double* from;
  double* to;
};

HLBM_DECLARE_KERNEL(void propagate(const PropagatorTask& task))

}  // namespace hlbm
