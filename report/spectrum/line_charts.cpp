#include "report/spectrum/line_charts.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numbers>

#include "analysis/modes/branches.hpp"
#include "common/case/units.hpp"
#include "report/spectrum/curves.hpp"
#include "report/words/stability.hpp"

namespace hlbm::report {
namespace {

using page::Chart;
using page::Colour;
using page::Line;
using page::Marker;
using page::Series;
using std::numbers::pi;

/// Rings for measured modes are drawn at about this many wavenumbers.
constexpr std::size_t measured_rings = 16;
/// Smaller values of ω Δt would stretch a logarithmic axis by many decades of noise.
constexpr double round_off = 1e-13;

/// What a chart shows of a mode, which is one of `point.modes`.
using ModeValue = std::function<double(const Mode& mode, const SpectrumPoint& point)>;

double above_round_off(double value) { return value > round_off ? value : no_value; }

/// A scheme cannot tell ω from ω + 2π. A branch takes the one that is nearest to its wave, and so
/// runs on unbroken past ±π.
std::complex<double> unfolded(const LineSpectrum& line, const Mode& mode,
                              const SpectrumPoint& point) {
  if (line.system == System::continuous || !mode.branch) return mode.omega;
  const double turns = (point.exact[index_of(*mode.branch)] - mode.omega).real() / (2 * pi);
  return mode.omega + 2 * pi * std::round(turns);
}

/// Entropy often lies on shear, and one sound wave on the other, so the second of each is dashed.
std::vector<Series> branch_lines() {
  std::vector<Series> lines = series_of_waves(Line::solid, false);
  for (const Wave wave : {Wave::entropy, Wave::acoustic_minus}) {
    lines[index_of(wave)].style.line = Line::dashed;
  }
  return lines;
}

/// The branches, over the other modes.
void add_modes(Chart& chart, const LineSpectrum& line, const ModeValue& value) {
  std::vector<Series> branches = branch_lines();
  branches.push_back({.name = describe_strand(second_shear),
                      .style = page::wave_style(Wave::shear, Line::dotted, false)});
  Series ghost{.name = "ghost", .style = {Colour::grey, Line::none, Marker::cross}};
  Series other{.name = "other", .style = {Colour::grey, Line::none, Marker::dot}};
  for (const SpectrumPoint& point : line.points) {
    for (std::size_t n = 0; n < branches.size(); ++n) {
      const Mode* mode = find_branch(point.modes, strand_at(n));
      add_point(branches[n], point.length, mode != nullptr ? value(*mode, point) : no_value);
    }
    for (const Mode& mode : point.modes) {
      if (mode.branch || point.length == 0) continue;
      add_point(mode.ghost ? ghost : other, point.length, value(mode, point));
    }
  }
  append_unless_empty(chart, {ghost, other});
  append_unless_empty(chart, branches);
}

Chart frequency_chart(const LineSpectrum& line, std::string title, page::Axis y,
                      const Quantity& quantity) {
  const ModeValue value = [&](const Mode& mode, const SpectrumPoint& point) {
    return quantity(unfolded(line, mode, point), point);
  };
  Chart chart{.title = std::move(title), .x = wavenumber_axis(line, y.log)};
  chart.y = std::move(y);
  append_unless_empty(chart, {exact_series(line, Line::dotted, quantity)});
  add_modes(chart, line, value);
  Series measured{.name = "solver", .style = {Colour::black, Line::none, Marker::ring}};
  const std::size_t stride = std::max<std::size_t>(line.points.size() / measured_rings, 1);
  for (std::size_t n = stride; n < line.points.size(); n += stride) {
    const SpectrumPoint& point = line.points[n];
    for (const Mode& mode : point.measured) add_point(measured, point.length, value(mode, point));
  }
  append_unless_empty(chart, {measured});
  return chart;
}

/// Fits the y axis to the chart's lines and to `also`, and leaves out the modes that lie wholly
/// beyond it. Each line may lose the part `outliers` of its points at either end of its range.
Chart fitted(Chart chart, page::Range also = {0, 0}, double outliers = 0) {
  double low = also[0];
  double high = also[1];
  for (const Series& series : chart.series) {
    std::vector<double> y = series.y;
    std::erase_if(y, [](double value) { return !std::isfinite(value); });
    if (series.style.line == Line::none || y.empty()) continue;
    std::ranges::sort(y);
    const auto skipped = static_cast<std::size_t>(outliers * static_cast<double>(y.size()));
    low = std::min(low, std::max(y.front(), 1.5 * y[skipped]));
    high = std::max(high, std::min(y.back(), 1.5 * y[y.size() - 1 - skipped]));
  }
  const double margin = std::max(0.05 * (high - low), round_off);
  chart.y.range = page::Range{low - margin, high + margin};
  std::erase_if(chart.series, [&](const Series& series) {
    return std::ranges::none_of(series.y,
                                [&](double y) { return y > low - margin && y < high + margin; });
  });
  return chart;
}

}  // namespace

Chart dispersion_chart(const LineSpectrum& line) {
  // Short waves meet the modes that start at ±π.
  const double reach =
      line.system == System::discrete && line.points.back().length > pi / 2 ? pi : 0;
  return fitted(frequency_chart(line, "Dispersion", {"Re ω Δt"},
                                [](auto omega, const SpectrumPoint&) { return omega.real(); }),
                {-reach, reach});
}

// Im ω falls without bound where an eigenvalue passes zero.
Chart dissipation_chart(const LineSpectrum& line) {
  return fitted(frequency_chart(line, "Dissipation", {"Im ω Δt"},
                                [](auto omega, const SpectrumPoint&) { return omega.imag(); }),
                {0, line.shown.max_growth}, 0.08);
}

Chart dispersion_error_chart(const LineSpectrum& line) {
  Chart chart{.title = "Dispersion error",
              .x = wavenumber_axis(line, true),
              .y = {"|error in Re ω Δt|", true}};
  add_modes(chart, line, [&](const Mode& mode, const SpectrumPoint& point) {
    if (!mode.branch) return no_value;
    const auto error = unfolded(line, mode, point) - point.exact[index_of(*mode.branch)];
    return above_round_off(std::abs(error.real()));
  });
  return chart;
}

// The axis spans the waves. Another mode may be damped in a fraction of a step, or not at all, and
// would leave most of it empty.
Chart damping_chart(const LineSpectrum& line) {
  Chart chart = frequency_chart(
      line, "Damping", {"−Im ω Δt", true},
      [](auto omega, const SpectrumPoint&) { return above_round_off(-omega.imag()); });
  page::Range range{HUGE_VAL, 0};
  for (const Series& series : chart.series) {
    for (const double y : series.y) {
      if (series.style.line != Line::none && std::isfinite(y))
        range = {std::min(range[0], y / 2), std::max(range[1], 4 * y)};
    }
  }
  if (range[0] >= range[1]) return chart;
  chart.y.range = range;
  std::erase_if(chart.series, [&](const Series& series) {
    return std::ranges::none_of(series.y, [&](double y) { return y > range[0] && y < range[1]; });
  });
  return chart;
}

// A narrow band may hold a single point, which a line would not show.
Chart growth_chart(const LineSpectrum& line) {
  Chart chart = frequency_chart(
      line, "Growth", {"Im ω Δt", true},
      [](auto omega, const SpectrumPoint&) { return above_round_off(omega.imag()); });
  for (Series& series : chart.series) {
    if (series.style.line != Line::none)
      series.style = {series.style.colour, Line::none, Marker::circle};
  }
  return chart;
}

Chart phase_velocity_chart(const LineSpectrum& line) {
  const double c = make_model(line.description).sound_speed;
  return fitted(frequency_chart(
      line, "Phase velocity", {"Re ω / (|k| c)"}, [&](auto omega, const SpectrumPoint& point) {
        return point.length > 0 ? omega.real() / (point.length * c) : no_value;
      }));
}

// The group velocity is unbounded where two modes meet.
Chart group_velocity_chart(const LineSpectrum& line) {
  const double c = make_model(line.description).sound_speed;
  Chart chart{.title = "Group velocity", .x = wavenumber_axis(line), .y = {"(d Re ω / d|k|) / c"}};
  add_modes(chart, line, [&](const Mode& mode, const SpectrumPoint& point) {
    // A ghost of the continuous system decays so fast that its speed is lost in round-off.
    const bool unknown = mode.ghost && line.system == System::continuous;
    if (unknown || point.group_velocities.empty()) return no_value;
    const auto& velocity = point.group_velocities.at(&mode - point.modes.data());
    return inner(velocity, line.direction) / c;
  });
  return fitted(std::move(chart), {0, 0}, 0.08);
}

Chart composition_chart(const LineSpectrum& line, Strand strand) {
  constexpr double least = 1e-4;
  std::vector<Series> shares = branch_lines();
  for (const SpectrumPoint& point : line.points) {
    const Mode* mode = find_branch(point.modes, strand);
    if (point.length == 0) continue;  // There every scheme has every wave.
    for (std::size_t w = 0; w < shares.size(); ++w) {
      const double share = mode != nullptr ? 100 * mode->energy_shares[w] : 0;
      add_point(shares[w], point.length, share > least / 100 ? share : no_value);
    }
  }
  Chart chart{.title = fmt::format("The {} branch", describe_strand(strand)),
              .x = wavenumber_axis(line),
              .y = {"share of energy (%)", true, page::Range{least, 200}}};
  append_unless_empty(chart, shares);
  return chart;
}

}  // namespace hlbm::report
