#include "common/case/slices.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace hlbm {

Slice slice_of(const Case& c, int axis) {
  const int nodes = extent_of(c.grid)[axis];
  const std::optional<double> place = slice_across(c, axis);
  if (!place) return {axis, nodes / 2};
  const double cells = (*place - position_of(c, NodeIndex{})[axis]) * c.grid.nx / c.grid.length;
  const int nearest = std::max(static_cast<int>(std::lround(cells)), 0);
  return {axis, bounded_axes(c)[axis] ? std::min(nearest, nodes - 1) : nearest % nodes};
}

ValueSource on_slice(const Extent& extent, const Slice& slice, ValueSource whole) {
  if (!whole) return {};
  return [=, whole = std::move(whole)](std::size_t first, std::span<double> values) {
    // So many nodes of the slice follow each other in the grid as well.
    const std::size_t run = extent.stride(slice.axis);
    for (std::size_t n = first; n < first + values.size();) {
      const std::size_t count = std::min(run - n % run, first + values.size() - n);
      whole((n / run * extent[slice.axis] + slice.index) * run + n % run,
            values.subspan(n - first, count));
      n += count;
    }
  };
}

std::vector<double> nodes_along(const Case& c, int axis) {
  std::vector<double> places;
  for (NodeIndex node{}; node[axis] < extent_of(c.grid)[axis]; ++node[axis])
    places.push_back(position_of(c, node)[axis]);
  return places;
}

ImageGrid image_grid(const Case& c, const std::optional<Slice>& slice) {
  const Extent nodes = slice ? extent_of(c.grid).layer(slice->axis) : extent_of(c.grid);
  NodeIndex first{};
  if (slice) first[slice->axis] = slice->index;
  const auto [x, y, z] = position_of(c, first);
  const double dx = c.grid.length / c.grid.nx;
  return {nodes.nx, nodes.ny, {dx, dx}, {x, y}, nodes.nz, dx, z};
}

}  // namespace hlbm
