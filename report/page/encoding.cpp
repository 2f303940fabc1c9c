#include "report/page/encoding.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cassert>
#include <cmath>
#include <cstdint>
#include <nlohmann/json.hpp>

#include "common/io/parallel.hpp"
#include "common/io/text.hpp"

namespace hlbm::report::page {
namespace {

using PageJson = nlohmann::ordered_json;

/// A map's cell takes 5.3 bytes of the page, and a curve's point up to 50.
constexpr std::size_t cells_a_page = 1'200'000;
constexpr std::size_t points_a_page = 80'000;

/// The most that one figure may keep.
struct Limits {
  std::size_t map_side = largest_map_side;
  std::size_t curve_points = 8192;
};

Limits limits_for(const std::vector<Figure>& figures) {
  Limits limits;
  while (true) {
    std::size_t cells = 0;
    std::size_t points = 0;
    for (const Figure& figure : figures) {
      if (const Map* map = std::get_if<Map>(&figure)) {
        const auto [columns, rows] = reduced_size(*map, limits.map_side);
        cells += columns * rows * (map->contoured.empty() ? 1 : 2);
        continue;
      }
      for (const Series& s : std::get<Chart>(figure).series)
        points += std::min(s.x.size(), limits.curve_points);
    }
    if (cells > cells_a_page && limits.map_side > 8) {
      limits.map_side = limits.map_side * 15 / 16;
    } else if (points > points_a_page && limits.curve_points > 16) {
      limits.curve_points = limits.curve_points * 3 / 4;
    } else {
      return limits;
    }
  }
}

/// Each stretch of a long curve keeps its lowest and its highest point.
Series thinned(const Series& series, std::size_t most_points) {
  assert(series.x.size() == series.y.size());
  const std::size_t count = series.y.size();
  if (count <= most_points) return series;
  Series result{.name = series.name, .style = series.style};
  const std::size_t stretches = most_points / 2;
  for (std::size_t n = 0; n < stretches; ++n) {
    const double* const y = series.y.data();
    const auto extremes =
        std::minmax_element(y + n * count / stretches, y + (n + 1) * count / stretches);
    for (const double* point :
         {std::min(extremes.first, extremes.second), std::max(extremes.first, extremes.second)}) {
      result.x.push_back(series.x[point - y]);
      result.y.push_back(*point);
    }
  }
  return result;
}

PageJson axis_json(const Axis& axis) {
  PageJson json{{"label", axis.label}, {"log", axis.log}};
  if (axis.range) json["range"] = *axis.range;
  if (axis.wavenumber) json["wavenumber"] = true;
  return json;
}

PageJson curves_json(const std::vector<Series>& curves, std::size_t most_points = SIZE_MAX) {
  PageJson json = PageJson::array();
  for (const Series& whole : curves) {
    const Series series = thinned(whole, most_points);
    json.push_back({{"name", series.name},
                    {"x", series.x},
                    {"y", series.y},
                    {"colour", series.style.colour},
                    {"line", series.style.line},
                    {"marker", series.style.marker}});
  }
  return json;
}

/// Values go as floats, (value − offset) / scale, which keeps the detail at any magnitude.
PageJson field_json(const std::vector<double>& values, double offset, double scale) {
  std::vector<float> floats;
  floats.reserve(values.size());
  for (const double value : values) {
    floats.push_back(static_cast<float>(std::clamp((value - offset) / scale, -1e30, 1e30)));
  }
  std::string data;
  append_base64(data,
                {reinterpret_cast<const char*>(floats.data()), floats.size() * sizeof(float)});
  return {{"offset", offset}, {"scale", scale}, {"data", std::move(data)}};
}

PageJson values_json(const Map& map, const Range& range) {
  if (map.colours.signs) return field_json(map.values, 0, range[1]);
  if (!map.colours.log) {
    const double offset = map.colours.diverging ? 0 : range[0];
    return field_json(map.values, offset, std::max(range[1] - offset, offset - range[0]));
  }
  // A log scale shows zero in the colour of its low end.
  std::vector<double> powers = map.values;
  for (double& value : powers) value = std::log10(value <= 0 ? range[0] : value);
  return field_json(powers, 0, 1);
}

PageJson contoured_json(const Map& map) {
  if (map.contoured.empty() || map.contours.empty()) return nullptr;
  const double span = std::abs(map.contours.back() - map.contours.front());
  return field_json(map.contoured, map.contours.front(), span > 0 ? span : 1);
}

PageJson figure_json(const Chart& chart, const Limits& limits) {
  return {{"title", chart.title},
          {"x", axis_json(chart.x)},
          {"y", axis_json(chart.y)},
          {"series", curves_json(chart.series, limits.curve_points)},
          {"when", chart.when}};
}

PageJson figure_json(const Map& whole, const Limits& limits) {
  const Map map = reduced(whole, limits.map_side);
  const Range range = colour_range(whole);
  return {{"title", map.title},
          {"x", axis_json(map.x)},
          {"y", axis_json(map.y)},
          {"series", curves_json(map.overlay)},
          {"when", map.when},
          {"map",
           {{"xs", map.xs},
            {"ys", map.ys},
            {"values", values_json(map, range)},
            {"label", map.colours.label},
            {"diverging", map.colours.diverging},
            {"log", map.colours.log},
            {"signs", map.colours.signs},
            {"grey", map.colours.grey},
            {"range", range},
            {"nodes", map.nodes},
            {"contours", map.contours},
            {"contoured", contoured_json(map)},
            {"equalAxes", map.equal_axes}}}};
}

}  // namespace

std::string escape_html(std::string_view text) {
  std::string escaped;
  escaped.reserve(text.size());
  for (const char c : text) {
    switch (c) {
      case '&': escaped += "&amp;"; break;
      case '<': escaped += "&lt;"; break;
      case '>': escaped += "&gt;"; break;
      case '"': escaped += "&quot;"; break;
      default: escaped += c;
    }
  }
  return escaped;
}

void append_base64(std::string& text, std::string_view bytes) {
  constexpr std::string_view digits =
      "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  const auto byte = [&](std::size_t n) -> std::uint32_t {
    return n < bytes.size() ? static_cast<unsigned char>(bytes[n]) : 0;
  };
  const std::size_t start = text.size();
  text.resize(start + (bytes.size() + 2) / 3 * 4);
  char* out = text.data() + start;
  for (std::size_t n = 0; n < bytes.size(); n += 3) {
    const std::uint32_t bits = byte(n) << 16 | byte(n + 1) << 8 | byte(n + 2);
    *out++ = digits[bits >> 18];
    *out++ = digits[bits >> 12 & 63];
    *out++ = n + 1 < bytes.size() ? digits[bits >> 6 & 63] : '=';
    *out++ = n + 2 < bytes.size() ? digits[bits & 63] : '=';
  }
}

std::string figures_json(const std::vector<Figure>& figures) {
  const Limits limits = limits_for(figures);
  std::vector<std::string> texts(figures.size());
  const auto encode = [&](std::size_t n) {
    const PageJson json =
        std::visit([&](const auto& f) { return figure_json(f, limits); }, figures[n]);
    // Without a '<', no text can end the script element.
    texts[n] =
        replaced(json.dump(-1, ' ', false, PageJson::error_handler_t::replace), "<", "\\u003c");
  };
  for_each_in_parallel(figures.size(), encode, 1);
  return fmt::format("[{}]", fmt::join(texts, ","));
}

}  // namespace hlbm::report::page
