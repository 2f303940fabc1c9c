// What a figure shows. All strings are plain UTF-8 text, never markup.
#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "hlbm/case.hpp"

namespace hlbm::report::page {

using Range = std::array<double, 2>;

struct Axis {
  std::string label;  ///< with its unit
  bool log = false;
  std::optional<Range> range{};  ///< in data values on a log axis too; empty fits the data
  bool wavenumber =
      false;  ///< the x axis of a chart is |k| Δx, and gets a scale of points per wavelength
};

/// The palette of Okabe and Ito, which colour-blind readers can tell apart.
enum class Colour { blue, vermilion, green, purple, orange, sky, black, grey, white };
enum class Line { none, solid, dashed, dotted, fine };
enum class Marker {
  none,
  circle,
  square,
  triangle_up,
  triangle_down,
  diamond,
  cross,
  dot,
  ring,
  target
};

struct Style {
  Colour colour = Colour::blue;
  Line line = Line::solid;
  Marker marker = Marker::none;
};

/// The colour and symbol that a wave has on every page. Without `symbol` it is a line alone.
Style wave_style(Wave wave, Line line = Line::solid, bool symbol = true);
/// The n-th of a set of curves that are not waves.
Style nth_style(std::size_t n, Line line = Line::solid, bool symbol = true);

/// Points that are not finite, or not positive on a log axis, leave a gap.
struct Series {
  /// Without a name it has no entry in the legend, and hides with the last one of its colour.
  std::string name;
  std::vector<double> x{};
  std::vector<double> y{};
  Style style{};
};

struct Chart {
  std::string title;
  Axis x{};
  Axis y{};
  std::vector<Series> series{};
  std::string when{};  ///< the time that it shows, which a saved copy states
};

struct ColourScale {
  std::string label;       ///< of the colour bar, with its unit
  bool diverging = false;  ///< blue to red with white at zero; otherwise sequential
  bool log = false;        ///< sequential scales only
  /// Empty fits the data, symmetrically if diverging. A diverging range may be lopsided; zero stays
  /// white. Values outside take the colour of the nearest end.
  std::optional<Range> range{};
  /// With `log`: the range is one of sizes, in red for positive values and blue for negative ones.
  bool signs = false;
  bool grey = false;  ///< a sequential scale from white to black
};

/// What a pixel shows when it stands for several cells of a large grid.
enum class Reduction { largest_magnitude, maximum };

/// Values on a rectangular grid. NaN is hatched.
struct Map {
  std::string title;
  Axis x{};
  Axis y{};
  std::vector<double> xs{};      ///< the centres of the columns, increasing
  std::vector<double> ys{};      ///< and of the rows
  std::vector<double> values{};  ///< column i and row j at i + xs.size() j
  ColourScale colours{};
  std::vector<double> contours{};  ///< levels drawn as lines
  bool equal_axes = true;          ///< a unit is as long in x as in y
  Reduction reduction = Reduction::largest_magnitude;
  std::vector<Series> overlay{};       ///< curves and points on top
  std::vector<double> contoured{};     ///< the field of the contours, if it is not `values`
  std::string when{};                  ///< as for a chart
  std::array<std::size_t, 2> nodes{};  ///< of the grid, if the values are fewer
};

using Figure = std::variant<Chart, Map>;

/// The range of the map's colour bar: the given one, or that of its data.
Range colour_range(const Map& map);

/// Gives all maps among `figures` the one colour range that covers them all.
void share_colours(std::vector<Figure>& figures);

/// The map with at most side² values. Both axes lose alike, so a long grid keeps its length.
Map reduced(const Map& map, std::size_t side);
/// The columns and rows of that.
std::array<std::size_t, 2> reduced_size(const Map& map, std::size_t side);
/// The most that a page keeps of a map.
inline constexpr std::size_t largest_map_side = 512;

/// Makes one curve of those that are equal, with all their names.
void merge_equal_curves(Chart& chart);

/// Makes the values equal if they differ only by the round-off of a field of this size.
void level_round_off(std::vector<double>& values, double size);

}  // namespace hlbm::report::page
