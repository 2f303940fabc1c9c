#include "report/run/volume.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "analysis/modes/navier_stokes.hpp"
#include "common/case/places.hpp"
#include "experiment/measure/columns.hpp"
#include "report/run/figures.hpp"
#include "report/run/flow.hpp"
#include "report/run/pictures.hpp"

namespace hlbm::report {
namespace {

std::vector<page::Figure> slice_figures(const RunResult& run, const Snapshot& slice, bool shocks) {
  const Case& c = run.description;
  const Columns whole = whole_fields(c, slice);
  const auto figure = [&](std::span<const double> field, const char* array, const char* title,
                          const char* label, bool is_signed = false) {
    std::vector<double> values(field.begin(), field.end());
    page::level_round_off(values, size_of(c, array));
    return last_figure(run, slice, label, std::move(values), title, is_signed);
  };
  std::vector figures{figure(column_of(whole, "mach"), "mach", "Mach number", "|u|/c"),
                      figure(column_of(whole, "density"), "density", "Density", "ρ (kg/m³)")};
  if (shocks) {
    page::Map shadow = schlieren(std::get<page::Map>(figures[1]));
    shadow.title += plane_text(slice);
    figures.emplace_back(std::move(shadow));
    figures.push_back(figure(column_of(whole, "pressure"), "pressure", "Pressure", "p (Pa)"));
  } else {
    figures.push_back(figure(slice.vorticity_size, "vorticity", "Vorticity", "|∇ × u| (1/s)"));
    figures.push_back(figure(slice.q_criterion, "q_criterion", "Q-criterion", "Q (1/s²)", true));
  }
  return figures;
}

/// From the change between two samples, at the time midway.
page::Chart energy_loss_chart(const RunResult& run) {
  page::Series energy =
      history_series(run, &Sample::measured, curves::kinetic_energy, "", page::nth_style(0));
  for (std::size_t n = 0; n + 1 < energy.x.size(); ++n) {
    energy.y[n] = (energy.y[n] - energy.y[n + 1]) / (energy.x[n + 1] - energy.x[n]);
    energy.x[n] = (energy.x[n] + energy.x[n + 1]) / 2;
  }
  energy.x.pop_back();
  energy.y.pop_back();
  return {"Loss of kinetic energy", {"time (s)"}, {"its fall in a second (1/s)"}, {energy}};
}

page::Chart shear_spectra_chart(const RunResult& run) {
  page::Chart chart{"Energy spectrum",
                    {.label = "|k| Δx", .log = true, .wavenumber = true},
                    {"kinetic energy of shear in a shell / c²", true}};
  constexpr std::size_t most_curves = 6;
  const std::size_t count = std::min(run.history.size(), most_curves);
  double most = 0;
  for (const Shell& shell : run.spectra)
    most = std::max(most, shell.measured[index_of(Wave::shear)]);
  for (std::size_t n = 0; n < count; ++n) {
    const Sample& sample = run.history[n * (run.history.size() - 1) / (count - 1)];
    page::Series series{fmt::format("t = {:.3g} s", sample.time), {}, {}, page::nth_style(n)};
    for (const Shell& shell : run.spectra) {
      if (shell.step != sample.step || shell.k == 0) continue;
      const double energy = shell.measured[index_of(Wave::shear)];
      series.x.push_back(shell.k);
      series.y.push_back(energy > std::max(1e-12 * most, 1e-26) ? energy : no_value);
    }
    chart.series.push_back(std::move(series));
  }
  return chart;
}

}  // namespace

bool add_slices(page::Page& page, const RunResult& run, const Findings& findings) {
  std::vector<page::Page::Slide> slides;
  // The page opens on the last, which is then the largest.
  std::vector<Snapshot> slices = run.snapshot.slices;
  std::ranges::stable_sort(slices, {}, [](const Snapshot& s) { return s.pressure.size(); });
  for (const Snapshot& slice : slices) {
    if (slice.x.size() == 1 || slice.y.size() == 1) continue;
    slides.push_back({fmt::format("{} = {:.4g} m", "xyz"[slice.normal], slice.place.value_or(0)),
                      slice_figures(run, slice, findings.shocks)});
  }
  if (slides.empty()) return false;
  const std::string caption = fmt::format(
      "At {}{}.{}", moment_text(run.description, run.summary.steps),
      run.summary.divergence ? ", the last good state, through the node that failed" : "",
      slides.size() > 1 ? " Move the slider to see the planes across the other axes." : "");
  page.heading("Slices");
  page.slides(std::move(slides), caption, 2);
  return true;
}

void add_eddies(page::Page& page, const RunResult& run) {
  if (!has_three_axes(run.description) || !has_history(run)) return;
  page.heading("Energy and enstrophy");
  add_charts(page,
             {history_chart(run, curves::kinetic_energy), history_chart(run, curves::enstrophy),
              energy_loss_chart(run), shear_spectra_chart(run)},
             run.spectra.empty()
                 ? "Means over the nodes."
                 : "Means over the nodes. The spectrum is that of the velocity without divergence.",
             2);
}

}  // namespace hlbm::report
