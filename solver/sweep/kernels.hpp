// Row kernels: one pass of the physics over one row of a tile, on SIMD vectors.
#pragma once

#include <array>
#include <cstddef>

#include "common/physics/step.hpp"
#include "common/simd/isa.hpp"

namespace hlbm {

/// Rows are whole multiples of this many doubles: a cache line, and the widest vector.
inline constexpr int line_doubles = 8;

/// Where each field of one row starts.
using FieldRow = std::array<double*, physics::field_count>;
/// How far each component's plane is from the start of a row of the state.
using PlaneOffsets = std::array<std::ptrdiff_t, max_components>;

struct Row {
  const FieldRow* fields;  ///< fields[dy] is the row dy above this one
  double* state;
  const PlaneOffsets* planes;
  int columns;
  const double* prefetch;  ///< the start of memory that a later row will need
  int prefetch_lines;      ///< how much of it to fetch for each line of this row
};

/// Returns false if the pass met a flow that is not finite, or not of positive density and
/// temperature. Only Pass::flow looks.
using RowKernel = bool (*)(const Model& model, const Row& row);

/// The fastest kernel that does this pass for this model.
HLBM_DECLARE_KERNEL(RowKernel row_kernel(physics::Pass pass, const Model& model))

}  // namespace hlbm
