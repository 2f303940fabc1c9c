// The parts of bodies, and the gaps between them, that are thinner than a cell.
#pragma once

#include <vector>

#include "common/case/body/marks.hpp"

namespace hlbm::geometry {

/// In cells.
struct Sliver {
  int body = 0;
  bool solid = true;  ///< or else a gap
  Vector thinnest{};
  double width = 0;  ///< there; 0 if it is too thin to be measured
  double length = 0;
  bool is_tip = false;  ///< it is only the end of a wedge, such as a trailing edge
};

/// The longest first.
std::vector<Sliver> slivers_of(const Region& region, const Marks& marks);

}  // namespace hlbm::geometry
