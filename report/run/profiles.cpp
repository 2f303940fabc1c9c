#include "report/run/profiles.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "common/case/slices.hpp"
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

/// In three dimensions a wall is a plane, and shows its time average if it has one.
void add_wall_maps(page::Page& page, const RunResult& run) {
  const Case& c = run.description;
  std::vector<page::Figure> maps;
  for (const Side side : all_sides) {
    const auto profile = std::ranges::find(run.measurements.walls, name_of(side), &Profile::name);
    if (profile == run.measurements.walls.end()) continue;
    Snapshot nodes;
    nodes.normal = axis_of(side);
    nodes.x = nodes_along(c, Slice{nodes.normal}.axes()[0]);
    nodes.y = nodes_along(c, Slice{nodes.normal}.axes()[1]);
    for (const Plotted& plotted : wall_quantities(c, boundary_of(c, side))) {
      const auto mean = column_of(profile->columns, "mean_" + plotted.column);
      const auto shown = mean.empty() ? column_of(profile->columns, plotted.column) : mean;
      if (shown.size() != nodes.x.size() * nodes.y.size() || plotted.column == "y_plus") continue;
      std::vector<double> values(shown.begin(), shown.end());
      page::level_round_off(values, plotted.size);
      maps.push_back(figure_on(nodes, plotted.axis, std::move(values),
                               fmt::format("{}, {}", plotted.title, profile->name), false));
    }
  }
  page.figures(std::move(maps),
               fmt::format("{}. walls.csv also has the components of the friction, and y⁺.",
                           run.summary.averaged ? "Time averages"
                                                : "At " + moment_text(c, run.summary.steps)));
}

}  // namespace

void add_walls(page::Page& page, const RunResult& run) {
  const Case& c = run.description;
  if (run.measurements.walls.empty()) return;
  page.heading("Along the walls");
  if (has_three_axes(c)) return add_wall_maps(page, run);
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
  if (has_three_axes(c))
    quantities.insert(quantities.end() - 1, plotted("velocity_z", "Velocity along z", "uz (m/s)"));
  if (c.scheme.energy != Energy::none)
    quantities.push_back(plotted("temperature", "Temperature", "T (K)"));
  for (const Profile& profile : run.measurements.lines) {
    std::vector<double> from, to;
    std::vector<std::string> changing;
    for (const char* axis : {"x", "y", "z"}) {
      const auto places = column_of(profile.columns, axis);
      if (places.empty()) continue;
      from.push_back(places.front());
      to.push_back(places.back());
      if (from.back() != to.back()) changing.emplace_back(axis);
    }
    if (changing.empty()) continue;
    const bool straight = changing.size() == 1 || c.scheme.lattice == Lattice::d1q3;
    const std::string along = straight ? changing[0] : "distance";
    std::vector<page::Figure> charts;
    charts.reserve(quantities.size());
    for (const Plotted& quantity : quantities)
      charts.emplace_back(profile_chart(run, profile, along, quantity));
    add_charts(page, std::move(charts),
               fmt::format("The line {} runs from ({:.4g}) to ({:.4g}) m.", profile.name,
                           fmt::join(from, ", "), fmt::join(to, ", ")),
               4);
  }
}

}  // namespace hlbm::report
