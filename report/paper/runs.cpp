// The figures that show runs.
#include <fmt/format.h>

#include <algorithm>

#include "common/physics/numbers.hpp"
#include "experiment/folder/formats.hpp"
#include "hlbm/run.hpp"
#include "report/paper/sheet.hpp"
#include "report/run/figures.hpp"

namespace hlbm::report::reproduce {
namespace {

using page::Figure;

constexpr std::size_t contour_levels = 10;

RunResult start_of(Case c) {
  c.time.steps = 0;
  return run(c);
}

/// Runs each panel, and records a quantity at its end.
std::vector<RunResult> run_all(Sheet& sheet, const std::vector<Panel>& panels, const Curve& curve) {
  std::vector<RunResult> runs;
  for (const Panel& panel : panels) {
    const RunResult& run = runs.emplace_back(hlbm::run(panel.c, {.monitor = sheet.monitor}));
    if (run.summary.status != Status::finished) {
      sheet.sentences.push_back(fmt::format("{}: the run {} after {} steps.", panel.name,
                                            name_of(run.summary.status), run.summary.steps));
      continue;
    }
    const double measured = run.history.back().measured.*curve.value;
    const double predicted = run.history.back().predicted.*curve.value;
    sheet.sentences.push_back(fmt::format(
        "{}: {} = {:.3e}; linear theory predicts {:.3e}{}.", panel.name, curve.column, measured,
        predicted, measured > 2 * predicted ? ", so most of it is nonlinear" : ""));
  }
  return runs;
}

/// A map of one field, under contours of another at levels that span its range at the start.
Figure contoured(const RunResult& run, const RunResult& start, const Picture& field,
                 const Picture& lines, std::string title) {
  Figure figure = field_figure(run, field, std::move(title));
  if (auto* map = std::get_if<page::Map>(&figure)) {
    const std::vector<double>& initial = start.snapshot.*lines.values;
    const auto range = std::minmax_element(initial.begin(), initial.end());
    const double margin = (*range.second - *range.first) / (2 * contour_levels);
    map->contours = linspace(*range.first + margin, *range.second - margin, contour_levels);
    map->contoured = run.snapshot.*lines.values;
  }
  return figure;
}

page::Chart histories(const std::vector<Panel>& panels, const std::vector<RunResult>& runs,
                      const Curve& curve) {
  page::Chart chart = history_axes(curve);
  for (std::size_t n = 0; n < runs.size(); ++n) {
    // Neighbours in a sweep share a colour, and differ in their line and symbol.
    page::Style style = page::nth_style(n / 2, n % 2 == 0 ? page::Line::solid : page::Line::dashed);
    if (n % 2 == 1) style.marker = page::Marker::ring;
    chart.series.push_back(
        history_series(runs[n], &Sample::measured, curve, panels[n].name, style));
  }
  return chart;
}

}  // namespace

void draw_vortex(Sheet& sheet) {
  const std::vector<Panel> panels = sheet.panels();
  const std::vector<RunResult> runs = run_all(sheet, panels, curves::entropy);
  const RunResult start = start_of(panels.front().c);
  std::vector<Figure> maps;
  for (const Picture& field : {pictures::temperature, pictures::pressure}) {
    const std::string name = field.name;
    maps.push_back(contoured(start, start, field, pictures::velocity_y, name + " at the start"));
    maps.push_back(
        contoured(runs.front(), start, field, pictures::velocity_y, name + " at the end"));
  }
  sheet.page.figures(std::move(maps),
                     fmt::format("{}. Contours of the velocity along y, dashed where negative.",
                                 panels.front().name),
                     2);
  sheet.page.figures({histories(panels, runs, curves::entropy)},
                     "The exact flow has uniform entropy.");
}

void draw_spot(Sheet& sheet) {
  const std::vector<Panel> panels = sheet.panels();
  const std::vector<RunResult> runs = run_all(sheet, panels, curves::vorticity);
  const RunResult start = start_of(panels.front().c);
  std::vector<Figure> maps{
      contoured(start, start, pictures::vorticity, pictures::temperature, "the start")};
  for (std::size_t n = 0; n < runs.size(); ++n) {
    maps.push_back(
        contoured(runs[n], start, pictures::vorticity, pictures::temperature, panels[n].name));
    if (n == 0) page::share_colours(maps);  // On its own scale the start would show round-off.
  }
  sheet.page.figures(std::move(maps),
                     "Vorticity, of which the exact flow has none, under contours of temperature. "
                     "The scales differ.");
}

void draw_enstrophy(Sheet& sheet) {
  const std::vector<Panel> panels = sheet.panels();
  page::Chart linear =
      histories(panels, run_all(sheet, panels, curves::vorticity), curves::enstrophy);
  page::Chart logarithmic = linear;
  logarithmic.y.log = true;
  // The start has no vorticity but round-off.
  for (page::Series& series : logarithmic.series) series.y.front() = 0;
  sheet.page.figures({linear, logarithmic}, "The same curves on a linear and a logarithmic axis.");
}

}  // namespace hlbm::report::reproduce
