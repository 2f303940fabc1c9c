#include "report/run/outlines.hpp"

#include <cmath>

#include "experiment/measure/columns.hpp"

namespace hlbm::report {

page::Series along_outline(const Case& c, const Profile& surface, std::string_view x,
                           std::string_view y) {
  constexpr std::size_t most_points = 600;
  const auto column = [&](std::string_view name) { return column_of(surface.columns, name); };
  const auto distance = column("distance"), across = column(x), up = column(y);
  const auto place_x = column("x"), place_y = column("y");
  const std::size_t count = distance.size();
  page::Series series{""};
  if (across.size() != count || up.size() != count || place_x.size() != count ||
      place_y.size() != count)
    return series;
  const auto add = [&](double first, double second) {
    series.x.push_back(first);
    series.y.push_back(second);
  };
  for (std::size_t n = 0, first = 0; n < count; ++n) {
    const bool ends = n + 1 == count || distance[n + 1] < distance[n];
    if (ends || (n - first) % (count / most_points + 1) == 0) add(across[n], up[n]);
    if (!ends) continue;
    const double gap = std::hypot(place_x[n] - place_x[first], place_y[n] - place_y[first]);
    if (x != "distance" && gap < 1.5 * c.grid.length / c.grid.nx) add(across[first], up[first]);
    add(no_value, no_value);
    first = n + 1;
  }
  return series;
}

void show_bodies(const RunResult& run, std::span<const double> body, page::Figure& figure) {
  auto* map = std::get_if<page::Map>(&figure);
  if (map == nullptr || body.size() != map->values.size()) return;
  for (std::size_t n = 0; n < body.size(); ++n)
    map->values[n] = body[n] > 0 ? no_value : map->values[n];
  for (const Profile& surface : run.measurements.surfaces) {
    page::Series outline = along_outline(run.description, surface, "x", "y");
    outline.style = {page::Colour::black, page::Line::fine};
    if (!outline.x.empty()) map->overlay.push_back(std::move(outline));
  }
}

}  // namespace hlbm::report
