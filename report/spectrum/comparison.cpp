#include "report/spectrum/comparison.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>
#include <numbers>

#include "analysis/modes/branches.hpp"
#include "common/case/units.hpp"
#include "hlbm/check.hpp"
#include "report/page/page.hpp"
#include "report/study/layout.hpp"
#include "report/words/stability.hpp"
#include "report/words/text.hpp"

namespace hlbm::report {
namespace {

/// ω of a wave's branch, on the turn nearest to the exact one.
std::complex<double> omega_of(const SpectrumPoint& point, Strand strand) {
  const Mode* mode = find_branch(point.modes, strand);
  if (mode == nullptr) return {no_value, no_value};
  const std::complex<double> omega = mode->omega;
  const double exact = point.exact[index_of(strand.wave)].real();
  return {exact + std::remainder(omega.real() - exact, 2 * std::numbers::pi), omega.imag()};
}

/// A curve of value(point) for each scheme, on a logarithmic axis that leaves out round-off.
template <class Quantity>
page::Chart overlay(const std::vector<Compared>& schemes, std::string title, std::string label,
                    Quantity value) {
  constexpr std::size_t colours = 7;
  page::Chart chart{
      std::move(title), {.label = "|k| Δx", .wavenumber = true}, {std::move(label), true}};
  for (const Compared& scheme : schemes) {
    const std::size_t n = chart.series.size();
    // Alternate dashes keep both of two equal curves in sight.
    const page::Line line =
        n >= colours ? page::Line::dotted : (n % 2 == 0 ? page::Line::solid : page::Line::dashed);
    page::Series curve{scheme.name, {}, {}, page::nth_style(n, line, false)};
    for (const SpectrumPoint& point : scheme.line.points) {
      const double y = value(point);
      curve.x.push_back(point.length);
      curve.y.push_back(y > 1e-13 ? y : no_value);
    }
    chart.series.push_back(std::move(curve));
  }
  page::merge_equal_curves(chart);
  return chart;
}

page::Table verdicts_of(const std::vector<Compared>& schemes) {
  const auto growth = [](const Verdict& verdict) {
    return verdict.stable ? "none" : fmt::format("{:.3g}", verdict.max_growth);
  };
  page::Table table{{"Scheme", "Growth on this line", "Growth at any k"}};
  for (const auto& [name, line] : schemes) {
    table.rows.push_back({name, growth(line.shown), line.verdict ? growth(*line.verdict) : ""});
  }
  return table;
}

std::vector<std::string> omissions_of(const std::vector<Compared>& schemes) {
  std::vector<std::string> all;
  for (const Compared& scheme : schemes) {
    if (!scheme.line.verdict) continue;
    for (const std::string& sentence : describe_omissions(scheme.line.verdict->omissions)) {
      if (std::ranges::count(all, sentence) == 0) all.push_back(sentence);
    }
  }
  return all;
}

std::string headline_of(const std::vector<Compared>& schemes) {
  const auto stable = std::ranges::count_if(schemes, [](const Compared& scheme) {
    return scheme.line.verdict.value_or(scheme.line.shown).stable;
  });
  return fmt::format("{} of the sweep's {} schemes {} stable{}.", stable, schemes.size(),
                     stable == 1 ? "is" : "are", schemes[0].line.verdict ? "" : " on this line");
}

}  // namespace

std::vector<std::pair<std::string, Case>> distinct_points(const CaseFile& file) {
  std::vector<std::pair<std::string, Case>> points;
  for (std::size_t n = 0; n < file.points() && points.size() <= most_compared; ++n) {
    const Case c = resolved(file.point(n));
    const auto same = [&c](const auto& point) { return differences(point.second, c).empty(); };
    if (std::ranges::none_of(points, same)) points.emplace_back(describe_point(file, n), c);
  }
  return points;
}

std::string comparison_text(const std::vector<Compared>& schemes) {
  if (schemes.empty()) return {};
  page::Table table = verdicts_of(schemes);
  table.rows.insert(table.rows.begin(), table.header);
  std::string text = text_paragraph(headline_of(schemes)) + '\n' + text_table(table.rows) + '\n';
  for (const std::string& sentence : omissions_of(schemes)) text += text_paragraph(sentence) + '\n';
  return text + text_paragraph("The case without its sweep:");
}

std::string comparison_html(const std::vector<Compared>& schemes) {
  const LineSpectrum& first = schemes.front().line;
  const Case& c = first.description;
  page::Page page(c.title.empty() ? "Spectra of a sweep" : c.title + ": spectra of the sweep",
                  fmt::format("Wavenumbers at {}. The first scheme is {}; {}",
                              format_heading(first.degrees, first.elevation), describe_scheme(c),
                              describe_flow(c)));
  page.verdict(page::Tone::neutral, headline_of(schemes), omissions_of(schemes));
  page.table(verdicts_of(schemes));

  if (!std::ranges::all_of(schemes, [](const Compared& s) { return s.line.shown.stable; })) {
    page.heading("Growth");
    page.figures({overlay(schemes, "The fastest mode", "Im ω Δt",
                          [](const SpectrumPoint& point) {
                            return point.modes.empty() ? 0 : point.modes.front().omega.imag();
                          })},
                 "A scheme has a curve only where one of its modes grows.", 1);
  }
  for (const Strand strand : strands_of({.dimensions = 3})) {
    const auto has_wave = [strand](const Compared& scheme) {
      return std::ranges::count(strands_of(make_model(scheme.line.description)), strand) > 0;
    };
    if (std::ranges::none_of(schemes, has_wave)) continue;
    const std::size_t w = index_of(strand.wave);
    page.heading(fmt::format("The {} branch", describe_strand(strand)));
    page.figures({overlay(schemes, "Damping", "Im ω over that of Navier–Stokes",
                          [&](const SpectrumPoint& point) {
                            const double exact = point.exact[w].imag();
                            return exact < 0 ? omega_of(point, strand).imag() / exact : no_value;
                          }),
                  overlay(schemes, "Dispersion error", "|error in Re ω Δt|",
                          [&](const SpectrumPoint& point) {
                            return std::abs((omega_of(point, strand) - point.exact[w]).real());
                          })},
                 "Schemes that are equal share a curve. A damping of 1 is exact. Its "
                 "curve has a gap where the wave grows, and is absent "
                 "from a flow without viscosity.",
                 2);
  }
  return page.html();
}

std::string with_comparison(const std::string& json, const std::vector<Compared>& schemes) {
  if (schemes.empty()) return json;
  Json result = Json::parse(json);
  for (const auto& [name, line] : schemes) {
    result["schemes"].push_back({{"name", name},
                                 {"max_growth", line.shown.max_growth},
                                 {"k", line.shown.k},
                                 {"stable", line.verdict.value_or(line.shown).stable}});
  }
  return json_text(result);
}

}  // namespace hlbm::report
