#include "report/paper/mode_charts.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "analysis/modes/modes.hpp"
#include "common/case/units.hpp"
#include "report/spectrum/curves.hpp"

namespace hlbm::report::reproduce {
namespace {

using page::Chart;
using page::Colour;
using page::Line;
using page::Marker;
using page::Series;

Chart frequency_chart(const LineSpectrum& line, LineUnits units, std::string title, page::Axis y,
                      const Quantity& quantity) {
  std::vector<Series> waves = series_of_waves(Line::none, true);
  Series ghost{.name = "ghost", .style = {Colour::sky, Line::none, Marker::cross}};
  Series spurious{.name = "spurious", .style = {Colour::grey, Line::none, Marker::dot}};
  for (const SpectrumPoint& point : line.points) {
    if (point.length == 0) continue;  // There every scheme has every wave.
    for (const Mode& mode : point.modes) {
      Series& other = mode.ghost ? ghost : spurious;
      add_point(mode.wave ? waves[index_of(*mode.wave)] : other, point.length,
                quantity(mode.omega, point));
    }
  }
  Chart chart{.title = std::move(title), .x = wavenumber_axis(line), .y = std::move(y)};
  append_unless_empty(chart, {exact_series(line, Line::solid, quantity), ghost, spurious});
  append_unless_empty(chart, waves);
  if (units == LineUnits::lattice) return chart;

  const Model m = make_model(line.description);
  const double free_path = m.viscosity / m.sound_speed;
  chart.x = {.label = "Kn = ν k / c",
             .range = page::Range{0, free_path * line.points.back().length}};
  for (Series& series : chart.series) {
    for (double& x : series.x) x *= free_path;
  }
  return chart;
}

/// A range of Im ω that holds the exact waves, all growth, and the least damped third of the
/// scheme's waves. The rest may be damped thousands of times more.
page::Range dissipation_range(const LineSpectrum& line) {
  double growth = 0;
  double low = 0;
  std::vector<double> rates{0};
  for (const SpectrumPoint& point : line.points) {
    for (const auto& omega : point.exact) low = std::min(low, 1.5 * omega.imag());
    for (const Mode& mode : point.modes) {
      growth = std::max(growth, mode.omega.imag());
      if (mode.wave) rates.push_back(mode.omega.imag());
    }
  }
  std::sort(rates.begin(), rates.end(), std::greater<>());
  low = std::min({low, -1.1 * growth, std::max(rates[rates.size() / 3], 6 * low)});
  return {low, std::max(1.1 * growth, -0.1 * low)};
}

}  // namespace

Chart identified_dispersion(const LineSpectrum& line, LineUnits units) {
  const bool knudsen = units == LineUnits::knudsen;
  const double scale = knudsen ? make_model(line.description).tau : 1;
  page::Axis y{knudsen ? "Re ω τ" : "Re ω Δt"};
  if (line.system == System::discrete) y.range = page::Range{-3.3 * scale, 3.3 * scale};
  return frequency_chart(line, units, "Dispersion", y,
                         [&](auto omega, const SpectrumPoint&) { return scale * omega.real(); });
}

Chart identified_dissipation(const LineSpectrum& line, LineUnits units) {
  const bool knudsen = units == LineUnits::knudsen;
  const double tau = make_model(line.description).tau;
  const double scale = knudsen ? tau : 1 / tau;
  const page::Range range = dissipation_range(line);
  return frequency_chart(line, units, "Dissipation",
                         {.label = knudsen ? "Im ω τ" : "Im ω Δt / τ*",
                          .range = page::Range{scale * range[0], scale * range[1]}},
                         [&](auto omega, const SpectrumPoint&) { return scale * omega.imag(); });
}

Chart shares_chart(const LineSpectrum& line, Wave wave) {
  std::vector<Series> shares = series_of_waves(Line::solid, true);
  for (const SpectrumPoint& point : line.points) {
    const int match = point.match[index_of(wave)];
    if (point.length == 0 || match < 0) continue;
    for (const Wave part : waves_of(make_model(line.description))) {
      add_point(shares[index_of(part)], point.length,
                100 * point.modes[match].shares[index_of(part)]);
    }
  }
  Chart chart{.title = fmt::format("The {} mode", wave_name(wave)),
              .x = wavenumber_axis(line),
              .y = {.label = "share (%)", .range = page::Range{-3, 103}}};
  append_unless_empty(chart, shares);
  return chart;
}

}  // namespace hlbm::report::reproduce
