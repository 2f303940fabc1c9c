#include "report/run/averages.hpp"

#include <fmt/format.h>

#include "experiment/measure/columns.hpp"
#include "report/run/figures.hpp"
#include "report/run/outlines.hpp"
#include "report/run/pictures.hpp"

namespace hlbm::report {

void add_averages(page::Page& page, const RunResult& run) {
  const Case& c = run.description;
  const Columns& mean = run.measurements.mean;
  const auto& span = run.summary.averaged;
  if (!c.output.average_from) return;
  page.heading("The mean flow");
  if (mean.empty() || !span) {
    return page.paragraph(
        "There are no averages: the run ended before output.average_from, or was killed and has "
        "not been resumed.");
  }
  const auto figure = [&](const char* array, const char* title, const char* label,
                          bool is_signed = false) {
    page::Figure shown = grid_figure(c, array, column_of(mean, array), title, label, is_signed);
    show_bodies(run, column_of(mean, "body"), shown);
    return shown;
  };
  std::vector<page::Figure> figures;
  if (c.grid.ny == 1) {
    figures = {figure("velocity_x", "Mean velocity", "u (m/s)"),
               figure("velocity_x_rms", "Velocity, root mean square", "u′ (m/s)")};
  } else {
    page::Map lines = streamlines(std::get<page::Map>(figure("velocity_x", "", "")),
                                  std::get<page::Map>(figure("velocity_y", "", "")));
    lines.title = "Mean streamlines" + plane_text(run.snapshot);
    figures = {lines,
               figure("reynolds_stress_xy", "Reynolds stress xy", "mean of u′v′ (m²/s²)", true),
               figure("velocity_x_rms", "Velocity along x, root mean square", "u′ (m/s)"),
               figure("velocity_y_rms", "Velocity along y, root mean square", "v′ (m/s)")};
  }
  figures.push_back(figure("pressure", "Mean pressure", "p (Pa)"));
  figures.push_back(figure("pressure_rms", "Pressure, root mean square", "p′ (Pa)"));
  const std::string when = fmt::format("from t = {:.4g} to {:.4g} s", time_at(c, span->first_step),
                                       time_at(c, span->last_step));
  for (page::Figure& one : figures) std::visit([&](auto& shown) { shown.when = when; }, one);
  page.figures(
      std::move(figures),
      fmt::format("Over {} fields, {} step{} apart, {}. mean.vti holds them all.", span->samples,
                  c.output.average_steps, c.output.average_steps == 1 ? "" : "s", when),
      2);
}

}  // namespace hlbm::report
