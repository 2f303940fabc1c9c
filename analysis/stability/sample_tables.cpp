#include "analysis/stability/sample_tables.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace hlbm::sampling {
namespace {

using std::numbers::pi;

/// How many of a usual count along one of so many axes a cube can afford.
int afforded(int usual, int order, int axes) {
  const double count = usual * std::pow(affordable_share(order), 1.0 / axes);
  return std::max(2 * static_cast<int>(std::lround(count / 2)), 2);
}

/// The multiples of π/steps along each of the axes, from −π to π but from 0 along the last.
Table grid(const std::vector<Wavenumber>& axes, int steps, const Wavenumber& centre = {}) {
  const auto lowest = [&](std::size_t axis) { return axis + 1 < axes.size() ? -steps : 0; };
  const auto highest = [&](std::size_t axis) { return axis < axes.size() ? steps : 0; };
  const auto part = [&](std::size_t axis, int n) {
    return n == 0 ? Wavenumber{} : pi * n / steps * axes[axis];
  };
  Table table{steps - lowest(0) + 1};
  if (axes.size() == 3) table.layer = table.columns * table.columns;
  for (int l = 0; l <= highest(2); ++l) {
    for (int j = lowest(1); j <= highest(1); ++j) {
      for (int i = lowest(0); i <= steps; ++i)
        table.samples.push_back({centre + part(0, i) + part(1, j) + part(2, l), 0, pi / steps});
    }
  }
  return table;
}

Wavenumber axis_vector(int axis) {
  Wavenumber unit;
  unit[axis % 3] = 1;
  return unit;
}

/// Half circles that close in on a neutral point, beside which an unstable bubble can be smaller
/// than a cell of the grid. The growth is symmetric about each such point.
Table rings(int dimensions, const Wavenumber& centre) {
  constexpr int count = 28;
  constexpr double ratio = 1.25;
  Table table{dimensions == 2 ? 48 : 1};
  for (int ring = 0; ring < count; ++ring) {
    const double radius = 0.4 / std::pow(ratio, ring);
    for (int n = 0; n < table.columns; ++n) {
      const double angle = pi * n / table.columns;
      table.samples.push_back({centre + radius * Wavenumber{std::cos(angle), std::sin(angle)}, 0,
                               radius * (ratio - 1), centre});
    }
  }
  return table;
}

/// The same as half spheres, with so many steps from the equator to the pole.
Table shells(const Wavenumber& centre, int steps) {
  const double ratio = 1 + pi / 2 / steps;
  Table table{4 * steps, 4 * steps * steps};
  for (int shell = 0; std::pow(ratio, shell) < 400 * ratio; ++shell) {
    const double radius = 0.4 / std::pow(ratio, shell);
    for (int j = 0; j < steps; ++j) {
      for (int i = 0; i < table.columns; ++i) {
        const Wavenumber along = unit_vector(90.0 * i / steps, 90.0 * (j + 0.5) / steps);
        table.samples.push_back({centre + radius * along, 0, radius * (ratio - 1), centre});
      }
    }
  }
  return table;
}

Table line(const Wavenumber& from, const Wavenumber& to, int steps = 768) {
  Table table{steps + 1};
  for (int n = 0; n <= steps; ++n) {
    const double t = static_cast<double>(n) / steps;
    table.samples.push_back({from + t * (to - from), 0, pi / steps, 2 * n < steps ? from : to});
  }
  return table;
}

/// The nine mirror planes of a cube, and its faces.
std::vector<Table> mirror_planes(int steps) {
  std::vector<Table> planes;
  for (int axis = 0; axis < 3; ++axis) {
    const Wavenumber normal = axis_vector(axis);
    const Wavenumber first = axis_vector(axis + 1);
    const Wavenumber second = axis_vector(axis + 2);
    for (const double level : {0.0, pi})
      planes.push_back(grid({first, second}, steps, level * normal));
    for (const double side : {1.0, -1.0})
      planes.push_back(grid({first + side * second, normal}, steps));
  }
  return planes;
}

/// The lines that join k = 0 and the waves of two cells, each to each.
std::vector<Table> joining_lines(int steps) {
  const std::vector<Wavenumber> points = real_wavenumbers(3);
  std::vector<Table> lines;
  for (std::size_t n = 0; n < points.size(); ++n) {
    for (const Wavenumber& along : cube_directions()) {
      const Wavenumber end = points[n] + pi / largest_part(along) * along;
      const auto is_end = [&](const Wavenumber& k) { return length_of(within_zone(k - end)) < 1; };
      if (std::ranges::find_if(points, is_end) > points.begin() + static_cast<std::ptrdiff_t>(n))
        lines.push_back(line(points[n], end, steps));
    }
  }
  return lines;
}

}  // namespace

std::vector<Stage> broad_stages(int dimensions, int order) {
  std::vector<Wavenumber> axes(dimensions);
  for (int axis = 0; axis < dimensions; ++axis) axes[axis] = axis_vector(axis);
  std::vector<Stage> stages(2, {{}, 24});
  if (dimensions < 3) {
    stages[0].tables.push_back(grid(axes, dimensions == 2 ? 80 : 1024));
    stages[1].tables.push_back(rings(dimensions, {0, 0}));
    return stages;
  }
  stages[0].tables.push_back(grid(axes, afforded(20, order, 3)));
  stages[1].tables.push_back(shells({}, afforded(6, order, 3)));
  for (Stage& stage : stages) stage.climbs = afforded(20, order, 2);
  return stages;
}

std::vector<Stage> narrow_stages(int dimensions, int order) {
  std::vector<Wavenumber> corners = real_wavenumbers(dimensions);
  corners.erase(corners.begin());
  std::vector<Stage> stages;
  if (dimensions == 3) {
    const std::size_t climbs = afforded(16, order, 2);
    stages.push_back({{}, climbs});
    for (const Wavenumber& corner : corners)
      stages.back().tables.push_back(shells(corner, afforded(4, order, 3)));
    stages.push_back({mirror_planes(afforded(32, order, 2)), climbs});
    stages.push_back({joining_lines(afforded(192, order, 1)), climbs});
    return stages;
  }
  for (const Wavenumber& corner : corners) stages.push_back({{rings(dimensions, corner)}, 8});
  if (dimensions == 1) return stages;
  const auto add_line = [&](const Wavenumber& from, const Wavenumber& to) {
    stages.push_back({{line(from, to)}, 4});
  };
  for (const Wavenumber& end : {Wavenumber{pi, 0}, {0, pi}, {pi, pi}, {-pi, pi}}) add_line({}, end);
  for (const Wavenumber& start : {Wavenumber{pi, 0}, {0, pi}}) add_line(start, {pi, pi});
  for (const Wavenumber& start : {Wavenumber{0, pi}, {-pi, 0}}) add_line(start, {-pi, pi});
  return stages;
}

// A cube takes every second one of its 64, as the black squares of a chessboard.
std::vector<Wavenumber> patch(int dimensions) {
  std::vector<Wavenumber> offsets;
  for (int i = 0; i < 4; ++i) {
    for (int j = 0; j < 4; ++j) {
      const double x = i - 1.5;
      const double y = j - 1.5;
      if (dimensions < 3) offsets.push_back({dimensions == 2 ? x : x + y / 4, y});
      for (int l = (i + j) % 2; l < 4 && dimensions == 3; l += 2)
        offsets.push_back({x, y, l - 1.5});
    }
  }
  return offsets;
}

}  // namespace hlbm::sampling
