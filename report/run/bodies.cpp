#include "report/run/bodies.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>

#include "common/case/places.hpp"
#include "experiment/measure/body_scales.hpp"
#include "experiment/measure/columns.hpp"
#include "report/run/figures.hpp"
#include "report/run/outlines.hpp"

namespace hlbm::report {
namespace {

struct BodyQuantity {
  const char *column, *title;
  std::string axis;
};

std::string per_depth(const Case& c, const char* unit, const char* over_depth) {
  return has_three_axes(c) ? unit : over_depth;
}

page::Table loads_table(const RunResult& run) {
  const Case& c = run.description;
  page::Table table{{"In the last step"}};
  for (const BodyLoads& body : run.summary.bodies) table.header.push_back(body.name);
  const auto row = [&](const std::string& name, auto cell) {
    table.rows.push_back({name});
    for (const BodyLoads& body : run.summary.bodies) table.rows.back().push_back(cell(body));
  };
  const auto numbers = [](auto first, auto end) {
    return fmt::format("{:.4g}", fmt::join(first, end, ", "));
  };
  const auto vector = [&](const std::array<double, 3>& v) {
    return numbers(v.begin(), v.begin() + written_axes(c));
  };
  const auto number = [](double BodyLoads::*member) {
    return [member](const BodyLoads& body) { return fmt::format("{:.4g}", body.*member); };
  };
  row(per_depth(c, "Force (N)", "Force (N/m)"),
      [&](const BodyLoads& b) { return vector(b.force); });
  row(per_depth(c, "Torque (N m)", "Torque, anticlockwise (N m/m)"), [&](const BodyLoads& b) {
    return numbers(b.torque.begin() + (has_three_axes(c) ? 0 : 2), b.torque.end());
  });
  row("about the point (m)", [&](const BodyLoads& b) {
    std::array<double, 3> pivot = b.pivot;
    for (double& place : pivot) place = std::abs(place) < 1e-6 * c.grid.length ? 0 : place;
    return vector(pivot);
  });
  if (c.scheme.energy != Energy::none)
    row(per_depth(c, "Heat into the gas (W)", "Heat into the gas (W/m)"),
        number(&BodyLoads::heat_flow));
  row(per_depth(c, "Leak into the gas (kg/s)", "Leak into the gas (kg/(m s))"),
      number(&BodyLoads::mass_leak));
  table.caption = "The force is that of the gas on the body, less that of flow.pressure.";
  if (reference_speed_of(c) == 0) return table;
  row("Coefficients of drag, lift and moment", [](const BodyLoads& b) {
    return fmt::format("{:.4g}, {:.4g}, {:.4g}", b.coefficients.drag, b.coefficients.lift,
                       b.coefficients.moment);
  });
  row("Reference length (m)", number(&BodyLoads::reference_length));
  if (has_three_axes(c)) row("Reference area (m²)", number(&BodyLoads::reference_area));
  row("Reference speed (m/s)", number(&BodyLoads::reference_speed));
  return table;
}

/// From probes.csv, or else from the history. A long record keeps the extremes of each stretch.
page::Series load_series(const RunResult& run, const std::string& column) {
  constexpr std::size_t most_stretches = 1000;
  const auto time = column_of(run.measurements.probes, "time");
  const auto values = column_of(run.measurements.probes, column);
  if (values.empty()) {
    const auto value = [&](const Sample& sample) {
      const auto found = std::ranges::find(sample.readings, column, &Reading::name);
      return found == sample.readings.end() ? no_value : found->value;
    };
    return history_series(run, value, "", {});
  }
  page::Series series{""};
  const std::size_t length = values.size() / most_stretches + 1;
  for (std::size_t first = 1; first < values.size(); first += length) {
    const auto stretch = values.subspan(first, std::min(length, values.size() - first));
    const auto [least, most] = std::ranges::minmax_element(stretch);
    for (const auto row : {std::min(least, most), std::max(least, most)}) {
      series.x.push_back(time[first + (row - stretch.begin())]);
      series.y.push_back(*row);
    }
  }
  return series;
}

/// The blow of a sudden start would flatten all that follows it.
void fit_to_later_part(page::Chart& chart) {
  page::Range later{HUGE_VAL, -HUGE_VAL}, all = later;
  for (const page::Series& series : chart.series) {
    for (std::size_t n = 0; n < series.y.size(); ++n) {
      all = {std::min(all[0], series.y[n]), std::max(all[1], series.y[n])};
      if (10 * n >= series.y.size())
        later = {std::min(later[0], series.y[n]), std::max(later[1], series.y[n])};
    }
  }
  const double room = std::max(later[1] - later[0], 0.1 * std::abs(later[1])) / 4;
  if (room > 0 && all[1] - all[0] > 8 * room)
    chart.y.range = page::Range{later[0] - room, later[1] + room};
}

std::vector<page::Figure> load_charts(const RunResult& run) {
  const Case& c = run.description;
  std::vector<BodyQuantity> quantities{{"drag_coefficient", "Drag", "coefficient"},
                                       {"lift_coefficient", "Lift", "coefficient"},
                                       {"moment_coefficient", "Moment", "coefficient, clockwise"}};
  if (reference_speed_of(c) == 0) {
    const std::string force = per_depth(c, "force (N)", "force (N/m)");
    quantities = {{"force_x", "Force along x", force},
                  {"force_y", "Force along y", force},
                  {has_three_axes(c) ? "torque_z" : "torque", "Torque about z",
                   per_depth(c, "torque (N m)", "torque (N m/m)")}};
  }
  if (std::ranges::any_of(c.bodies, [&](const auto& body) { return is_heated(c, body.second); }))
    quantities.push_back(
        {"heat_flow", "Heat into the gas", per_depth(c, "heat flow (W)", "heat flow (W/m)")});
  std::vector<page::Figure> charts;
  for (const BodyQuantity& quantity : quantities) {
    page::Chart chart{quantity.title, {"time (s)"}, {quantity.axis}};
    for (const auto& body : c.bodies) {
      page::Series series = load_series(run, body_column(body.first, quantity.column));
      series.name = c.bodies.size() > 1 ? body.first : "";
      series.style =
          page::nth_style(chart.series.size(), page::Line::solid, run.measurements.probes.empty());
      chart.series.push_back(std::move(series));
    }
    fit_to_later_part(chart);
    charts.emplace_back(std::move(chart));
  }
  return charts;
}

/// In space, a sample of the points.
page::Series surface_series(const Case& c, const Profile& surface, const std::string& column,
                            page::Colour colour) {
  constexpr std::size_t most_dots = 1500;
  page::Series series = along_outline(c, surface, "x", column);
  series.style = {colour};
  if (!has_three_axes(c)) return series;
  series.style = {colour, page::Line::none, page::Marker::dot};
  const auto x = column_of(surface.columns, "x"), y = column_of(surface.columns, column);
  for (std::size_t n = 0; n < std::min(x.size(), y.size()); n += x.size() / most_dots + 1) {
    series.x.push_back(x[n]);
    series.y.push_back(y[n]);
  }
  return series;
}

void add_surface_charts(const RunResult& run, const Profile& surface,
                        std::vector<page::Figure>& charts) {
  const Case& c = run.description;
  const auto body = c.bodies.find(surface.name);
  if (body == c.bodies.end()) return;
  const bool scaled = reference_speed_of(c) > 0;
  std::vector quantities{scaled ? BodyQuantity{"pressure_coefficient", "Pressure", "coefficient"}
                                : BodyQuantity{"pressure", "Pressure", "p (Pa)"}};
  if (body->second.surface.type == BoundaryType::wall) {
    quantities.push_back(scaled ? BodyQuantity{"friction_coefficient", "Friction", "coefficient"}
                                : BodyQuantity{"friction", "Friction", "shear stress (Pa)"});
  }
  if (is_heated(c, body->second)) {
    quantities.push_back({"heat_flux", "Heat flux", "into the gas (W/m²)"});
  } else if (c.scheme.energy != Energy::none) {
    quantities.push_back({"temperature", "Temperature", "T (K)"});
  }
  for (const BodyQuantity& quantity : quantities) {
    page::Chart chart{
        fmt::format("{}, {}", quantity.title, surface.name), {"x (m)"}, {quantity.axis}};
    chart.when = moment_text(c, run.summary.steps);
    const std::string mean = std::string("mean_") + quantity.column;
    const bool averaged = !column_of(surface.columns, mean).empty();
    chart.series.push_back(surface_series(c, surface, quantity.column,
                                          averaged ? page::Colour::grey : page::Colour::blue));
    if (averaged) {
      chart.series.back().name = "last step";
      chart.series.emplace_back(surface_series(c, surface, mean, page::Colour::blue)).name =
          "time average";
    }
    charts.emplace_back(std::move(chart));
  }
}

}  // namespace

void add_bodies(page::Page& page, const RunResult& run) {
  if (run.description.bodies.empty() || run.summary.steps == 0) return;
  page.heading("On the bodies");
  if (!run.summary.bodies.empty()) page.table(loads_table(run));
  if (has_history(run) || !run.measurements.probes.empty()) {
    add_charts(page, load_charts(run),
               run.measurements.probes.empty()
                   ? "At the samples of the history, which may miss an oscillation; "
                     "output.probe_steps records the loads more often."
                   : "From probes.csv. The scale leaves out the blow of a sudden start.");
  }
  std::vector<page::Figure> charts;
  for (const Profile& surface : run.measurements.surfaces) add_surface_charts(run, surface, charts);
  if (charts.empty()) return;
  add_charts(page, std::move(charts),
             fmt::format("All around the surface, at {}. Friction is positive where it pulls "
                         "downstream. surfaces.csv and bodies.vtp hold these values.",
                         moment_text(run.description, run.summary.steps)),
             3);
}

}  // namespace hlbm::report
