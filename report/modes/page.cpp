// The page of a case's global modes.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "common/case/units.hpp"
#include "experiment/modes/files.hpp"
#include "hlbm/report.hpp"
#include "hlbm/tables.hpp"
#include "report/modes/words.hpp"
#include "report/run/figures.hpp"
#include "report/words/text.hpp"

namespace hlbm::report {
namespace {

using page::Chart;
using page::Figure;

constexpr const char* growth_label = "growth (1/s)";

/// A series of symbols for each kind of mode that there is.
void add_by_kind(Chart& chart, const std::vector<GlobalMode>& modes, double GlobalMode::*x,
                 double GlobalMode::*y) {
  using enum page::Colour;
  using enum page::Marker;
  constexpr std::array<page::Style, 3> styles{{{blue, page::Line::none, circle},
                                               {vermilion, page::Line::none, cross},
                                               {orange, page::Line::none, diamond}}};
  for (const ModeKind kind : {ModeKind::physical, ModeKind::numerical, ModeKind::unresolved}) {
    page::Series series{.name = std::string(name_of(kind)),
                        .style = styles[static_cast<int>(kind)]};
    for (const GlobalMode& mode : modes) {
      if (mode.kind != kind) continue;
      series.x.push_back(mode.*x);
      series.y.push_back(mode.*y);
    }
    if (!series.x.empty()) chart.series.push_back(std::move(series));
  }
}

void add_neutral_line(Chart& chart) {
  page::Range range{HUGE_VAL, -HUGE_VAL};
  for (const page::Series& series : chart.series) {
    for (const double x : series.x) range = {std::min(range[0], x), std::max(range[1], x)};
  }
  if (range[0] >= range[1]) range = {range[0] - 1, range[0] + 1};
  chart.series.push_back(
      {"", {range[0], range[1]}, {0, 0}, {page::Colour::grey, page::Line::dotted}});
}

Chart spectrum_chart(const GlobalModes& modes) {
  Chart chart{"The least damped modes", {"ω (rad/s)"}, {growth_label}};
  add_by_kind(chart, modes.modes, &GlobalMode::omega, &GlobalMode::growth);
  add_neutral_line(chart);
  return chart;
}

/// The shortest waves are damped so much that they would flatten the rest.
Chart wavenumber_chart(const GlobalModes& modes) {
  std::vector<GlobalMode> shown = modes.by_wavenumber;
  const double most = std::ranges::max(shown, {}, &GlobalMode::growth).growth;
  std::vector<double> sizes;
  sizes.reserve(shown.size());
  for (const GlobalMode& mode : shown) sizes.push_back(std::abs(mode.growth));
  std::ranges::sort(sizes);
  const double lowest =
      -std::max(3 * std::abs(most), sizes[std::min<std::size_t>(4, sizes.size() - 1)]);
  while (shown.back().growth < lowest) shown.pop_back();
  Chart chart{"The leading mode of each wavenumber", {"k (rad/m)"}, {growth_label}};
  page::Series& line =
      chart.series.emplace_back(page::Series{.name = "", .style = {page::Colour::grey}});
  for (const GlobalMode& mode : shown) {
    line.x.push_back(mode.wavenumber);
    line.y.push_back(mode.growth);
  }
  add_by_kind(chart, shown, &GlobalMode::wavenumber, &GlobalMode::growth);
  add_neutral_line(chart);
  return chart;
}

void add_sweep(page::Page& page, const ModeSweep& sweep) {
  page.heading("Over the sweep");
  const hlbm::Axis& axis = sweep.cases.file().axes().back();
  Chart chart{"Growth of the leading mode", {axis.key, axis.logarithmic}, {growth_label}};
  for (std::size_t n = 0; n < sweep.points.size(); ++n) {
    if (sweep.cases.file().indices(n).back() == 0)
      chart.series.push_back(
          {.name = swept_text(sweep, n, 1), .style = page::nth_style(chart.series.size())});
    const GlobalMode* mode = sweep.points[n].leading();
    chart.series.back().x.push_back(swept_number(sweep, n));
    chart.series.back().y.push_back(mode != nullptr ? mode->growth : no_value);
  }
  if (std::isfinite(swept_number(sweep, 0))) {
    add_neutral_line(chart);
    page.figures({chart}, "The least damped mode that is not merely a conserved quantity.", 2);
  }
  page.table(table_of(sweep));
}

/// A map, or a curve for a field that varies along one axis.
Figure field_on_grid(const GlobalModes& modes, bool uniform, std::string title, const char* label,
                     std::vector<double> values, bool diverging) {
  auto [x, y] = node_positions(modes.description);
  if (!uniform || y.size() == 1) {
    Snapshot nodes;
    nodes.x = std::move(x);
    nodes.y = std::move(y);
    Figure figure = figure_on(nodes, label, std::move(values), std::move(title), diverging);
    if (auto* map = std::get_if<page::Map>(&figure)) *map = page::reduced(*map, 160);
    return figure;
  }
  page::Series line{"", modes.varying_axis == 0 ? x : y};
  for (std::size_t n = 0; n < line.x.size(); ++n)
    line.y.push_back(values[modes.varying_axis == 0 ? n : n * x.size()]);
  return Chart{std::move(title), {modes.varying_axis == 0 ? "x (m)" : "y (m)"}, {label}, {line}};
}

void add_shapes(page::Page& page, const GlobalModes& modes) {
  constexpr std::size_t most_shown = 8;
  const Model model = make_model(modes.description);
  page.heading("The shapes");
  page.paragraph(
      "The real part of each mode, scaled so that the largest of ρ'/ρ̄, u'/c and T'/T̄ is 1. A field "
      "that is a millionth of that or less is left out.");
  for (std::size_t n = 0; n < std::min(modes.modes.size(), most_shown); ++n) {
    const GlobalMode& mode = modes.modes[n];
    const ModeFields fields = mode_fields(modes, n);
    const Case& c = modes.description;
    const double sound = model.sound_speed * make_units(c).velocity;
    std::vector<Figure> figures;
    const auto add = [&](const char* title, const char* label, const auto& field, double unit) {
      std::vector<double> real(field.size());
      std::ranges::transform(field, real.begin(), [](auto z) { return z.real(); });
      if (std::ranges::any_of(real, [&](double value) { return std::abs(value) > 1e-6 * unit; }))
        figures.push_back(
            field_on_grid(modes, mode.wavenumber == 0, title, label, std::move(real), true));
    };
    add("Velocity along x", "u'x (m/s)", fields.velocity_x, sound);
    add("Velocity along y", "u'y (m/s)", fields.velocity_y, sound);
    add("Pressure", "p' (Pa)", fields.pressure, c.flow.pressure);
    add("Temperature", "T' (K)", fields.temperature, c.flow.temperature);
    page.subheading(fmt::format("Mode {}: {}, growth {:.4g}/s, ω = {:.4g} rad/s", n + 1,
                                name_of(mode.kind), mode.growth, mode.omega + 0.0));
    const int columns = figures.size() == 3 ? 3 : 2;
    page.figures(std::move(figures), {}, columns);
  }
}

void add_base(page::Page& page, const GlobalModes& modes) {
  const Fields& base = modes.base;
  const bool direct = modes.method == ModeMethod::direct;
  std::vector<Figure> figures;
  const auto add = [&](const char* title, const char* label, const std::vector<double>& field,
                       double unit, bool diverging) {
    const auto [least, most] = std::ranges::minmax(field);
    if (most - least > 1e-9 * unit)
      figures.push_back(field_on_grid(modes, direct, title, label, field, diverging));
  };
  const double speed = make_units(modes.description).velocity;
  add("Velocity along x", "ux (m/s)", base.velocity_x, speed, true);
  add("Velocity along y", "uy (m/s)", base.velocity_y, speed, true);
  add("Temperature", "T (K)", base.temperature, base.temperature[0], false);
  add("Pressure", "p (Pa)", base.pressure, base.pressure[0], false);
  page.heading("The base flow");
  if (figures.empty()) return page.paragraph("It is uniform.");
  page.figures(std::move(figures), "The fields of it that are not uniform.");
}

std::string modes_page(const GlobalModes& modes, const ModeSweep* sweep) {
  const Case& c = modes.description;
  page::Page page(
      c.title.empty() ? "Global modes" : "Global modes: " + c.title,
      fmt::format("{}; {}; {}", describe_scheme(c), describe_flow(c), describe_cells(c)));
  const Conclusion conclusion = sweep != nullptr ? conclude(*sweep) : conclude(modes);
  page.verdict(conclusion.tone, conclusion.headline, conclusion.sentences);
  if (sweep != nullptr && sweep->cases.is_swept()) add_sweep(page, *sweep);
  if (!modes.modes.empty()) {
    page.heading("The spectrum");
    std::vector<Figure> charts{spectrum_chart(modes)};
    if (modes.by_wavenumber.size() > 1) charts.emplace_back(wavenumber_chart(modes));
    page.figures(std::move(charts),
                 "A mode goes as exp((growth − iω) t), so those above the dotted line grow.", 2);
    page.table(table_of(modes));
  }
  if (!modes.modes.empty() && !modes.base.density.empty()) {
    add_shapes(page, modes);
    add_base(page, modes);
  }
  page.code(to_toml(c), "The case, with every default");
  return page.html();
}

}  // namespace

std::string html(const GlobalModes& modes) { return modes_page(modes, nullptr); }

std::string html(const ModeSweep& sweep) {
  return modes_page(sweep.points.at(sweep.least_stable), &sweep);
}

}  // namespace hlbm::report
