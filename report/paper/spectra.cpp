// The figures that show modes.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "analysis/stability/growth.hpp"
#include "common/case/units.hpp"
#include "report/paper/mode_charts.hpp"
#include "report/paper/sheet.hpp"
#include "report/spectrum/maps.hpp"
#include "report/words/stability.hpp"
#include "report/words/text.hpp"

namespace hlbm::report::reproduce {
namespace {

using page::Figure;

/// Where the paper's continuous curves end.
constexpr double largest_knudsen = 5e-3;
/// Between the lattice's directions, where transfers are strongest.
constexpr double oblique = 22.5;

template <class Drawing>
Drawing titled(Drawing drawing, const std::string& name) {
  drawing.title = fmt::format("{}: {}", drawing.title, name);
  return drawing;
}

Plane plane_for(const Sheet& sheet) { return Plane(sheet.quick ? 101 : Plane::default_columns); }

std::string setting_of(const Case& c) {
  return fmt::format("{}; {}", describe_scheme(c), describe_flow(c));
}

/// Our verdict on panel n, beside the paper's.
void record_verdict(Sheet& sheet, std::size_t n, const Panel& panel, const Verdict& verdict) {
  const Model model = make_model(panel.c);
  std::string text = panel.name + ": stable";
  if (!verdict.stable) {
    text = fmt::format("{}: unstable, with Im ω Δt / τ* = {:.3g} at k = {}", panel.name,
                       verdict.max_growth / model.tau, format_wavenumber(verdict.k, model));
  }
  if (n < sheet.figure.verdicts.size() && sheet.overrides.empty()) {
    const bool agrees = (sheet.figure.verdicts[n] == "stable") == verdict.stable;
    text += agrees ? ", as in the paper"
                   : fmt::format("; the paper finds it {}", sheet.figure.verdicts[n]);
  }
  sheet.sentences.push_back(text + '.');
}

void record_verdict(Sheet& sheet, std::size_t n, const Panel& panel) {
  record_verdict(sheet, n, panel, stability(panel.c));
}

/// Dispersion above dissipation, with a column for each panel.
void add_curves(Sheet& sheet, const std::vector<Panel>& panels,
                const std::vector<LineSpectrum>& lines, LineUnits units,
                const std::string& caption) {
  std::vector<Figure> charts;
  for (const auto chart : {identified_dispersion, identified_dissipation}) {
    for (std::size_t n = 0; n < panels.size(); ++n) {
      charts.emplace_back(titled(chart(lines[n], units), panels[n].name));
    }
  }
  sheet.page.figures(std::move(charts), caption, std::max(static_cast<int>(panels.size()), 2));
}

page::Map stability_map_with_line(const Sheet& sheet, const LineSpectrum& line) {
  const Plane plane = plane_for(sheet);
  page::Map map = stability_map(plane, growth_over(plane, ModeAnalysis(line.description)),
                                make_model(line.description));
  map.equal_axes = false;
  map.overlay = {ray_to(line.points.back().k)};
  return map;
}

void add_stability_row(Sheet& sheet, const Panel& panel, double degrees) {
  const LineSpectrum line = line_spectrum(panel.c, {.degrees = degrees});
  sheet.page.figures({titled(identified_dispersion(line), panel.name),
                      titled(identified_dissipation(line), panel.name),
                      titled(stability_map_with_line(sheet, line), panel.name)},
                     fmt::format("{}. The curves follow the dashed line, at {}°; a contour "
                                 "surrounds each unstable region.",
                                 setting_of(panel.c), degrees));
}

void draw_stability(Sheet& sheet, double degrees) {
  const std::vector<Panel> panels = sheet.panels();
  for (std::size_t n = 0; n < panels.size(); ++n) {
    add_stability_row(sheet, panels[n], degrees);
    record_verdict(sheet, n, panels[n]);
  }
}

void add_error_row(Sheet& sheet, const Panel& panel) {
  const Plane plane = plane_for(sheet);
  const ModeAnalysis analysis(panel.c);
  const PlaneWaves waves = waves_over(plane, analysis);
  std::vector<Figure> maps;
  std::vector<std::string> found;
  std::vector<std::string> pure;
  const auto part = [&](std::ptrdiff_t points) {
    return 100.0 * static_cast<double>(points) / static_cast<double>(plane.size());
  };
  for (const Wave wave : waves_of(analysis.model())) {
    const std::vector<double>& error = waves.identified[index_of(wave)].dispersion;
    const std::string name(wave_name(wave));
    maps.emplace_back(titled(error_map(plane, error, name, dispersion_error_label), panel.name));
    const auto identified = std::ranges::count_if(error, [](double e) { return !std::isnan(e); });
    found.push_back(fmt::format("{} on {:.0f}%", name, part(identified)));
    const auto kept = std::ranges::count_if(waves.branches[index_of(wave)].purity,
                                            [&](double p) { return p > panel.c.analysis.eta; });
    pure.push_back(fmt::format("{:.0f}%", part(kept)));
  }
  sheet.page.figures(std::move(maps),
                     fmt::format("{}. Hatched where the wave is not identified with η = {}; that "
                                 "region depends on the scaling of the shares (figure 19).",
                                 setting_of(panel.c), panel.c.analysis.eta),
                     2);
  sheet.sentences.push_back(fmt::format(
      "{}: we identify {} of the plane. By their energy, the branches are that pure on {}.",
      panel.name, fmt::join(found, ", "), fmt::join(pure, ", ")));
}

/// The largest share of shear in the entropy mode along a line, and where.
std::string describe_peak(const page::Chart& composition) {
  const page::Series& shear = composition.series.at(0);
  const auto peak = std::max_element(shear.y.begin(), shear.y.end());
  return fmt::format("{:.3g}% at |k| = {:.2g}", *peak, shear.x[peak - shear.y.begin()]);
}

}  // namespace

void draw_continuous_curves(Sheet& sheet) {
  const std::vector<Panel> panels = sheet.panels();
  std::vector<LineSpectrum> lines;
  for (std::size_t n = 0; n < panels.size(); ++n) {
    const ModeAnalysis analysis(panels[n].c, System::continuous);
    const Model& model = analysis.model();
    const double k_max = largest_knudsen * model.sound_speed / model.viscosity;
    lines.push_back(line_spectrum(panels[n].c, {.k_max = k_max, .points = 26}, System::continuous));

    const SpectrumPoint& end = lines.back().points.back();
    const double growth = end.modes.at(0).omega.imag();
    record_verdict(sheet, n, panels[n], {growth <= neutral_growth, growth, end.k});
    double error = 0;
    for (const Wave wave : waves_of(model)) {
      const std::complex<double> exact = end.exact[index_of(wave)];
      const double rate = analysis.mode_of_wave(end.k, wave).omega.imag();
      error = std::max(error, std::abs(rate / exact.imag() - 1));
    }
    sheet.sentences.back() +=
        fmt::format(" At Kn = {} its damping differs from Navier–Stokes by up to {:.3g}%.",
                    largest_knudsen, 100 * error);
  }
  add_curves(sheet, panels, lines, LineUnits::knudsen,
             "Along x. The ghosts decay at Im ω τ ≈ −1, far below the dissipation charts.");
}

void draw_relaxation_times(Sheet& sheet) {
  std::map<double, std::map<double, page::Series>, std::greater<>> curves;
  std::vector<double> all;
  for (const Panel& panel : sheet.panels()) {
    const Model model = make_model(panel.c);
    const Units units = make_units(panel.c);
    const double nu =
        panel.c.flow.viscosity.value_or(model.viscosity * units.viscosity) / units.density;
    page::Series& series = curves[model.theta][nu];
    series.name = fmt::format("ν = {:.3g} m²/s", nu);
    series.x.push_back(units.length);
    series.y.push_back(model.tau);
    all.push_back(model.tau);
  }
  const auto range = std::minmax_element(all.begin(), all.end());
  std::vector<Figure> charts;
  for (auto& [theta, by_viscosity] : curves) {
    page::Chart chart{.title = fmt::format("θ = {}", theta),
                      .x = {"Δx (m)", true},
                      .y = {"τ*", true, page::Range{*range.first / 2, *range.second * 2}}};
    for (auto& [nu, series] : by_viscosity) {
      series.style = page::nth_style(chart.series.size());
      chart.series.push_back(series);
    }
    charts.emplace_back(std::move(chart));
  }
  sheet.page.figures(std::move(charts), "τ* = μ / (p Δt), in air at 300 K.");
  sheet.sentences.push_back(
      fmt::format("τ* runs from {:.2g} to {:.2g}.", *range.first, *range.second));
}

void draw_curves(Sheet& sheet) {
  const std::vector<Panel> panels = sheet.panels();
  std::vector<LineSpectrum> lines;
  for (std::size_t n = 0; n < panels.size(); ++n) {
    lines.push_back(line_spectrum(panels[n].c, {}));
    record_verdict(sheet, n, panels[n]);
  }
  add_curves(sheet, panels, lines, LineUnits::lattice,
             fmt::format("Along x; {}.", describe_flow(panels.front().c)));
}

void draw_stability_along_diagonal(Sheet& sheet) { draw_stability(sheet, 45); }

void draw_stability_along_x(Sheet& sheet) { draw_stability(sheet, 0); }

void draw_primitive_errors(Sheet& sheet) {
  for (const Panel& panel : sheet.panels()) add_error_row(sheet, panel);
}

void draw_conservative_errors(Sheet& sheet) {
  draw_primitive_errors(sheet);
  const Panel last = sheet.panels().back();
  add_stability_row(sheet, last, oblique);
  record_verdict(sheet, 0, last);
}

void draw_entropy_composition(Sheet& sheet) {
  const std::vector<Panel> panels = sheet.panels();
  std::vector<LineSpectrum> lines;
  lines.reserve(panels.size());
  for (const Panel& panel : panels) {
    lines.push_back(line_spectrum(panel.c, {.degrees = oblique}));
  }
  Case c = panels.front().c;
  add_curves(sheet, panels, lines, LineUnits::lattice,
             fmt::format("{}. Along {}°.", setting_of(c), oblique));
  record_verdict(sheet, 0, {"The scheme", c});

  std::vector<Figure> row{stability_map_with_line(sheet, lines.front())};
  for (const ShareScaling scaling : {ShareScaling::unit, ShareScaling::si}) {
    c.analysis.share_scaling = scaling;
    const LineSpectrum line = line_spectrum(c, {.degrees = oblique, .points = 513});
    const std::string name = fmt::format("share_scaling = {}", name_of(scaling));
    const page::Chart composition = shares_chart(line, Wave::entropy);
    row.emplace_back(titled(composition, name));
    sheet.sentences.push_back(
        fmt::format("With {}, the share of shear peaks at {}.", name, describe_peak(composition)));
  }
  sheet.page.figures(std::move(row),
                     "The shares depend on how the Navier–Stokes waves are scaled, which the paper "
                     "leaves open.");
}

}  // namespace hlbm::report::reproduce
