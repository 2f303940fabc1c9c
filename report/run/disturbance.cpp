#include "report/run/disturbance.hpp"

#include <fmt/format.h>

#include <cmath>

#include "experiment/run/linearised_run.hpp"
#include "report/run/figures.hpp"

namespace hlbm::report {

void add_disturbance(page::Page& page, const RunResult& run) {
  const auto& errors = run.summary.disturbance_error;
  if (!errors) return;
  constexpr std::array titles{"Velocity along x", "Velocity along y", "Pressure", "Temperature"};
  constexpr std::array labels{"u'x (m/s)", "u'y (m/s)", "p' (Pa)", "T' (K)"};
  const auto units = disturbance_units(run.description);
  page.heading("The disturbance, against linear theory");
  std::vector<page::Figure> charts;
  std::vector<page::Page::Slide> slides;
  for (std::size_t f = 0; f < titles.size(); ++f) {
    if (std::isnan((*errors)[f])) continue;
    const auto curve = [&](std::array<double, 4> Disturbance::*part, const char* name,
                           page::Style style) {
      return history_series(
          run, [&](const Sample& s) { return units[f] * (s.disturbance.*part)[f]; }, name, style);
    };
    using enum page::Colour;
    charts.emplace_back(page::Chart{
        titles[f],
        {"time (s)"},
        {fmt::format("RMS of {}", labels[f]), true},
        {curve(&Disturbance::predicted, "linear theory", {vermilion}),
         curve(&Disturbance::measured, "run", {blue, page::Line::none, page::Marker::circle}),
         curve(&Disturbance::difference, "their difference", {grey, page::Line::dotted})}});

    const std::vector<double>& measured = run.snapshot.disturbance[f];
    const std::vector<double>& predicted = run.snapshot.predicted_disturbance[f];
    if (measured.empty() || predicted.empty()) continue;
    std::vector<double> difference = predicted;
    for (std::size_t n = 0; n < difference.size(); ++n) difference[n] -= measured[n];
    std::vector maps{figure_on(run.snapshot, labels[f], predicted, "Linear theory"),
                     figure_on(run.snapshot, labels[f], measured, "Run"),
                     figure_on(run.snapshot, labels[f], std::move(difference), "Their difference")};
    page::share_colours(maps);
    slides.push_back({titles[f], std::move(maps)});
  }
  page.figures(std::move(charts),
               "The departure from the steady flow. Linear theory takes the same steps, linearised "
               "about that flow, with its sides and its force.",
               2);
  if (!slides.empty())
    page.slides(std::move(slides),
                fmt::format("The departure at step {}, field by field.", run.summary.steps), 3);
}

void add_ripple(page::Page& page, const RunResult& run) {
  if (!run.summary.oscillation) return;
  page.heading("Oscillation on the scale of the grid");
  const auto size = [](const Sample& s) { return s.ripple.size; };
  page.figures({page::Chart{"Its amplitude",
                            {"time (s)"},
                            {"ρ'/ρ̄ or u'/c", true},
                            {history_series(run, size, "", page::nth_style(0))}}},
               "The largest train of three or more waves that are each at most eight cells long.",
               2);
}

}  // namespace hlbm::report
