#include "report/run/figures.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <utility>

#include "analysis/modes/navier_stokes.hpp"
#include "common/case/slices.hpp"
#include "report/run/outlines.hpp"

namespace hlbm::report {
namespace {

using namespace page;

constexpr Style simulated_style{Colour::blue, Line::none, Marker::circle};
constexpr Style predicted_style{Colour::vermilion};

/// Drops the curves that would show nothing, and keeps a log axis from spanning round-off.
void tidy_log_chart(Chart& chart, double decades) {
  double most = 0;
  for (const Series& series : chart.series) {
    for (const double y : series.y) most = std::max(most, y);
  }
  if (most == 0) return;
  const double floor = most * std::pow(10.0, -decades);
  for (Series& series : chart.series) {
    for (double& y : series.y) y = y > floor ? y : no_value;
  }
  chart.y.log = true;
}

bool has_values(const Series& series) {
  return std::any_of(series.y.begin(), series.y.end(), [](double y) { return std::isfinite(y); });
}

void drop_empty_series(Chart& chart) { std::erase_if(chart.series, std::not_fn(has_values)); }

/// Symbols for the run and a line for theory, for each wave.
template <class MakeSeries>
void add_waves(Chart& chart, const Case& c, double decades, const MakeSeries& make) {
  for (const Wave wave : waves_of(make_model(c))) {
    chart.series.push_back(
        make(index_of(wave), false, std::string(wave_name(wave)), wave_style(wave, Line::none)));
    chart.series.push_back(make(index_of(wave), true, "", wave_style(wave, Line::solid, false)));
  }
  tidy_log_chart(chart, decades);
  drop_empty_series(chart);
}

std::vector<double> levelled(const RunResult& run, const Picture& field,
                             std::vector<double> Snapshot::*which) {
  std::vector<double> values = run.snapshot.*which;
  level_round_off(values, size_of(run.description, field.name));
  return values;
}

std::string format_transfer(double value) {
  if (std::isinf(value)) return "unbounded";
  return value < 1e-11 ? "0" : fmt::format("{:.3g}", value);
}

}  // namespace

std::string plane_text(const Snapshot& nodes) {
  return nodes.place ? fmt::format(" at {} = {:.4g} m", "xyz"[nodes.normal], *nodes.place) : "";
}

Figure figure_on(const Snapshot& nodes, const char* label, std::vector<double> values,
                 std::string title, bool diverging) {
  const auto axis = [&nodes](int n) {
    return page::Axis{fmt::format("{} (m)", "xyz"[Slice{nodes.normal}.axes()[n]])};
  };
  title += plane_text(nodes);
  if (nodes.y.size() == 1)
    return Chart{std::move(title), axis(0), {label}, {{"", nodes.x, std::move(values)}}};
  return Map{.title = std::move(title),
             .x = axis(0),
             .y = axis(1),
             .xs = nodes.x,
             .ys = nodes.y,
             .values = std::move(values),
             .colours = {.label = label, .diverging = diverging}};
}

std::string moment_text(const Case& c, std::int64_t step) {
  return fmt::format("t = {:.4g} s, step {}", time_at(c, step), step);
}

double size_of(const Case& c, std::string_view array) {
  const Units units = make_units(c);
  if (array.starts_with("density")) return units.density;
  if (array.starts_with("velocity")) return units.velocity;
  if (array.starts_with("pressure")) return c.flow.pressure;
  if (array.starts_with("temperature")) return c.flow.temperature;
  if (array == "q_criterion") return 1e-4 / (units.time * units.time);
  return array == "vorticity" ? 1 / units.time : 1;
}

void mark_failure(const RunResult& run, const Snapshot& nodes, Figure& figure) {
  const auto& failure = run.summary.divergence;
  if (!failure) return;
  const Position place =
      position_of(run.description, NodeIndex{failure->i, failure->j, failure->k});
  if (nodes.place &&
      std::abs(*nodes.place - place[nodes.normal]) > make_units(run.description).length / 2)
    return;
  const double x = place[Slice{nodes.normal}.axes()[0]];
  const double y = place[Slice{nodes.normal}.axes()[1]];
  const std::string name = fmt::format("the node that failed at step {}", failure->step);
  if (Map* map = std::get_if<Map>(&figure)) {
    map->overlay.push_back({name, {x}, {y}, {Colour::vermilion, Line::none, Marker::target}});
    return;
  }
  auto& chart = std::get<Chart>(figure);
  const Series& field = chart.series.front();
  const auto nearest =
      std::ranges::min_element(field.x, {}, [x](double node) { return std::abs(node - x); });
  const double value = field.y[nearest - field.x.begin()];
  chart.series.push_back({name, {x}, {value}, {Colour::vermilion, Line::none, Marker::target}});
}

Figure last_figure(const RunResult& run, const Snapshot& nodes, const char* label,
                   std::vector<double> values, std::string title, bool diverging) {
  const Case& c = run.description;
  Figure figure = figure_on(nodes, label, std::move(values), std::move(title), diverging);
  std::visit([&](auto& shown) { shown.when = moment_text(c, run.summary.steps); }, figure);
  if (Map* map = std::get_if<Map>(&figure)) {
    for (const int n : {0, 1}) map->nodes[n] = extent_of(c.grid)[Slice{nodes.normal}.axes()[n]];
  }
  show_bodies(run, nodes.body, figure);
  mark_failure(run, nodes, figure);
  return figure;
}

void add_charts(Page& page, std::vector<Figure> charts, std::string_view caption, int columns) {
  const auto is_curve = [](const Series& series) {
    return std::ranges::count_if(series.y, [](double y) { return std::isfinite(y); }) > 1;
  };
  std::erase_if(charts, [&](const Figure& f) {
    return std::ranges::none_of(std::get<Chart>(f).series, is_curve);
  });
  columns = std::min(columns, static_cast<int>(charts.size()));
  page.figures(std::move(charts), caption, columns);
}

std::vector<const Picture*> transferable_fields(const Case& c) {
  std::vector<const Picture*> fields;
  if (c.scheme.energy != Energy::none) fields.push_back(&pictures::entropy);
  if (c.scheme.lattice != Lattice::d1q3) fields.push_back(&pictures::vorticity);
  return fields;
}

Figure field_figure(const RunResult& run, const Picture& field, std::string title) {
  if (title.empty()) title = field.title;
  return last_figure(run, field.axis, levelled(run, field, field.values), std::move(title));
}

Figure density_figure(const RunResult& run) {
  const Case& c = run.description;
  const double mean = make_units(c).density;
  const std::vector<double>& temperature = run.snapshot.temperature;
  std::vector<double> values = run.snapshot.pressure;
  for (std::size_t n = 0; n < values.size(); ++n) {
    const double warming = temperature[n] / c.flow.temperature;
    values[n] = mean * (values[n] / c.flow.pressure - warming) / (1 + warming);
  }
  level_round_off(values, mean);
  return last_figure(run, "ρ − ρ̄ (kg/m³)", std::move(values), "Density");
}

Figure fallback_figure(const RunResult& run) {
  Figure figure = last_figure(run, "weight α", run.snapshot.fallback, "The fallback", false);
  if (Map* map = std::get_if<Map>(&figure)) map->colours.range = Range{0, 1};
  return figure;
}

std::vector<Figure> field_comparison(const RunResult& run, const Picture& field) {
  const Snapshot& snapshot = run.snapshot;
  const std::string name = field.title;
  const std::vector<double> predicted = levelled(run, field, field.predicted);
  if (predicted.empty()) return {field_figure(run, field, name + ", simulated")};

  const std::vector<double> simulated = levelled(run, field, field.values);
  std::vector<double> difference(predicted.size());
  std::transform(predicted.begin(), predicted.end(), simulated.begin(), difference.begin(),
                 std::minus<>());
  if (snapshot.y.size() == 1) {
    Figure chart = Chart{name,
                         {"x (m)"},
                         {field.axis},
                         {{"simulated", snapshot.x, simulated},
                          {"predicted", snapshot.x, predicted, {Colour::vermilion, Line::dashed}},
                          {"predicted − simulated", snapshot.x, difference, {Colour::grey}}},
                         moment_text(run.description, run.summary.steps)};
    mark_failure(run, snapshot, chart);
    return {chart};
  }
  std::vector figures{last_figure(run, field.axis, predicted, name + ", predicted"),
                      last_figure(run, field.axis, simulated, name + ", simulated"),
                      last_figure(run, field.axis, difference, "Predicted − simulated")};
  share_colours(figures);
  return figures;
}

Series history_series(const RunResult& run, const std::function<double(const Sample&)>& value,
                      std::string name, Style style) {
  const std::size_t points = std::min<std::size_t>(run.history.size(), 400);
  Series series{std::move(name), {}, {}, style};
  for (std::size_t n = 0; n < points; ++n) {
    const Sample& sample = run.history[n == 0 ? 0 : n * (run.history.size() - 1) / (points - 1)];
    series.x.push_back(sample.time);
    series.y.push_back(value(sample));
  }
  return series;
}

Series history_series(const RunResult& run, FlowStatistics Sample::*side, const Curve& curve,
                      std::string name, Style style) {
  return history_series(
      run, [&](const Sample& s) { return s.*side.*curve.value; }, std::move(name), style);
}

Chart history_axes(const Curve& curve) { return {curve.title, {"time (s)"}, {curve.axis}}; }

void show_flat_curves_flat(Chart& chart) {
  double least = HUGE_VAL;
  double most = 0;
  for (const Series& series : chart.series) {
    for (const double y : series.y) {
      least = std::min(least, y);
      most = std::max(most, y);
    }
  }
  if (!chart.y.log && most > 0 && least > 0.999 * most) chart.y.range = Range{0, 1.2 * most};
}

Chart history_chart(const RunResult& run, const Curve& curve) {
  Chart chart = history_axes(curve);
  chart.series = {history_series(run, &Sample::predicted, curve, "predicted", predicted_style),
                  history_series(run, &Sample::measured, curve, "simulated", simulated_style)};
  const Summary& s = run.summary;
  if (s.stability.max_growth * static_cast<double>(s.steps) > std::log(1e3)) {
    tidy_log_chart(chart, 200);
  }
  show_flat_curves_flat(chart);
  drop_empty_series(chart);
  return chart;
}

Chart wave_energy_chart(const RunResult& run) {
  Chart chart{"Energy of each wave", {"time (s)"}, {"Chu energy / ρ̄c²"}};
  add_waves(chart, run.description, run.summary.stability.stable ? 16 : 24,
            [&](std::size_t w, bool predicted, std::string name, Style style) {
              const auto energy = [&](const Sample& s) {
                return (predicted ? s.predicted : s.measured).energy[w];
              };
              return history_series(run, energy, std::move(name), style);
            });
  return chart;
}

Chart wave_spectrum_chart(const RunResult& run) {
  const std::int64_t step = run.spectra.back().step;
  Chart chart{fmt::format("Spectrum at step {}", step),
              {.label = "|k| Δx", .log = true, .wavenumber = true},
              {"Chu energy in a shell / ρ̄c²"}};
  add_waves(chart, run.description, 20,
            [&](std::size_t w, bool predicted, std::string name, Style style) {
              Series series{std::move(name), {}, {}, style};
              for (const Shell& shell : run.spectra) {
                if (shell.step != step || shell.k == 0) continue;  // A log axis cannot show k = 0.
                series.x.push_back(shell.k);
                series.y.push_back((predicted ? shell.predicted : shell.measured)[w]);
              }
              return series;
            });
  return chart;
}

Chart drift_chart(const RunResult& run) {
  Chart chart{"Drift of the totals", {"time (s)"}, {"change since the start (relative)"}};
  chart.series = {history_series(run, &Sample::mass_drift, "mass", nth_style(0)),
                  history_series(run, &Sample::momentum_x_drift, "x momentum", nth_style(1)),
                  history_series(run, &Sample::energy_drift, "total energy", nth_style(3))};
  if (has_three_axes(run.description)) {
    chart.series.insert(chart.series.begin() + 2,
                        history_series(run, &Sample::momentum_z_drift, "z momentum", nth_style(4)));
  }
  if (run.description.scheme.lattice != Lattice::d1q3) {
    chart.series.insert(chart.series.begin() + 2,
                        history_series(run, &Sample::momentum_y_drift, "y momentum", nth_style(2)));
  }
  drop_empty_series(chart);
  return chart;
}

Table transfer_table_of(const Model& model, const TransferTable& transfers) {
  Table table{{"Initial wave", "Its share"}};
  table.caption =
      "Amplitudes in Chu's norm, over that of the initial wave: what the scheme makes of it in "
      "linear theory, and in brackets what the Navier–Stokes–Fourier equations allow. The share is "
      "the wave's amplitude over that of the whole initial flow.";
  for (const Wave to : waves_of(model)) table.header.push_back(fmt::format("to {}", wave_name(to)));
  for (const Wave from : waves_of(model)) {
    const std::size_t n = index_of(from);
    const bool present = transfers.initial[n] > 0;
    auto& row = table.rows.emplace_back();
    row = {std::string(wave_name(from)),
           present ? fmt::format("{:.3g}", transfers.initial[n]) : "absent"};
    for (const Wave to : waves_of(model)) {
      row.push_back(present
                        ? fmt::format("{} ({})", format_transfer(transfers.scheme[n][index_of(to)]),
                                      format_transfer(transfers.physical[n][index_of(to)]))
                        : "–");
    }
  }
  return table;
}

}  // namespace hlbm::report
