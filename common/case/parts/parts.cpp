#include "common/case/parts/parts.hpp"

#include <fmt/format.h>

#include <cmath>

#include "common/case/formula/case_vocabulary.hpp"
#include "common/case/position.hpp"

namespace hlbm {

std::string side_key(Side side, const Boundary& part, std::string_view key) {
  return fmt::format("boundary.{}.{}{}", name_of(side),
                     part.name.empty() ? "" : "parts." + part.name + '.', key);
}

std::vector<std::array<double, 2>> places_along(const Case& c, Side side) {
  const bool upright = axis_of(side) == 0;
  const double across = is_upper(side) ? (upright ? c.grid.nx : c.grid.ny) - 0.5 : -0.5;
  std::vector<std::array<double, 2>> places(upright ? c.grid.ny : c.grid.nx);
  for (int n = 0; auto& place : places) {
    place = upright ? position_of(c, across, n) : position_of(c, n, across);
    ++n;
  }
  return places;
}

std::vector<int> part_of_each_node(const Case& c, Side side) {
  const auto places = places_along(c, side);
  const auto parts = parts_of(boundary_of(c, side));
  std::vector<int> found(places.size());
  for (int p = 1; p < std::ssize(parts); ++p) {
    const Formula where(parts[p]->where, vocabulary_of(c, {"x", "y"}));
    for (std::size_t n = 0; n < places.size(); ++n) {
      const auto [x, y] = places[n];
      const double holds = where({x, y});
      if (std::isnan(holds)) {
        throw InputError(fmt::format("{} is not a number at x = {:g} m, y = {:g} m",
                                     side_key(side, *parts[p], "where"), x, y));
      }
      if (holds == 0) continue;
      if (found[n] > 0) {
        throw InputError(fmt::format(
            "{} and {} both hold at x = {:g} m, y = {:g} m; a node can belong to one part only",
            side_key(side, *parts[found[n]], "where"), side_key(side, *parts[p], "where"), x, y));
      }
      found[n] = p;
    }
  }
  return found;
}

}  // namespace hlbm
