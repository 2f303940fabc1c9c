// The modes at one wavenumber, as a table and as JSON.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>

#include "analysis/modes/modes.hpp"
#include "hlbm/report.hpp"
#include "report/spectrum/branches.hpp"
#include "report/words/linearised.hpp"
#include "report/words/stability.hpp"
#include "report/words/text.hpp"

namespace hlbm::report {
namespace {

Json modes_json(const Model& model, const SpectrumPoint& point, const std::vector<Mode>& modes) {
  Json list = Json::array();
  for (const Mode& mode : modes) {
    Json entry{{"omega", {mode.omega.real(), mode.omega.imag()}}, {"wave", mode_name(mode)}};
    entry["branch"] = branch_json(mode);
    if (model.dimensions == 3) entry["second_shear"] = mode.second_shear;
    entry["shares"] = shares_json(model, mode.shares);
    entry["energy_shares"] = shares_json(model, mode.energy_shares);
    entry["phase_velocity"] = phase_velocity(mode, point.k);
    if (&modes == &point.modes) entry["group_velocity"] = point.group_velocities.at(list.size());
    list.push_back(std::move(entry));
  }
  return list;
}

std::string speed_text(double speed, const Model& model) {
  return std::isfinite(speed) ? fmt::format("{: .4f}", speed / model.sound_speed) : " -";
}

std::string modes_text(const Model& model, const SpectrumPoint& point,
                       const std::vector<Mode>& modes) {
  const Wavenumber& k = point.k;
  const bool with_group_velocity = &modes == &point.modes;
  std::vector<std::vector<std::string>> rows{{"branch", " Re ω Δt", " Im ω Δt", " phase/c"}};
  if (with_group_velocity) rows[0].emplace_back(" group/c");
  for (const Wave wave : waves_of(model)) rows[0].emplace_back(wave_name(wave));
  rows[0].emplace_back("identified as");
  for (const Mode& mode : modes) {
    auto& row = rows.emplace_back();
    row = {mode.branch ? describe_strand({*mode.branch, mode.second_shear}) : "-",
           fmt::format("{: .9f}", mode.omega.real()), fmt::format("{: .6e}", mode.omega.imag())};
    row.push_back(speed_text(phase_velocity(mode, k), model));
    if (with_group_velocity) {
      const auto group = point.group_velocities.at(&mode - modes.data());
      row.push_back(speed_text(inner(group, k) / length_of(k), model));
    }
    for (const Wave wave : waves_of(model)) {
      row.push_back(fmt::format("{:6.2f}%", 100 * mode.energy_shares[index_of(wave)]));
    }
    row.push_back(mode.ghost ? "ghost"
                             : fmt::format("{} ({:.1f}%)", mode_name(mode),
                                           100 * std::ranges::max(mode.shares)));
  }
  return text_table(rows);
}

std::string exact_text(const Model& model, const SpectrumPoint& point) {
  std::vector<std::vector<std::string>> rows;
  for (const Wave wave : waves_of(model)) {
    const std::complex<double> omega = point.exact[index_of(wave)];
    rows.push_back({std::string(wave_name(wave)), fmt::format("{: .9f}", omega.real()),
                    fmt::format("{: .6e}", omega.imag())});
  }
  return text_table(rows);
}

}  // namespace

std::string json(const PointSpectrum& spectrum) {
  const Case& c = spectrum.description;
  const SpectrumPoint& point = spectrum.point;
  const std::optional<double>& error = spectrum.measurement_error;
  const Model model = make_model(c);
  Json result{{"k", point.k}, {"modes", modes_json(model, point, point.modes)}};
  for (const Wave wave : waves_of(model)) {
    const std::complex<double> omega = point.exact[index_of(wave)];
    result["navier_stokes"][std::string(wave_name(wave))] = {omega.real(), omega.imag()};
  }
  result["branches"] = origins_json(c, point.origins, point.long_waves);
  if (error) {
    result["measured"] = modes_json(model, point, point.measured);
    result["measurement_error"] = *error;
  }
  return json_text(result);
}

std::string text(const PointSpectrum& spectrum) {
  const Case& c = spectrum.description;
  const SpectrumPoint& point = spectrum.point;
  const std::optional<double>& error = spectrum.measurement_error;
  const Model model = make_model(c);
  std::string text = fmt::format(
      "{}\n\nModes of the {} at k = {}, least damped first, with their energy shares\n{}",
      describe_subject(spectrum),
      spectrum.system == System::continuous ? "continuous system" : "scheme",
      format_wavenumber(point.k, model), modes_text(model, point, point.modes));
  text += '\n' + text_paragraph(
                     fmt::format("A branch is named for the wave that it starts as, at k → 0. A "
                                 "mode is identified as a wave "
                                 "if its largest share of amplitude, in brackets, exceeds η = {}.",
                                 c.analysis.eta));
  for (const std::string& sentence :
       describe_mixing(c, point.origins, point.long_waves, "In this direction")) {
    text += text_paragraph(sentence);
  }
  text += "\nNavier–Stokes\n" + exact_text(model, point);
  if (!error) return text;
  return text + fmt::format(
                    "\nMeasured with the solver; the modes nearest the waves are within {:.1e} of "
                    "theory\n{}",
                    *error, modes_text(model, point, point.measured));
}

}  // namespace hlbm::report
