#include "report/page/figure.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <limits>

#include "common/physics/numbers.hpp"

namespace hlbm::report::page {
namespace {

constexpr double infinity = std::numeric_limits<double>::infinity();

/// The least and greatest value that the map can show; the wrong way round if it has none.
Range data_range(const Map& map) {
  Range range{infinity, -infinity};
  for (const double value : map.values) {
    if (!std::isfinite(value) || (map.colours.log && value <= 0)) continue;
    range = {std::min(range[0], value), std::max(range[1], value)};
  }
  return range;
}

/// A range that a colour bar can span: not empty, and symmetric if diverging.
Range drawable(Range range, const ColourScale& scale) {
  if (range[0] > range[1]) range.fill(scale.log ? 1 : 0);
  const double size = std::max(std::abs(range[0]), std::abs(range[1]));
  if (size == 0) return {scale.diverging ? -1.0 : 0.0, 1};
  if (scale.diverging) return {-size, size};
  if (range[0] == range[1]) return {range[0] - size / 2, range[1] + size / 2};
  return range;
}

/// Where block `n` of `blocks` nearly equal ones starts among `count` cells.
std::size_t block_start(std::size_t n, std::size_t blocks, std::size_t count) {
  return n * count / blocks;
}

std::vector<double> block_centres(const std::vector<double>& centres, std::size_t blocks) {
  std::vector<double> result(blocks);
  for (std::size_t n = 0; n < blocks; ++n) {
    const double first = centres[block_start(n, blocks, centres.size())];
    const double last = centres[block_start(n + 1, blocks, centres.size()) - 1];
    result[n] = (first + last) / 2;
  }
  return result;
}

/// Keeping an extreme and not the mean lets grid-scale noise and narrow peaks stay visible.
double prevailing(double kept, double value, Reduction reduction) {
  const bool wins =
      reduction == Reduction::maximum ? value > kept : std::abs(value) > std::abs(kept);
  return wins || std::isnan(kept) ? value : kept;
}

std::vector<double> reduced_field(const Map& map, const std::vector<double>& field,
                                  std::size_t columns, std::size_t rows) {
  if (field.empty()) return {};
  const std::size_t nx = map.xs.size();
  const std::size_t ny = map.ys.size();
  assert(field.size() == nx * ny);
  std::vector<double> values(columns * rows, not_a_number);
  for (std::size_t row = 0; row < rows; ++row) {
    for (std::size_t j = block_start(row, rows, ny); j < block_start(row + 1, rows, ny); ++j) {
      for (std::size_t column = 0, i = 0; column < columns; ++column) {
        double& kept = values[column + columns * row];
        for (const std::size_t end = block_start(column + 1, columns, nx); i < end; ++i) {
          kept = prevailing(kept, field[i + nx * j], map.reduction);
        }
      }
    }
  }
  return values;
}

}  // namespace

Style wave_style(Wave wave, Line line, bool symbol) {
  return nth_style(static_cast<std::size_t>(wave), line, symbol);
}

Style nth_style(std::size_t n, Line line, bool symbol) {
  constexpr std::array colours{Colour::blue,   Colour::vermilion, Colour::green, Colour::purple,
                               Colour::orange, Colour::sky,       Colour::black};
  constexpr std::array markers{Marker::circle,        Marker::square,  Marker::triangle_up,
                               Marker::triangle_down, Marker::diamond, Marker::cross};
  return {colours[n % colours.size()], line, symbol ? markers[n % markers.size()] : Marker::none};
}

Range colour_range(const Map& map) {
  const std::optional<Range>& given = map.colours.range;
  if (given && std::isfinite((*given)[1] - (*given)[0]) && (*given)[0] < (*given)[1]) return *given;
  return drawable(data_range(map), map.colours);
}

void share_colours(std::vector<Figure>& figures) {
  Range shared{infinity, -infinity};
  for (const Figure& figure : figures) {
    if (const Map* map = std::get_if<Map>(&figure)) {
      const Range own = map->colours.range ? *map->colours.range : data_range(*map);
      shared = {std::min(shared[0], own[0]), std::max(shared[1], own[1])};
    }
  }
  for (Figure& figure : figures) {
    if (Map* map = std::get_if<Map>(&figure)) map->colours.range = drawable(shared, map->colours);
  }
}

Map reduced(const Map& map, std::size_t longest_side) {
  const std::size_t columns = std::min(map.xs.size(), longest_side);
  const std::size_t rows = std::min(map.ys.size(), longest_side);
  return {.title = map.title,
          .x = map.x,
          .y = map.y,
          .xs = block_centres(map.xs, columns),
          .ys = block_centres(map.ys, rows),
          .values = reduced_field(map, map.values, columns, rows),
          .colours = map.colours,
          .contours = map.contours,
          .equal_axes = map.equal_axes,
          .reduction = map.reduction,
          .overlay = map.overlay,
          .contoured = reduced_field(map, map.contoured, columns, rows)};
}

}  // namespace hlbm::report::page
