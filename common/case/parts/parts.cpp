#include "common/case/parts/parts.hpp"

#include <fmt/format.h>

#include <cmath>

#include "common/case/formula/case_vocabulary.hpp"
#include "common/case/places.hpp"

namespace hlbm {

std::string side_key(Side side, const Boundary& part, std::string_view key) {
  return fmt::format("boundary.{}.{}{}", name_of(side),
                     part.name.empty() ? "" : "parts." + part.name + '.', key);
}

std::vector<Position> places_along(const Case& c, Side side) {
  const int axis = axis_of(side);
  const Extent layer = extent_of(c.grid).layer(axis);
  const Bounded bounded = bounded_axes(c);
  std::vector<Position> places(layer.cells());
  for (std::size_t n = 0; n < places.size(); ++n) {
    const NodeIndex node = layer.node(n);
    std::array index{1.0 * node[0], 1.0 * node[1], 1.0 * node[2]};
    index[axis] = is_upper(side) ? extent_of(c.grid)[axis] - 0.5 : -0.5;
    places[n] = position_at(c.grid, bounded, index);
  }
  return places;
}

std::vector<int> part_of_each_node(const Case& c, Side side) {
  const auto places = places_along(c, side);
  const auto parts = parts_of(boundary_of(c, side));
  std::vector<int> found(places.size());
  for (int p = 1; p < std::ssize(parts); ++p) {
    const Formula where(parts[p]->where, vocabulary_of(c, {"x", "y", "z"}));
    for (std::size_t n = 0; n < places.size(); ++n) {
      const auto [x, y, z] = places[n];
      const double holds = where({x, y, z});
      if (std::isnan(holds)) {
        throw InputError(fmt::format("{} is not a number at {}", side_key(side, *parts[p], "where"),
                                     place_text(c, places[n])));
      }
      if (holds == 0) continue;
      if (found[n] > 0) {
        throw InputError(
            fmt::format("{} and {} both hold at {}; a node can belong to one part only",
                        side_key(side, *parts[found[n]], "where"),
                        side_key(side, *parts[p], "where"), place_text(c, places[n])));
      }
      found[n] = p;
    }
  }
  return found;
}

}  // namespace hlbm
