#include "report/spectrum/pages.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "analysis/prediction/transfer.hpp"
#include "analysis/spectra/plane.hpp"
#include "report/spectrum/branches.hpp"
#include "report/spectrum/line_charts.hpp"
#include "report/spectrum/maps.hpp"
#include "report/words/linearised.hpp"
#include "report/words/run.hpp"
#include "report/words/stability.hpp"
#include "report/words/text.hpp"

namespace hlbm::report {
namespace {

using page::Figure;
using page::Page;

constexpr std::string_view what_a_branch_is =
    "A branch is one mode, followed by its eigenvector from k → 0, and named for the wave that it "
    "starts as.";

/// What grows `where`, and for a scheme its verdict over the whole plane. `findings` come next.
Conclusion conclude(const Spectrum& s, std::string_view where,
                    const std::vector<std::string>& findings) {
  const Case& c = s.description;
  Conclusion result{page::Tone::good, fmt::format("No mode grows {}.", where)};
  if (!s.shown.stable) {
    result = {page::Tone::bad,
              fmt::format("The fastest growth {} is Im ω Δt = {:.3g}, at k = {}, in {}.", where,
                          s.shown.max_growth, format_wavenumber(s.shown.k, make_model(c)),
                          describe_branch(s.shown.mode.value()))};
  } else if (s.verdict && !s.verdict->stable) {
    result = {page::Tone::warning, fmt::format("No mode grows {}, but one does elsewhere.", where)};
  }
  if (s.verdict && !s.verdict->stable) {
    result.sentences.push_back(
        describe_instability(c, *s.verdict, s.own ? std::nullopt : run_length(c)));
  } else if (s.verdict && s.shown.stable) {
    result.sentences.emplace_back("The scheme is stable in this flow, at every wavenumber.");
  }
  result.sentences.insert(result.sentences.end(), findings.begin(), findings.end());
  if (!s.verdict) return result;
  for (const std::string& omission : describe_omissions(s.verdict->omissions))
    result.sentences.push_back(omission);
  return result;
}

Conclusion conclude(const LineSpectrum& line) {
  std::vector<std::string> findings =
      describe_mixing(line.description, line.points.back().origins, line.points.back().long_waves,
                      "Along this line");
  if (line.measurement_error) {
    findings.push_back(fmt::format(
        "The solver's own ω Δt differs from theory by at most {:.1e} for the physical modes.",
        *line.measurement_error));
  }
  return conclude(line, "along this line", findings);
}

Conclusion conclude(const PlaneSpectrum& spectrum) {
  return conclude(spectrum, "at the grid points of the plane",
                  describe_mixing(spectrum.description, spectrum.origins, spectrum.long_waves,
                                  "In the worst direction"));
}

std::string text_of(const Conclusion& conclusion, const Files& files) {
  std::string lines = text_paragraph(conclusion.headline);
  for (const std::string& sentence : conclusion.sentences) lines += text_paragraph(sentence);
  for (const auto& file : files) lines += fmt::format("Wrote {}\n", file.string());
  return lines;
}

Json json_of(const Spectrum& spectrum, const BranchOrigins& origins, const LongWaves& beyond,
             const Files& files) {
  Json result{{"max_growth", spectrum.shown.max_growth}, {"k", spectrum.shown.k}};
  result["branch"] = spectrum.shown.stable ? Json() : branch_json(spectrum.shown.mode.value());
  result["branches"] = origins_json(spectrum.description, origins, beyond);
  for (const auto& file : files) result["files"].push_back(file.string());
  return result;
}

Page start_page(const Spectrum& s, const std::string& subject, const Conclusion& conclusion) {
  const Case& c = s.description;
  Page page(c.title.empty() ? subject : fmt::format("{}: {}", c.title, subject),
            fmt::format("{}{}", s.system == System::continuous ? "Continuous system of " : "",
                        describe_subject(s)));
  page.verdict(conclusion.tone, conclusion.headline, conclusion.sentences);
  return page;
}

void add_line_figures(Page& page, const LineSpectrum& line) {
  page.heading("Dispersion and dissipation");
  page.figures(
      {dispersion_chart(line), dissipation_chart(line)},
      fmt::format("{} The other modes, in grey, belong to no wave; a ghost has no density, "
                  "velocity or temperature. Im ω > 0 grows.",
                  what_a_branch_is),
      2);
  page.heading("Errors");
  std::vector<Figure> errors{dispersion_error_chart(line), damping_chart(line)};
  if (!line.shown.stable) errors.emplace_back(growth_chart(line));
  std::erase_if(errors, [](const Figure& f) { return std::get<page::Chart>(f).series.empty(); });
  page.figures(std::move(errors),
               "On these logarithmic axes, the slope of a curve is its order in k. Damping above "
               "the Navier–Stokes curves is numerical. Values under 1e-13 are round-off, and are "
               "left out.");
  page.heading("Wave speeds");
  page.figures({phase_velocity_chart(line), group_velocity_chart(line)},
               "Speeds along the line, over the sound speed c.");
  page.heading("Composition");
  page.table(purity_table(line));
  std::vector<Figure> compositions;
  for (const Strand strand : strands_of(make_model(line.description))) {
    compositions.emplace_back(composition_chart(line, strand));
  }
  const int columns = compositions.size() == 3 ? 3 : 2;
  page.figures(std::move(compositions),
               "Each wave's share of Chu's disturbance energy. A branch that mixes two waves turns "
               "one into the other.",
               columns);
}

void add_stability_maps(Page& page, const PlaneSpectrum& spectrum) {
  const ModeAnalysis analysis(spectrum);
  Plane centre(Plane::default_columns, spectrum.plane.kx.back() / 8);
  centre.axes = spectrum.plane.axes;
  const std::vector<double> growth = growth_over(centre, analysis);
  const auto add = [&](page::Map whole, page::Map long_waves, std::string_view caption) {
    long_waves.title += " of long waves";
    page.figures({std::move(whole), std::move(long_waves)}, caption);
  };
  page.heading("Stability");
  if (!spectrum.shown.stable || std::ranges::max(growth) > spectrum.threshold) {
    add(stability_map(spectrum.plane, spectrum.growth, analysis.model(), spectrum.threshold),
        stability_map(centre, growth, analysis.model(), spectrum.threshold),
        "The growth rate of the least damped mode. A contour surrounds each unstable region.");
  }
  add(damping_map(spectrum.plane, spectrum.growth, spectrum.threshold),
      damping_map(centre, growth, spectrum.threshold),
      "The damping of the least damped mode, hatched where it grows. The other half of the plane "
      "mirrors this one through the origin, with the two acoustic waves exchanged.");
}

void add_branch_maps(Page& page, const PlaneSpectrum& spectrum) {
  const Case& c = spectrum.description;
  const auto add = [&](const char* heading, BranchField field, const std::string& caption) {
    std::vector<Figure> maps;
    for (const Strand strand : strands_of(make_model(c))) {
      maps.emplace_back(branch_map(spectrum.plane, map_of_branch(spectrum, strand), strand, field,
                                   c.analysis.eta));
    }
    page::share_colours(maps);
    page.heading(heading);
    page.figures(std::move(maps),
                 fmt::format("{} Along the contour, {:g}% of a branch's energy is in its own wave.",
                             caption, 100 * c.analysis.eta),
                 2);
  };
  add("Dispersion error", BranchField::dispersion,
      fmt::format(
          "Each branch less its wave in Navier–Stokes. {} Along a seam, two branches exchange "
          "their names: "
          "beyond a point where two modes meet, or between directions in which they start mixed.",
          what_a_branch_is));
  add("Dissipation error", BranchField::dissipation,
      "Each branch less its wave in Navier–Stokes: blue is damped too much, and red too little.");
  add("Purity", BranchField::impurity,
      "The share of Chu's disturbance energy that other waves have in each branch. Where it is "
      "large, the branch no longer stands for its wave, however small its error.");
}

}  // namespace

std::string html(const LineSpectrum& line) {
  Page page = start_page(line, "Spectrum along " + format_heading(line.degrees, line.elevation),
                         conclude(line));
  add_line_figures(page, line);
  if (!line.own) page.code(to_toml(line.description), "The case, with every default");
  return page.html();
}

std::string html(const PlaneSpectrum& spectrum) {
  Page page = start_page(spectrum, "Spectrum over the plane", conclude(spectrum));
  add_stability_maps(page, spectrum);
  add_branch_maps(page, spectrum);
  if (spectrum.transfers) {
    page.heading("Transfers");
    page.figures(transfer_maps(spectrum.plane, *spectrum.transfers),
                 fmt::format("The amplitude of one wave that a unit of the other leaves after {} "
                             "steps, in Chu's norm. Navier–Stokes–Fourier allows none of either.",
                             spectrum.transfers->steps));
  }
  if (!spectrum.own) page.code(to_toml(spectrum.description), "The case, with every default");
  return page.html();
}

std::string text(const LineSpectrum& line) { return spectrum_text(line, {}); }
std::string json(const LineSpectrum& line) { return spectrum_json(line, {}); }
std::string text(const PlaneSpectrum& spectrum) { return spectrum_text(spectrum, {}); }
std::string json(const PlaneSpectrum& spectrum) { return spectrum_json(spectrum, {}); }

std::string spectrum_text(const LineSpectrum& line, const Files& files) {
  return text_of(conclude(line), files);
}

std::string spectrum_text(const PlaneSpectrum& spectrum, const Files& files) {
  return text_of(conclude(spectrum), files);
}

std::string spectrum_json(const LineSpectrum& line, const Files& files) {
  Json result = json_of(line, line.points.back().origins, line.points.back().long_waves, files);
  for (const Wave wave : waves_of(make_model(line.description))) {
    Json& branch = result["branches"][std::string(wave_name(wave))];
    const double end = line.points.back().length;
    branch["pure_up_to"] = std::min(line.pure_up_to[index_of(wave)], end);
    branch["identified_up_to"] = std::min(line.identified_up_to[index_of(wave)], end);
  }
  if (line.measurement_error) result["measurement_error"] = *line.measurement_error;
  return json_text(result);
}

std::string spectrum_json(const PlaneSpectrum& spectrum, const Files& files) {
  return json_text(json_of(spectrum, spectrum.origins, spectrum.long_waves, files));
}

}  // namespace hlbm::report
