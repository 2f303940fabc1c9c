// The planes of nodes that frames and pictures show of a volume.
#pragma once

#include <array>
#include <optional>
#include <vector>

#include "common/case/places.hpp"
#include "common/io/vtk/vtk.hpp"

namespace hlbm {

/// The nodes with one index along an axis, in the order of Extent::layer. The default is the whole
/// of a grid with one or two dimensions.
struct Slice {
  int axis = 2;
  int index = 0;

  /// The two axes that lie in it, in order.
  std::array<int, 2> axes() const { return {axis == 0 ? 1 : 0, axis == 2 ? 1 : 2}; }
};

/// The nodes nearest to the case's slice across this axis, or else those in the middle.
Slice slice_of(const Case& c, int axis = 2);

/// A field of the whole grid, on the nodes of a slice.
ValueSource on_slice(const Extent& extent, const Slice& slice, ValueSource whole);

/// The coordinate of each node along an axis, in m.
std::vector<double> nodes_along(const Case& c, int axis);

/// Where the nodes of the whole grid are, or those of a slice.
ImageGrid image_grid(const Case& c, const std::optional<Slice>& slice = {});

}  // namespace hlbm
