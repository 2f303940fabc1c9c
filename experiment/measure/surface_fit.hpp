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

/// The nodes that a fit takes, by their distances in cells.
struct FitReach {
  double radius = 3.2;
  double distrusted = 0;  ///< those that are nearer to the surface count for less
};

/// The pressure of the nodes next to a no-slip wall is less accurate than that further out. With
/// this reach, a cylinder's pressure changes least when the grid is refined.
inline constexpr FitReach wall_pressure_reach{4.5, 1.5};

std::vector<FitTerm> surface_fit(const geometry::Region& region, const geometry::Marks& marks,
                                 const geometry::Foot& foot, const FitReach& reach = {});

}  // namespace hlbm
