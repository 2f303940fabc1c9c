#include "report/run/sound.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "experiment/measure/columns.hpp"
#include "experiment/measure/probes.hpp"
#include "experiment/measure/sound.hpp"
#include "report/run/figures.hpp"
#include "report/run/outlines.hpp"
#include "report/run/pictures.hpp"

namespace hlbm::report {
namespace {

/// More curves than colours cannot be told apart.
constexpr std::size_t most_probes_drawn = 7;

/// The pressure of eddies dwarfs their sound, so the scale follows the quieter half of the nodes.
void add_sound_field(page::Page& page, const RunResult& run) {
  const Case& c = run.description;
  const auto pressure = column_of(run.measurements.mean, "pressure_fluctuation");
  page::Figure figure =
      grid_figure(c, "pressure", pressure, "Pressure less its time average", "p′ (Pa)", true);
  show_bodies(run, column_of(run.measurements.mean, "body"), figure);
  std::visit([&](auto& shown) { shown.when = moment_text(c, run.summary.steps); }, figure);
  std::string caption = fmt::format("At {}.", moment_text(c, run.summary.steps));
  if (auto* map = std::get_if<page::Map>(&figure)) {
    std::vector<double> sizes = map->values;
    for (double& size : sizes) size = std::isfinite(size) ? std::abs(size) : 0;
    std::ranges::sort(sizes);
    const double limit = std::max(3 * sizes[sizes.size() / 2], 1e-4 * sizes.back());
    if (limit < sizes.back()) {
      map->colours.range = page::Range{-limit, limit};
      caption += fmt::format(
          " The scale is cut off to show the sound; the largest departure is {:.3g} Pa.",
          sizes.back());
    }
  }
  page.figures({figure}, caption, 1);
}

page::Table sound_table(const std::vector<Sound>& sounds) {
  page::Table table{{"Probe", "Overall level", "Highest peak", "Other tones"}};
  table.caption =
      "Of the pressure, in dB over 20 µPa. A peak's level is that of a pure tone of its height.";
  for (const Sound& sound : sounds) {
    std::array<std::string, 2> peaks;
    for (const Sound::Peak& peak : sound.peaks) {
      std::string& text = peaks[peaks[0].empty() ? 0 : 1];
      text += fmt::format("{}{:.1f} dB at {:.5g} Hz", text.empty() ? "" : "; ", peak.level,
                          peak.frequency);
    }
    table.rows.push_back(
        {sound.probe, std::isfinite(sound.level) ? fmt::format("{:.1f} dB", sound.level) : "steady",
         peaks[0].empty() ? "none" : peaks[0], peaks[1]});
  }
  return table;
}

/// The means over bands of at most 1% of their frequency, which a logarithmic axis can show.
page::Series in_bands(std::span<const double> frequency, std::span<const double> density,
                      page::Series series) {
  for (std::size_t first = 1, count = 1; first < density.size(); first += count) {
    count = std::clamp<std::size_t>(first / 100, 1, density.size() - first);
    const auto band = density.subspan(first, count);
    series.x.push_back((frequency[first] + frequency[first + count - 1]) / 2);
    series.y.push_back(std::accumulate(band.begin(), band.end(), 0.0) / static_cast<double>(count));
  }
  return series;
}

/// Keeps the top 120 dB, or 12 decades, of a chart of spectra.
void cut_floor(page::Chart& chart) {
  double most = 0;
  for (const page::Series& series : chart.series) {
    for (const double y : series.y) most = std::max(most, y);
  }
  for (page::Series& series : chart.series) {
    for (double& y : series.y) y = y > 1e-12 * most ? y : no_value;
  }
}

void add_probe_charts(page::Page& page, const RunResult& run) {
  const Case& c = run.description;
  const Columns& record = run.measurements.probes;
  const Columns spectra = probe_spectra(c, record);
  const auto time = column_of(record, "time");
  std::vector<page::Figure> charts;
  const char* velocity = c.grid.ny == 1 ? "velocity_x" : "velocity_y";
  for (const std::string_view quantity : {"pressure", velocity}) {
    const bool sound = quantity == "pressure";
    const std::string name = sound ? "Pressure" : c.grid.ny == 1 ? "Velocity" : "Velocity along y";
    page::Chart signal{name, {"time (s)"}, {sound ? "p (Pa)" : "m/s"}};
    page::Chart spectrum{name + ", spectrum",
                         {"frequency (Hz)", true},
                         {sound ? "dB over (20 µPa)²/Hz" : "m²/s² per Hz", !sound}};
    for (const auto& probe : c.probes) {
      if (signal.series.size() == most_probes_drawn) break;
      const std::string column = recorded_column(probe.first, quantity);
      const auto values = column_of(record, column);
      if (values.size() != time.size()) continue;
      const page::Style style = page::nth_style(signal.series.size(), page::Line::solid, false);
      signal.series.push_back(
          {probe.first, {time.begin(), time.end()}, {values.begin(), values.end()}, style});
      std::vector<double>& shown = signal.series.back().y;
      page::level_round_off(shown, size_of(c, quantity));
      if (std::ranges::adjacent_find(shown, std::not_equal_to{}) == shown.end()) continue;
      spectrum.series.push_back(in_bands(column_of(spectra, "frequency"),
                                         column_of(spectra, column),
                                         {.name = probe.first, .style = style}));
    }
    cut_floor(spectrum);
    for (page::Series& series : spectrum.series) {
      if (sound) std::ranges::transform(series.y, series.y.begin(), decibels);
    }
    charts.insert(charts.end(), {std::move(signal), std::move(spectrum)});
  }
  add_charts(
      page, std::move(charts),
      fmt::format("{}The spectra are of {}, under a Hann window. probes.csv and probe-spectra.csv "
                  "hold every quantity.",
                  c.probes.size() > most_probes_drawn
                      ? fmt::format("The first {} probes. ", most_probes_drawn)
                      : "",
                  c.output.average_from
                      ? "the time from output.average_from on"
                      : "the whole run, with its start (output.average_from leaves that out)"));
}

}  // namespace

void add_sound(page::Page& page, const RunResult& run) {
  const Measurements& all = run.measurements;
  const bool probed = !all.probes.empty() && !run.description.probes.empty();
  if (all.mean.empty() && !probed) return;
  page.heading("Sound");
  if (!all.mean.empty()) add_sound_field(page, run);
  if (!run.summary.sounds.empty()) page.table(sound_table(run.summary.sounds));
  if (probed) add_probe_charts(page, run);
}

}  // namespace hlbm::report
