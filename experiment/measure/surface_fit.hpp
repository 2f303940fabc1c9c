// The gas at a point of a surface, from a quadratic that is fitted to the nodes before it.
#pragma once

#include <vector>

#include "common/case/body/marks.hpp"

namespace hlbm {

/// The weights of one node.
struct FitTerm {
  std::size_t node = 0;
  double value = 0;  ///< in the value at the surface
  /// Of its departure from a known value at the surface, in the gradient there, for each cell.
  std::array<double, 3> gradient{};
};

std::vector<FitTerm> surface_fit(const geometry::Region& region, const geometry::Marks& marks,
                                 const geometry::Foot& foot);

}  // namespace hlbm
