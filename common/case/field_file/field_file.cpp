#include "common/case/field_file/field_file.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <optional>

#include "common/case/field_file/arrays.hpp"
#include "common/case/position.hpp"
#include "common/io/text.hpp"

namespace hlbm {
namespace {

using Counts = std::array<int, 2>;

/// Sizes are often written with six digits.
constexpr double size_tolerance = 1e-4;

Counts counts_of(const Image& image) { return {image.grid.nx, image.grid.ny}; }

/// Where a file has both, one was made from the other, and most solvers that write both hold cells.
const Image& chosen_image(const PlaneData& plane, const ArrayNames& names,
                          const std::optional<Counts>& wanted) {
  const auto known = [&](const ImageArray& array) { return is_known(array, names); };
  const auto on_points = std::ranges::count_if(plane.points.arrays, known);
  const auto on_cells = std::ranges::count_if(plane.cells.arrays, known);
  if (on_points > 0 && wanted == counts_of(plane.points)) return plane.points;
  if (on_points != on_cells) return on_points > on_cells ? plane.points : plane.cells;
  return plane.cells.arrays.empty() ? plane.points : plane.cells;
}

enum class End {
  differs,   ///< from the start of its axis
  flat,      ///< equal to the start, as the next nodes are too, which proves nothing
  repeated,  ///< equal to the start, though the field changes there
};

End end_along(int axis, const GivenFields& given, const Counts& size) {
  if (size[axis] < 2) return End::differs;
  const std::size_t stride = axis == 0 ? 1 : size[0];
  const std::size_t across = axis == 0 ? size[0] : 1;
  double speed = 0;
  for (const auto* u : {&given.velocity_x, &given.velocity_y}) {
    for (const double value : *u) speed = std::max(speed, std::abs(value));
  }
  End end = End::flat;
  for (const auto& [name, member] : given_fields) {
    const std::vector<double>& field = given.*member;
    if (field.empty()) continue;
    const auto [low, high] = std::minmax_element(field.begin(), field.end());
    const double scale = name.starts_with("velocity") ? speed : *high - *low;
    double mismatch = 0;
    double step = 0;
    for (int n = 0; n < size[1 - axis]; ++n) {
      const double* line = field.data() + n * across;
      mismatch = std::max(mismatch, std::abs(line[(size[axis] - 1) * stride] - line[0]));
      step = std::max(step, std::abs(line[stride] - line[0]));
    }
    // Single precision may round two equal values apart.
    if (mismatch > 1e-5 * scale + 2e-7 * std::abs(*high)) return End::differs;
    if (step > 100 * mismatch && step > 1e-6 * scale + 1e-12 * std::abs(*high)) end = End::repeated;
  }
  return end;
}

void crop(GivenFields& given, const Counts& from, const Counts& to) {
  for (const GivenField& field : given_fields) {
    std::vector<double>& values = given.*field.values;
    if (values.empty() || from == to) continue;
    std::size_t kept = 0;
    for (std::size_t n = 0; n < static_cast<std::size_t>(from[0]) * to[1]; ++n) {
      if (n % from[0] < static_cast<std::size_t>(to[0])) values[kept++] = values[n];
    }
    values.resize(kept);
  }
}

/// The nodes of one period, which are `wanted` if that is given.
Counts period_of(const GivenFields& given, const ImageGrid& grid, bool cells,
                 const Bounded& bounded, const std::optional<Counts>& wanted, Remarks& remarks) {
  const Counts size{grid.nx, grid.ny};
  std::array ends{End::differs, End::differs};
  for (int a = 0; a < 2 && !cells; ++a) {
    if (!bounded[a]) ends[a] = end_along(a, given, size);
  }
  // A symmetric field has equal ends at the centres of cells too.
  const bool centred = std::abs(grid.origin[0] / grid.spacing[0] - 0.5) < size_tolerance;
  const bool repeats = !centred && (ends[0] == End::repeated || ends[1] == End::repeated);
  Counts seen = size;
  for (int a = 0; a < 2; ++a) seen[a] -= repeats && ends[a] != End::differs ? 1 : 0;

  const Counts period = wanted.value_or(seen);
  for (int a = 0; a < 2; ++a) {
    if (period[a] == size[a] || (period[a] == size[a] - 1 && ends[a] != End::differs)) continue;
    const bool near = !cells && period[a] == size[a] - 1;
    throw InputError(fmt::format(
        "{}it has {} x {} {}, but the grid has {} x {}{}; {}", given.origin, size[0], size[1],
        cells ? "cells" : "points", period[0], period[1],
        near ? fmt::format(", and its last points along {} do not repeat its first", "xy"[a]) : "",
        "give grid.cells = \"file\" to take the file's, on the lattice D2Q9 if it is a plane"));
  }
  if (period != size) {
    remarks.notes.push_back(fmt::format(
        "{}its last points repeat its first, as the end of a periodic domain does, so {} x {} of "
        "its {} x {} are used",
        given.origin, period[0], period[1], size[0], size[1]));
  } else if (seen != size) {
    remarks.warnings.push_back(fmt::format(
        "{}its last points repeat its first. If they are the periodic end, they stand twice in "
        "this grid and start a false pulse; give grid.cells = [{}, {}]",
        given.origin, seen[0], seen[1]));
  }
  return period;
}

struct FileContent {
  GivenFields fields;
  Grid grid;
};

FileContent read_content(const Case& c, bool keep_cells, Remarks& remarks) {
  const PlaneData plane = read_plane(c.initial.path);
  std::optional<Counts> wanted;
  if (keep_cells) wanted = {c.grid.nx, c.grid.ny};
  const Image& image = chosen_image(plane, c.initial.arrays, wanted);
  const bool cells = &image == &plane.cells;
  GivenFields given = take_arrays(c, plane, image, remarks);
  given.time = plane.time;
  for (const std::string& doubt : plane.doubts) remarks.warnings.push_back(given.origin + doubt);
  if (const Image& other = cells ? plane.points : plane.cells; !other.arrays.empty()) {
    std::vector<std::string> names;
    for (const ImageArray& array : other.arrays) names.push_back(excerpt(array.name));
    const bool lost = std::any_of(other.arrays.begin(), other.arrays.end(), [&](const auto& array) {
      return image.find(array.name) == nullptr && is_known(array, c.initial.arrays);
    });
    (lost ? remarks.warnings : remarks.notes)
        .push_back(fmt::format("{}left the {} arrays {}, since points and cells are not mixed",
                               given.origin, cells ? "point" : "cell", fmt::join(names, ", ")));
  }
  if (plane.axes[2] != 2) {
    remarks.notes.push_back(fmt::format("{}its axes {} and {} become x and y", given.origin,
                                        "xyz"[plane.axes[0]], "xyz"[plane.axes[1]]));
  }

  const auto [nx, ny] = period_of(given, image.grid, cells, bounded_axes(c), wanted, remarks);
  crop(given, counts_of(image), {nx, ny});
  const auto [dx, dy] = image.grid.spacing;
  if (const double stretch = std::abs(dy / dx - 1); nx > 1 && ny > 1 && stretch > size_tolerance) {
    const std::string fault = fmt::format(
        "{}its spacing is {:g} along x and {:g} along y, but the lattice's cells are square",
        given.origin, dx, dy);
    // Resampling a box on points from edge to edge stretches it by up to a cell.
    if (stretch * std::min(nx, ny) > 1 || stretch > 0.1)
      throw InputError(fault + "; resample it with one spacing");
    remarks.warnings.push_back(fault + ", so it is scaled along y to fit");
  }
  Grid grid{nx, ny, nx * (nx > 1 || ny == 1 ? dx : dy), image.grid.origin};
  for (int a = 0; a < 2; ++a) grid.origin[a] -= bounded_axes(c)[a] ? grid.length / nx / 2 : 0;
  return {std::move(given), grid};
}

void compare_grids(const Grid& file, const Grid& grid, const std::string& origin,
                   Remarks& remarks) {
  const double dx = grid.length / grid.nx;
  if (std::abs(file.length / grid.length - 1) > size_tolerance) {
    remarks.warnings.push_back(fmt::format(
        "{}its domain is {:g} m long, and is scaled to grid.length = {:g} m; to keep its size, "
        "give grid.length = \"file\"",
        origin, file.length, grid.length));
  }
  // Half a cell is the way from the corner of a domain to its first centre.
  const double shift = std::max(std::abs(file.origin[0] - grid.origin[0]),
                                grid.ny > 1 ? std::abs(file.origin[1] - grid.origin[1]) : 0);
  if (shift > 0.51 * std::max(dx, file.length / file.nx)) {
    remarks.notes.push_back(fmt::format(
        "{}its first node, at ({:g}, {:g}), is moved to grid.origin = [{:g}, {:g}]; to keep its "
        "place, give grid.origin = \"file\"",
        origin, file.origin[0], file.origin[1], grid.origin[0], grid.origin[1]));
  }
}

}  // namespace

GivenFields read_fields(const Case& c, Remarks& remarks) {
  FileContent content = read_content(c, true, remarks);
  compare_grids(content.grid, c.grid, content.fields.origin, remarks);
  return std::move(content.fields);
}

Grid grid_of_file(const Case& c, bool keep_cells) {
  Remarks ignored;
  return read_content(c, keep_cells, ignored).grid;
}

void write_fields(const std::filesystem::path& file, const Case& c, const GivenFields& fields) {
  std::vector<ArrayView> arrays;
  for (const auto& [name, member] : given_fields) {
    if (!(fields.*member).empty()) arrays.push_back({std::string(name), fields.*member});
  }
  const double dx = c.grid.length / c.grid.nx;
  write_vti(file, {c.grid.nx, c.grid.ny, {dx, dx}, position_of(c, 0, 0)}, arrays);
}

}  // namespace hlbm
