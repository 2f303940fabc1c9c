#include "common/case/field_file/field_file.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <optional>

#include "common/case/field_file/arrays.hpp"
#include "common/case/slices.hpp"
#include "common/io/text.hpp"

namespace hlbm {
namespace {

using Counts = std::array<int, 3>;

/// Sizes are often written with six digits.
constexpr double size_tolerance = 1e-4;

Counts counts_of(const Image& image) { return {image.grid.nx, image.grid.ny, image.grid.nz}; }
Extent extent_with(const Counts& size) { return {size[0], size[1], size[2]}; }

std::string joined(const Counts& size, int axes, std::string_view between = " x ") {
  return fmt::format("{}", fmt::join(size.begin(), size.begin() + axes, between));
}

/// Where a file has both, one was made from the other, and most solvers that write both hold cells.
const Image& chosen_image(const GridData& data, const ArrayNames& names,
                          const std::optional<Counts>& wanted) {
  const auto known = [&](const ImageArray& array) { return is_known(array, names); };
  const auto on_points = std::ranges::count_if(data.points.arrays, known);
  const auto on_cells = std::ranges::count_if(data.cells.arrays, known);
  if (on_points > 0 && wanted == counts_of(data.points)) return data.points;
  if (on_points != on_cells) return on_points > on_cells ? data.points : data.cells;
  return data.cells.arrays.empty() ? data.points : data.cells;
}

enum class End {
  differs,   ///< from the start of its axis
  flat,      ///< equal to the start, as the next nodes are too, which proves nothing
  repeated,  ///< equal to the start, though the field changes there
};

End end_along(int axis, const GivenFields& given, const Counts& size) {
  if (size[axis] < 2) return End::differs;
  const Extent extent = extent_with(size);
  const Extent lines = extent.layer(axis);
  const std::size_t stride = extent.stride(axis);
  double speed = 0;
  for (const auto* u : {&given.velocity_x, &given.velocity_y, &given.velocity_z}) {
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
    for (std::size_t n = 0; n < lines.cells(); ++n) {
      const double* line = field.data() + extent.index(lines.node(n));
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
    for (const Extent period = extent_with(to); kept < period.cells(); ++kept)
      values[kept] = values[extent_with(from).index(period.node(kept))];
    values.resize(kept);
  }
}

/// The nodes of one period, which are `wanted` if that is given.
Counts period_of(const GivenFields& given, const ImageGrid& grid, bool cells, int axes,
                 const Bounded& bounded, const std::optional<Counts>& wanted, Remarks& remarks) {
  const Counts size{grid.nx, grid.ny, grid.nz};
  std::array ends{End::differs, End::differs, End::differs};
  for (int a = 0; a < 3 && !cells; ++a) {
    if (!bounded[a]) ends[a] = end_along(a, given, size);
  }
  // A symmetric field has equal ends at the centres of cells too.
  const bool centred = std::abs(grid.origin[0] / grid.spacing[0] - 0.5) < size_tolerance;
  const bool repeats = !centred && std::ranges::count(ends, End::repeated) > 0;
  Counts seen = size;
  for (int a = 0; a < 3; ++a) seen[a] -= repeats && ends[a] != End::differs ? 1 : 0;

  const Counts period = wanted.value_or(seen);
  for (int a = 0; a < 3; ++a) {
    if (period[a] == size[a] || (period[a] == size[a] - 1 && ends[a] != End::differs)) continue;
    const bool near = !cells && period[a] == size[a] - 1;
    throw InputError(fmt::format(
        "{}it has {} {}, but the grid has {}{}; {}", given.origin, joined(size, axes),
        cells ? "cells" : "points", joined(period, axes),
        near ? fmt::format(", and its last points along {} do not repeat its first", "xyz"[a]) : "",
        std::string("give grid.cells = \"file\" to take the file's") +
            (axes == 3 ? "" : ", on the lattice D2Q9 if it is a plane")));
  }
  if (period != size) {
    remarks.notes.push_back(fmt::format(
        "{}its last points repeat its first, as the end of a periodic domain does, so {} of "
        "its {} are used",
        given.origin, joined(period, axes), joined(size, axes)));
  } else if (seen != size) {
    remarks.warnings.push_back(fmt::format(
        "{}its last points repeat its first. If they are the periodic end, they stand twice in "
        "this grid and start a false pulse; give grid.cells = [{}]",
        given.origin, joined(seen, axes, ", ")));
  }
  return period;
}

/// The grid of a case that has these nodes of an image.
Grid grid_with(const Case& c, const Counts& size, const ImageGrid& image, const std::string& origin,
               Remarks& remarks) {
  const std::array spacing{image.spacing[0], image.spacing[1], image.spacing_z};
  const int first = size[0] > 1 ? 0 : size[1] > 1 ? 1 : size[2] > 1 ? 2 : 0;
  const double dx = spacing[first];
  for (int a = first + 1; a < 3; ++a) {
    const double stretch = std::abs(spacing[a] / dx - 1);
    if (size[a] == 1 || !(stretch > size_tolerance)) continue;
    const std::string fault = fmt::format(
        "{}its spacing is {:g} along {} and {:g} along {}, but the lattice's cells are square",
        origin, dx, "xyz"[first], spacing[a], "xyz"[a]);
    // Resampling a box on points from edge to edge stretches it by up to a cell.
    if (stretch * std::min(size[first], size[a]) > 1 || stretch > 0.1)
      throw InputError(fault + "; resample it with one spacing");
    remarks.warnings.push_back(fmt::format("{}, so it is scaled along {} to fit", fault, "xyz"[a]));
  }
  const double length = size[0] * dx;
  Position corner{image.origin[0], image.origin[1], image.origin_z};
  for (int a = 0; a < 3; ++a) corner[a] -= bounded_axes(c)[a] ? length / size[0] / 2 : 0;
  return {size[0], size[1], length, {corner[0], corner[1]}, size[2], corner[2]};
}

struct FileContent {
  GivenFields fields;
  Grid grid;
};

FileContent read_content(const Case& c, bool keep_cells, Remarks& remarks) {
  const GridData data = read_grid(c.initial.path, has_three_axes(c) ? ReadAs::volume
                                                  : keep_cells      ? ReadAs::plane
                                                                    : ReadAs::either);
  std::optional<Counts> wanted;
  if (keep_cells) wanted = {c.grid.nx, c.grid.ny, c.grid.nz};
  const Image& image = chosen_image(data, c.initial.arrays, wanted);
  const bool cells = &image == &data.cells;
  GivenFields given = take_arrays(c, data, image, remarks);
  given.time = data.time;
  for (const std::string& doubt : data.doubts) remarks.warnings.push_back(given.origin + doubt);
  if (const Image& other = cells ? data.points : data.cells; !other.arrays.empty()) {
    std::vector<std::string> names;
    for (const ImageArray& array : other.arrays) names.push_back(excerpt(array.name));
    const bool lost = std::any_of(other.arrays.begin(), other.arrays.end(), [&](const auto& array) {
      return image.find(array.name) == nullptr && is_known(array, c.initial.arrays);
    });
    (lost ? remarks.warnings : remarks.notes)
        .push_back(fmt::format("{}left the {} arrays {}, since points and cells are not mixed",
                               given.origin, cells ? "point" : "cell", fmt::join(names, ", ")));
  }
  if (data.axes[2] != 2) {
    remarks.notes.push_back(fmt::format("{}its axes {} and {} become x and y", given.origin,
                                        "xyz"[data.axes[0]], "xyz"[data.axes[1]]));
  }

  const Counts period =
      period_of(given, image.grid, cells, data.volume ? 3 : 2, bounded_axes(c), wanted, remarks);
  crop(given, counts_of(image), period);
  const Grid grid = grid_with(c, period, image.grid, given.origin, remarks);
  return {std::move(given), grid};
}

void compare_grids(const Grid& file, const Case& c, const std::string& origin, Remarks& remarks) {
  const Grid& grid = c.grid;
  const double dx = grid.length / grid.nx;
  if (std::abs(file.length / grid.length - 1) > size_tolerance) {
    remarks.warnings.push_back(fmt::format(
        "{}its domain is {:g} m long, and is scaled to grid.length = {:g} m; to keep its size, "
        "give grid.length = \"file\"",
        origin, file.length, grid.length));
  }
  // Half a cell is the way from the corner of a domain to its first centre.
  const Position from = origin_of(file);
  const Position to = origin_of(grid);
  double shift = std::abs(from[0] - to[0]);
  for (const int a : {1, 2}) {
    if (extent_of(grid)[a] > 1) shift = std::max(shift, std::abs(from[a] - to[a]));
  }
  if (shift > 0.51 * std::max(dx, file.length / file.nx)) {
    remarks.notes.push_back(fmt::format(
        "{}its first node, at ({:g}), is moved to grid.origin = [{:g}]; to keep its place, give "
        "grid.origin = \"file\"",
        origin, fmt::join(from.begin(), from.begin() + written_axes(c), ", "),
        fmt::join(to.begin(), to.begin() + written_axes(c), ", ")));
  }
}

}  // namespace

GivenFields read_fields(const Case& c, Remarks& remarks) {
  FileContent content = read_content(c, true, remarks);
  compare_grids(content.grid, c, content.fields.origin, remarks);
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
  write_vti(file, image_grid(c), arrays);
}

}  // namespace hlbm
