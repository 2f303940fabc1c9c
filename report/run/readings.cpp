#include "report/run/readings.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>

#include "experiment/folder/reading_names.hpp"
#include "report/run/figures.hpp"

namespace hlbm::report {
namespace {

page::Chart axes_for(ReadingName::Of of, int dimensions) {
  const char* force =
      std::array{"force per area (N/m²)", "force per depth (N/m)", "force (N)"}[dimensions - 1];
  const char* flow =
      std::array{"per area (kg/(m² s))", "per depth (kg/(m s))", "kg/s"}[dimensions - 1];
  const std::array<std::array<const char*, 2>, 11> labels{{
      {"Force along x", force},
      {"Force along y", force},
      {"Force along z", force},
      {"Heat flux into the gas", "mean over the wall (W/m²)"},
      {"Mass flow into the box", flow},
      {"Density", "ρ (kg/m³)"},
      {"Velocity along x", "ux (m/s)"},
      {"Velocity along y", "uy (m/s)"},
      {"Velocity along z", "uz (m/s)"},
      {"Pressure", "p (Pa)"},
      {"Temperature", "T (K)"},
  }};
  const auto [title, axis] = labels[static_cast<int>(of)];
  return {title, {"time (s)"}, {axis}};
}

/// Whether the case leaves it no freedom, so that its curve would be flat or round-off.
bool is_fixed(const Case& c, const ReadingName& name) {
  using enum ReadingName::Of;
  if (!name.probe.empty()) return name.of == temperature && c.scheme.energy == Energy::none;
  const Boundary& side = boundary_of(c, name.side);
  if (name.of == heat_flux)
    return !any_part(side, [](const Boundary& b) { return !b.temperature.empty(); });
  return !any_part(side, [](const Boundary& b) { return b.type != BoundaryType::slip; }) &&
         name.of != std::array{force_x, force_y, force_z}[axis_of(name.side)];
}

/// One chart for each quantity, of the probes or else of the sides.
std::vector<page::Figure> reading_charts(const RunResult& run, bool probes) {
  const Case& c = run.description;
  const std::vector<ReadingName> names = reading_names(c);
  std::map<ReadingName::Of, page::Chart> charts;
  for (std::size_t n = 0; n < names.size(); ++n) {
    const ReadingName& name = names[n];
    if (name.probe.empty() == probes || is_fixed(c, name)) continue;
    page::Chart& chart =
        charts.try_emplace(name.of, axes_for(name.of, dimensions_of(c.scheme.lattice)))
            .first->second;
    chart.series.push_back(history_series(
        run,
        [n](const Sample& s) { return n < s.readings.size() ? s.readings[n].value : no_value; },
        probes ? name.probe : std::string(name_of(name.side)),
        page::nth_style(probes ? chart.series.size() : index_of(name.side))));
  }
  std::vector<page::Figure> figures;
  figures.reserve(charts.size());
  for (auto& [of, chart] : charts) figures.emplace_back(std::move(chart));
  return figures;
}

}  // namespace

void add_readings(page::Page& page, const RunResult& run) {
  if (!has_history(run)) return;
  if (is_bounded(run.description)) {
    page.heading("At the boundaries");
    add_charts(page, reading_charts(run, false),
               "Each value is that of the step before a sample. A force is that of the gas on a "
               "closed side, less that of flow.pressure.");
  }
  if (run.description.probes.empty() || !run.measurements.probes.empty()) return;
  page.heading("At the probes");
  add_charts(page, reading_charts(run, true), "Interpolated between the nearest nodes.");
}

}  // namespace hlbm::report
