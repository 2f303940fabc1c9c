// What the vector kernel of Propagator sees: plain arrays, with complex numbers as pairs.
#pragma once

#include <cstddef>
#include <cstdint>

#include "common/physics/simd/isa.hpp"

namespace hlbm {

/// One weight of a stencil. Those of one offset follow each other.
struct StencilEntry {
  int dx, dy, row, column;
  double weight;
};

struct SparseStencil {
  const StencilEntry* entries;
  std::size_t count;
};

struct PropagatorTask {
  SparseStencil start, step, finish;
  int reach;       ///< of any of them
  int inputs;      ///< the columns of start
  int components;  ///< its rows
  std::int64_t steps;
  int vectors;  ///< at each wavenumber; at most 4
  std::size_t wavenumbers;
  const double* k;
  const double* from;
  double* to;
};

HLBM_DECLARE_KERNEL(void propagate(const PropagatorTask& task))

}  // namespace hlbm
