// The wetted surface of each body as the grid resolves it, for what is measured and drawn there.
#pragma once

#include <string>
#include <vector>

#include "common/case/body/marks.hpp"

namespace hlbm {

struct Surface {
  struct Point {
    Position position{};
    std::array<double, 3> normal{};  ///< into the gas
    double area = 0;                 ///< that it stands for, in m² or in two dimensions m
  };

  std::string name;
  /// Where the surface cuts the lines between nodes. In two dimensions they follow the pieces.
  std::vector<Point> points{};
  /// Polygons; in two dimensions, lines that go anticlockwise around the solid. One that is closed
  /// ends with its first point.
  std::vector<std::vector<std::size_t>> pieces{};
};

/// One for each of Case::bodies.
std::vector<Surface> surfaces_of(const Case& c, const geometry::Region& region,
                                 const geometry::Marks& marks);
std::vector<Surface> surfaces_of(const Case& c);

}  // namespace hlbm
