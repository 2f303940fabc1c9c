#include "report/spectrum/curves.hpp"

#include <algorithm>
#include <cmath>

#include "analysis/modes/navier_stokes.hpp"
#include "common/case/units.hpp"

namespace hlbm::report {

using page::Chart;
using page::Line;
using page::Series;

void add_point(Series& series, double x, double y) {
  series.x.push_back(x);
  series.y.push_back(y);
}

void append_unless_empty(Chart& chart, const std::vector<Series>& all) {
  for (const Series& series : all) {
    if (std::any_of(series.y.begin(), series.y.end(), [](double y) { return std::isfinite(y); })) {
      chart.series.push_back(series);
    }
  }
}

std::vector<Series> series_of_waves(Line line, bool symbol) {
  std::vector<Series> series;
  series.reserve(all_waves.size());
  for (const Wave wave : all_waves) {
    series.push_back(
        {.name = std::string(wave_name(wave)), .style = page::wave_style(wave, line, symbol)});
  }
  return series;
}

Series exact_series(const LineSpectrum& line, Line style, const Quantity& quantity) {
  Series exact{.name = "Navier–Stokes", .style = {page::Colour::black, style}};
  for (const Wave wave : waves_of(make_model(line.description))) {
    for (const SpectrumPoint& point : line.points) {
      add_point(exact, point.length, quantity(point.exact[index_of(wave)], point));
    }
    add_point(exact, no_value, no_value);
  }
  return exact;
}

page::Axis wavenumber_axis(const LineSpectrum& line, bool log) {
  const double end = line.points.back().length;
  return {"|k| Δx", log, page::Range{log ? std::min(line.points.at(1).length, end / 2) : 0, end},
          true};
}

}  // namespace hlbm::report
