#include "common/case/places.hpp"

#include <fmt/format.h>

namespace hlbm {

std::string place_text(const Case& c, const Position& place) {
  return fmt::format("x = {:g} m, y = {:g} m{}", place[0], place[1],
                     has_three_axes(c) ? fmt::format(", z = {:g} m", place[2]) : "");
}

std::string cells_text(const Case& c, std::string_view times) {
  return fmt::format("{}{}{}{}", c.grid.nx, times, c.grid.ny,
                     has_three_axes(c) ? fmt::format("{}{}", times, c.grid.nz) : "");
}

}  // namespace hlbm
