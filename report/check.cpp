#include "report/check.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>

#include "analysis/modes/resolution.hpp"
#include "analysis/prediction/transfer.hpp"
#include "common/case/file/choices.hpp"
#include "common/case/sides.hpp"
#include "common/io/machine.hpp"
#include "experiment/folder/local_json.hpp"
#include "experiment/folder/outlook_json.hpp"
#include "experiment/folder/whole_json.hpp"
#include "hlbm/report.hpp"
#include "report/words/local.hpp"
#include "report/words/outlook.hpp"
#include "report/words/stability.hpp"
#include "report/words/text.hpp"
#include "report/words/transfer_term.hpp"
#include "report/words/whole.hpp"

namespace hlbm::report {
namespace {

using Rows = std::vector<std::vector<std::string>>;

std::string viscosity_text(const Case& c, const Derived& d) {
  if (d.viscosity == 0) return "none; only the scheme's own damping acts";
  std::string text = fmt::format("μ = {:.4g} Pa s, ν = {:.4g} m²/s", d.viscosity,
                                 d.viscosity / make_units(c).density);
  if (d.reynolds > 0) {
    text += fmt::format("; Re = {:.4g} on {:.4g} m and {:.4g} m/s", d.reynolds,
                        c.flow.reference_length.value_or(c.grid.length),
                        c.flow.reference_speed.value_or(d.speed));
  }
  return text;
}

std::string sides_text(const Case& c) {
  if (!is_bounded(c)) return {};
  std::string text;
  for (const Side side : all_sides) {
    if (axis_of(side) == dimensions_of(c.scheme.lattice)) break;
    text += fmt::format("{} {} {}", text.empty() ? ";" : ",", name_of(side),
                        spelling_of(boundary_of(c, side).type));
  }
  return text;
}

std::string derived_text(const Case& c, const Derived& d) {
  return text_table({
      {"scheme", describe_scheme(c)},
      {"flow",
       fmt::format("{}; {:.4g} m/s, sound {:.4g} m/s", describe_flow(c), d.speed, d.sound_speed)},
      {"viscosity", viscosity_text(c, d)},
      {"relaxation", fmt::format("τ* = {:.4g}, τ = τ* + ½ = {:.9g}, ω = 1/τ = {:.7g}", d.tau,
                                 d.tau + 0.5, 1 / (d.tau + 0.5))},
      {"grid", fmt::format("{}, Δx = {:.4g} m{}", describe_cells(c), d.dx, sides_text(c))},
      {"time step", fmt::format("Δt = {:.4g} s, CFL = {:.3f}", d.dt, d.cfl)},
      {"run",
       d.steps ? fmt::format("{} steps, {:.4g} s", *d.steps, static_cast<double>(*d.steps) * d.dt)
               : "no length that applies; give time.steps or time.duration"},
      {"memory", fmt::format("{} for a run, {} of it in the solver", format_bytes(d.run_bytes),
                             format_bytes(d.solver_bytes))},
  });
}

std::string stability_text(const CheckResult& check) {
  const Case& c = check.description;
  const LocalVerdict& local = check.local;
  std::string text = text_paragraph(
      !check.verdict.stable ? describe_instability(c, check.verdict, check.derived.steps)
      : check.passes()      ? "Stable: no wavenumber grows in the mean flow."
                            : "No wavenumber grows in the mean flow, as [flow] gives it.");
  if (check.gain)
    text += text_paragraph(describe_gain(*check.gain, make_model(c).dimensions, "in Chu's norm"));
  if ((c.initial.type != InitialType::none || is_bounded(c)) && adds_to(local, check.verdict))
    text += text_paragraph(describe_local(c, local));
  if (check.later && !check.later->stable) {
    text += text_paragraph("A coarse run finds that the flow will put the run at risk later: " +
                           describe_local_state(c, *check.later));
  }
  if (const std::string whole = describe_whole(c, check.whole); !whole.empty())
    text += text_paragraph(whole);
  if (check.trial) text += text_paragraph(describe_trial(c, *check.trial));
  for (const std::string& limit : describe_omissions(check.verdict.omissions))
    text += text_paragraph(limit);
  if (!is_homogeneous(c))
    text +=
        text_paragraph("Spurious transfers are predicted only on a periodic grid without a force.");
  const Model model = make_model(c);
  if (local.shock_mach > weakest_shock && model.thermal() && !model.shock_fallback)
    text += text_paragraph(describe_missing_fallback());
  if (check.remedy) text += text_paragraph(describe_remedy(*check.remedy));
  if (!check.passes()) {
    text += text_paragraph(
        fmt::format("{}`hlbm advise` weighs more choices.",
                    check.remedy ? "" : "No preset that was tried is free of this risk. "));
  }
  return text;
}

std::string transfers_text(const CheckResult& check) {
  if (!is_homogeneous(check.description) || check.verdict.omissions.handed_over) return {};
  const Transfers& t = check.transfers;
  std::string text = fmt::format("\nTransfers after {} steps", t.steps);
  if (const auto radius = t.stand_in_radius) {
    text += fmt::format(", for Gaussian structures of radius {:.4g} cells", *radius);
  }
  if (spoils_run(check.verdict.max_growth, t.steps)) {
    return text + '\n' + text_paragraph("The instability drowns them.");
  }
  Rows rows;
  for (const SpuriousTransfer& one : t.notable) {
    rows.push_back({fmt::format("{} to {}", wave_name(one.from), wave_name(one.to)),
                    percent(one.scheme) + " of its amplitude",
                    fmt::format("(physics allows {})",
                                one.physical < 1e-12 ? "none" : percent(one.physical))});
  }
  text += '\n';
  text += rows.empty() ? text_paragraph(fmt::format("No spurious transfer reaches {} of the flow.",
                                                    percent(notable_transfer)))
                       : text_table(rows);
  if (!t.notable.empty()) {
    if (const auto term = describe_term(check.description, t.notable.front()))
      text += text_paragraph(*term);
  }
  if (t.measures && std::isfinite(t.measures->entropy_rms + t.measures->vorticity_rms)) {
    text += text_paragraph(
        fmt::format("Linear theory predicts entropy_rms = {:.3e} and vorticity_rms = {:.3e}.",
                    t.measures->entropy_rms, t.measures->vorticity_rms));
  }
  if (t.amplitude > large_amplitude) {
    text += text_paragraph(
        fmt::format("The initial flow departs from its mean by up to {}, so linear theory is only "
                    "a rough guide to these transfers.",
                    percent(t.amplitude)));
  }
  return check.cure ? text + text_paragraph(describe_cure(*check.cure)) : text;
}

std::string resolution_text(const CheckResult& check) {
  Rows rows;
  for (const Wave wave : waves_of(make_model(check.description))) {
    const double cells = check.resolution[index_of(wave)];
    rows.push_back({std::string(wave_name(wave)),
                    std::isfinite(cells) ? fmt::format("{:.1f}", cells)
                                         : fmt::format("over {}", longest_wavelength)});
  }
  return fmt::format("Points per wavelength for {} error in ω, in the worst direction\n{}",
                     percent(resolution_tolerance), text_table(rows));
}

Json verdict_json(const Verdict& verdict) {
  return {{"stable", verdict.stable}, {"max_growth", verdict.max_growth}, {"k", verdict.k}};
}

Json check_json(const CheckResult& check) {
  const Derived& d = check.derived;
  const Model model = make_model(check.description);
  Json json = verdict_json(check.verdict);
  if (check.verdict.mode) json["wave"] = mode_name(*check.verdict.mode);
  json.update({{"dx", d.dx},
               {"dt", d.dt},
               {"cfl", d.cfl},
               {"tau", d.tau},
               {"relaxation_time", d.tau + 0.5},
               {"omega", 1 / (d.tau + 0.5)},
               {"viscosity", d.viscosity},
               {"reynolds", d.reynolds},
               {"memory", d.run_bytes},
               {"steps", d.steps ? Json(*d.steps) : Json()},
               {"transfers", Json::array()},
               {"limits", describe_omissions(check.verdict.omissions)}});
  for (const SpuriousTransfer& one : check.transfers.notable) {
    json["transfers"].push_back({{"from", wave_name(one.from)},
                                 {"to", wave_name(one.to)},
                                 {"scheme", one.scheme},
                                 {"physical", one.physical},
                                 {"term", term_json(check.description, one)}});
  }
  if (const auto& measures = check.transfers.measures) {
    json["predicted"] = {{"entropy_rms", measures->entropy_rms},
                         {"vorticity_rms", measures->vorticity_rms}};
  }
  if (check.gain) json["transient"] = gain_json(*check.gain);
  json["theta"] = model.theta;
  json["sigma"] = model.sigma;
  json["local"] = local_json(check.local);
  json["whole"] = whole_json(check.whole);
  json["passes"] = check.passes();
  json["preset"] = name_of(check.description.scheme.preset);
  if (check.choice) json["choice"] = choice_json(*check.choice);
  if (check.later) json["later"] = local_json(*check.later);
  if (check.trial) json["trial"] = trial_json(*check.trial);
  if (check.remedy) json["remedy"] = remedy_json(*check.remedy);
  json["accuracy"] = accuracy_json(check.accuracy);
  json["notes"] = check.notes;
  json["warnings"] = check.warnings;
  if (check.cure) json["suggestion"] = describe_cure(*check.cure);
  for (const Wave wave : waves_of(model)) {
    json["cells_per_wavelength"][std::string(wave_name(wave))] = check.resolution[index_of(wave)];
  }
  return json;
}

std::string sweep_text(const CaseFile& file, const std::vector<Verdicts>& verdicts) {
  Rows rows(1);
  for (const Axis& axis : file.axes()) rows[0].push_back(axis.key);
  for (std::size_t n = 0; n < verdicts.size(); ++n) {
    auto& row = rows.emplace_back();
    for (const Setting& setting : file.swept(n)) row.push_back(to_text(setting.value));
    const auto& [mean, local, whole] = verdicts[n];
    row.push_back(!mean.stable    ? fmt::format("unstable, Im ω Δt = {:.3g}", mean.max_growth)
                  : !local.stable ? "at risk in its initial field"
                  : whole.stable  ? "stable"
                                  : "unstable " + where_text(whole.sites.front()));
  }
  return "Sweep\n" + text_table(rows);
}

Json sweep_json(const CaseFile& file, const std::vector<Verdicts>& verdicts) {
  Json rows = Json::array();
  for (std::size_t n = 0; n < verdicts.size(); ++n) {
    Json& row = rows.emplace_back(verdict_json(verdicts[n].mean));
    row["local"] = local_json(verdicts[n].local);
    row["whole"] = whole_json(verdicts[n].whole);
    for (const Setting& setting : file.swept(n)) {
      std::visit([&](const auto& value) { row[setting.key] = value; }, setting.value);
    }
  }
  return rows;
}

}  // namespace

std::string text(const CheckResult& check) {
  const Case& c = check.description;
  return fmt::format(
      "{}\n{}{}\nStability\n{}{}{}{}\n{}", c.title.empty() ? "Case" : c.title,
      derived_text(c, check.derived),
      check.choice ? "\nScheme\n" + text_paragraph(describe_choice(c, *check.choice)) : "",
      stability_text(check), accuracy_text(check.accuracy), reflections_text(c, check.whole),
      transfers_text(check), resolution_text(check));
}

std::string json(const CheckResult& check) { return json_text(check_json(check)); }

std::string text(const CheckResult& check, const CaseFile& file,
                 const std::vector<Verdicts>& verdicts) {
  return fmt::format("{}\nThe {} point follows.\n\n{}", sweep_text(file, verdicts),
                     check.passes() ? "first" : "least stable", text(check));
}

std::string json(const CheckResult& check, const CaseFile& file,
                 const std::vector<Verdicts>& verdicts) {
  Json whole = check_json(check);
  whole["rows"] = sweep_json(file, verdicts);
  return json_text(whole);
}

}  // namespace hlbm::report
