#include "report/page/figure.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <limits>

#include "common/physics/numbers.hpp"
#include "common/physics/thresholds.hpp"

namespace hlbm::report::page {
namespace {

constexpr double infinity = std::numeric_limits<double>::infinity();

/// The least and greatest value that the map can show; the wrong way round if it has none.
Range data_range(const Map& map) {
  Range range{infinity, -infinity};
  for (double value : map.values) {
    if (map.colours.signs) value = std::abs(value);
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
  if (range[1] - range[0] <= round_off_share * size)
    return {range[0] - size / 2, range[1] + size / 2};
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
  if (columns == nx && rows == ny) return field;
  std::vector<double> values(columns * rows, not_a_number);
  std::vector<std::size_t> ends(columns);
  for (std::size_t n = 0; n < columns; ++n) ends[n] = block_start(n + 1, columns, nx);
  for (std::size_t row = 0; row < rows; ++row) {
    for (std::size_t j = block_start(row, rows, ny); j < block_start(row + 1, rows, ny); ++j) {
      for (std::size_t column = 0, i = 0; column < columns; ++column) {
        double& kept = values[column + columns * row];
        for (; i < ends[column]; ++i) {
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

std::array<std::size_t, 2> reduced_size(const Map& map, std::size_t side) {
  // A side of a few nodes keeps them, and no side is longer than a screen can zoom into.
  const std::size_t fewest = std::min<std::size_t>(side, 16);
  for (std::size_t block = 1;; ++block) {
    const auto blocks = [&](std::size_t count) {
      return std::max((count + block - 1) / block, std::min(count, fewest));
    };
    const std::array size{blocks(map.xs.size()), blocks(map.ys.size())};
    if (size[0] * size[1] <= side * side && std::max(size[0], size[1]) <= 16 * side) return size;
  }
}

Map reduced(const Map& map, std::size_t side) {
  const auto [columns, rows] = reduced_size(map, side);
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
          .contoured = reduced_field(map, map.contoured, columns, rows),
          .when = map.when,
          .nodes = map.nodes[0] > 0 ? map.nodes : std::array{map.xs.size(), map.ys.size()}};
}

void merge_equal_curves(Chart& chart) {
  const auto same = [](double a, double b) {
    return a == b || std::abs(a - b) <= 1e-6 * std::abs(a) || (std::isnan(a) && std::isnan(b));
  };
  std::vector<Series> kept;
  for (Series& series : chart.series) {
    const auto twin = std::ranges::find_if(kept, [&](const Series& other) {
      return std::ranges::equal(other.x, series.x, same) &&
             std::ranges::equal(other.y, series.y, same);
    });
    if (twin == kept.end()) {
      kept.push_back(std::move(series));
    } else {
      twin->name += "; " + series.name;
    }
  }
  chart.series = std::move(kept);
}

void level_round_off(std::vector<double>& values, double size) {
  if (values.empty() || !std::ranges::all_of(values, [](double v) { return std::isfinite(v); }))
    return;
  const auto [least, most] = std::ranges::minmax(values);
  const double noise = round_off_share * std::max(size, std::abs(most));
  if (most - least <= 2 * noise)
    std::ranges::fill(values, std::abs(most) <= 2 * noise ? 0 : (least + most) / 2);
}

}  // namespace hlbm::report::page
