#include "report/run/profiles.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "common/case/sides.hpp"
#include "experiment/measure/columns.hpp"
#include "report/run/figures.hpp"

namespace hlbm::report {
namespace {

struct Plotted {
  std::string column;
  const char *title, *axis;
  double size;  ///< against which its round-off is judged
};

/// The last step, and the time average if there is one. `trim` leaves out so many rows at each end.
page::Chart profile_chart(const RunResult& run, const Profile& profile, const std::string& along,
                          const Plotted& plotted, std::size_t trim = 0) {
  page::Chart chart{
      fmt::format("{}, {}", plotted.title, profile.name), {along + " (m)"}, {plotted.axis}};
  chart.when = moment_text(run.description, run.summary.steps);
  const auto x = column_of(profile.columns, along);
  const auto add = [&](std::span<const double> y, const char* name, page::Style style) {
    if (y.size() != x.size() || y.size() <= 2 * trim) return;
    const auto cut = static_cast<std::ptrdiff_t>(trim);
    chart.series.push_back(
        {name, {x.begin() + cut, x.end() - cut}, {y.begin() + cut, y.end() - cut}, style});
    page::level_round_off(chart.series.back().y, plotted.size);
  };
  const auto mean = column_of(profile.columns, "mean_" + plotted.column);
  add(column_of(profile.columns, plotted.column), mean.empty() ? "" : "last step",
      {mean.empty() ? page::Colour::blue : page::Colour::grey});
  add(mean, "time average", {});
  return chart;
}

std::vector<Plotted> wall_quantities(const Case& c, const Boundary& side) {
  const double pressure = c.flow.pressure;
  std::vector<Plotted> all{{"pressure", "Pressure", "p (Pa)", pressure}};
  const auto parts = parts_of(side);
  const auto found = std::ranges::find(parts, BoundaryType::wall, &Boundary::type);
  if (found == parts.end()) return all;
  const Boundary& wall = **found;
  all.insert(all.begin(), {"friction", "Friction", "shear stress on the wall (Pa)", pressure});
  if (c.scheme.energy != Energy::none) {
    all.push_back(wall.temperature.empty()
                      ? Plotted{"temperature", "Temperature", "T (K)", c.flow.temperature}
                      : Plotted{"heat_flux", "Heat flux", "into the gas (W/m²)",
                                pressure * make_units(c).velocity});
  }
  all.push_back({"y_plus", "y⁺", "y⁺ of the first node", 1});
  return all;
}

}  // namespace

void add_walls(page::Page& page, const RunResult& run) {
  const Case& c = run.description;
  if (run.measurements.walls.empty()) return;
  page.heading("Along the walls");
  std::vector<page::Figure> charts;
  for (const Side side : all_sides) {
    const auto profile = std::ranges::find(run.measurements.walls, name_of(side), &Profile::name);
    if (profile == run.measurements.walls.end()) continue;
    const std::size_t corners = bounded_axes(c)[1 - axis_of(side)] ? 1 : 0;
    for (const Plotted& plotted : wall_quantities(c, boundary_of(c, side)))
      charts.emplace_back(
          profile_chart(run, *profile, axis_of(side) == 0 ? "y" : "x", plotted, corners));
  }
  add_charts(
      page, std::move(charts),
      fmt::format(
          "At {}{}. Friction is positive towards rising x or y. walls.csv also has the nodes in "
          "any corners, with which the stresses add up to the forces of the history.",
          moment_text(c, run.summary.steps), run.summary.averaged ? ", and on average" : ""),
      4);
}

void add_lines(page::Page& page, const RunResult& run) {
  const Case& c = run.description;
  if (run.measurements.lines.empty()) return;
  page.heading("Along the lines");
  const auto plotted = [&](const char* column, const char* title, const char* axis) {
    return Plotted{column, title, axis, size_of(c, column)};
  };
  std::vector quantities{plotted("velocity_x", "Velocity along x", "ux (m/s)"),
                         plotted("pressure", "Pressure", "p (Pa)")};
  if (c.grid.ny > 1)
    quantities.insert(quantities.begin() + 1,
                      plotted("velocity_y", "Velocity along y", "uy (m/s)"));
  if (c.scheme.energy != Energy::none)
    quantities.push_back(plotted("temperature", "Temperature", "T (K)"));
  for (const Profile& profile : run.measurements.lines) {
    const auto x = column_of(profile.columns, "x");
    const auto y = column_of(profile.columns, "y");
    if (x.empty() || y.empty()) continue;
    const char* along = c.grid.ny == 1 || y.front() == y.back() ? "x"
                        : x.front() == x.back()                 ? "y"
                                                                : "distance";
    std::vector<page::Figure> charts;
    charts.reserve(quantities.size());
    for (const Plotted& quantity : quantities)
      charts.emplace_back(profile_chart(run, profile, along, quantity));
    add_charts(page, std::move(charts),
               fmt::format("The line {} runs from ({:.4g}, {:.4g}) to ({:.4g}, {:.4g}) m.",
                           profile.name, x.front(), y.front(), x.back(), y.back()),
               4);
  }
}

}  // namespace hlbm::report
