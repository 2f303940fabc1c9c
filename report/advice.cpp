// Advice as text and as JSON.
#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "analysis/advice/search.hpp"
#include "analysis/modes/navier_stokes.hpp"
#include "experiment/folder/local_json.hpp"
#include "experiment/folder/outlook_json.hpp"
#include "hlbm/report.hpp"
#include "report/words/local.hpp"
#include "report/words/outlook.hpp"
#include "report/words/stability.hpp"
#include "report/words/text.hpp"

namespace hlbm::report {
namespace {

/// The same findings for a program and for a reader.
struct Answer {
  Json json;
  std::string text;
};

Json with_rates(Json json, const Choice& choice) {
  for (const Rate& rate : choice.rates) json[rate.key] = rate.value ? Json(*rate.value) : "shear";
  return json;
}

std::string rate_text(const Rate& rate) { return rate.value ? to_text(*rate.value) : "shear"; }

Json json_of(const Choice& choice) {
  return with_rates({{"theta", choice.theta},
                     {"sigma", choice.sigma},
                     {"cost", choice.cost},
                     {"error", choice.error},
                     {"error_at_equal_time", choice.error_at_equal_time}},
                    choice);
}

std::string mach_range(const Case& c, double margin) {
  const std::string angles = c.scheme.lattice != Lattice::d1q3 ? "at every angle " : "";
  if (margin == 0) return fmt::format("{}at Mach {:.4g}", angles, c.flow.mach);
  return fmt::format("{}from Mach {:.4g} to {:.4g}", angles, c.flow.mach, c.flow.mach + margin);
}

std::string trade_off_table(const Case& c, const Advice& advice, const Choice& best) {
  std::vector<std::vector<std::string>> rows{
      {"θ", "σ", "CFL", "time", "error", "error at equal time", ""}};
  for (const Rate& rate : best.rates) rows[0].insert(rows[0].end() - 5, rate.key);
  const auto add = [&](const Choice& choice, const std::string& note) {
    const Model model = make_model(with_choice(c, choice));
    rows.push_back({to_text(choice.theta),
                    traits_of(c.scheme.collision).takes("sigma") ? to_text(choice.sigma) : "-",
                    fmt::format("{:.2f}", (c.flow.mach + 1) * model.sound_speed),
                    fmt::format("× {:.2f}", choice.cost),
                    fmt::format("{:.3g}%", 100 * choice.error),
                    fmt::format("{:.3g}%", 100 * choice.error_at_equal_time), note});
    for (const Rate& rate : choice.rates)
      rows.back().insert(rows.back().end() - 5, rate_text(rate));
  };
  for (const Choice& choice : advice.trade_off)
    add(choice, choice.theta != best.theta ? "" : advice.accuracy.adequate ? "best" : "least bad");
  add(advice.given, advice.given_is_safe
                        ? "as given"
                        : "as given: not stable over that range, or in the initial field");
  return text_table(rows);
}

std::vector<std::string> notes_on(const Advice& advice) {
  std::vector<std::string> notes = describe_omissions(advice.omissions);
  const Case advised = with_choice(advice.description, advice.best.value_or(advice.given));
  if (!advice.covers_margin) {
    notes.push_back("No choice that suits this field is also stable " +
                    mach_range(advised, advice.margin) +
                    ", so the advice holds for this flow alone.");
  }
  if (!advice.local.stable) {
    notes.push_back("No θ and σ are free of risk, and these are among the least. " +
                    describe_local(advised, advice.local));
  }
  if (advice.amplitude > large_amplitude) {
    notes.push_back(fmt::format(
        "The flow departs from its mean by up to {}. Each choice is checked against the states of "
        "the initial field, but its error is that of weak waves, and only a rough guide.",
        percent(advice.amplitude)));
  }
  const Model model = make_model(advised);
  if (advice.local.shock_mach > weakest_shock && model.thermal() && !model.shock_fallback)
    notes.push_back(describe_missing_fallback());
  if (advice.trial) notes.push_back(describe_trial(advised, *advice.trial));
  if (!advice.accuracy.adequate) {
    notes.push_back("Even that choice is not accurate. " + describe_shortfall(advice.accuracy) +
                    ' ' + describe_change(advice.accuracy));
  }
  if (const auto& t = advice.transfer) {
    notes.push_back(fmt::format(
        "{} turns {:.2g}% of {} into {} in {} steps. {}",
        t->advised ? "Even so, the scheme" : "The case as given, unlike the advised one,",
        100 * t->largest.scheme, wave_name(t->largest.from), wave_name(t->largest.to), t->steps,
        describe_cure(t->cure)));
  }
  return notes;
}

Answer recommend(const Case& c, double margin, const Advice& advice, const Choice& best) {
  const bool has_sigma = traits_of(c.scheme.collision).takes("sigma");
  const Case advised = with_choice(c, best);
  const std::vector<std::string> notes = notes_on(advice);
  Answer answer{{{"theta", best.theta}, {"sigma", make_model(advised).sigma}, {"notes", notes}},
                {}};
  answer.json = with_rates(answer.json, best);
  for (const Choice& choice : advice.trade_off) answer.json["trade_off"].push_back(json_of(choice));

  std::string& text = answer.text;
  text = fmt::format(
      "Use θ = {}{}: {}, with the least error for the time.\n\n", best.theta,
      has_sigma ? fmt::format(" and σ = {}", best.sigma)
                : (best.rates.empty() ? "" : " and the rates below"),
      advice.covers_margin ? "stable " + mach_range(c, margin) : "safe for the initial field");
  text += trade_off_table(c, advice, best) + '\n';
  text += text_paragraph(
      "The error is that of the flow's waves against Navier–Stokes while they last, in phase, "
      "damping "
      "and spurious transfer. At equal time, the grid is refined or coarsened to take as long as "
      "the case as given.");
  text += "\nPaste under [scheme]:\n\n";
  if (c.scheme.preset != Preset::none)
    text += fmt::format("preset = \"{}\"\n", name_of(c.scheme.preset));
  text += fmt::format("theta = {}\n", best.theta);
  if (has_sigma) text += fmt::format("sigma = {}\n", best.sigma);
  for (const Rate& rate : best.rates) {
    text += fmt::format("{} = {}\n", rate.key, rate.value ? rate_text(rate) : "\"shear\"");
  }
  if (!c.flow.viscosity && best.theta != c.scheme.theta) {
    text += '\n' + text_paragraph(fmt::format(
                       "The time step changes with θ, and so at the same flow.tau the viscosity "
                       "is multiplied by {:.3g}. Give flow.viscosity to hold it fixed.",
                       1 / best.cost));
  }
  for (const std::string& note : notes) text += '\n' + text_paragraph(note);
  return answer;
}

Answer explain_failure(const Case& c, double margin, const Advice& advice) {
  const double highest = advice.highest_mach;
  Answer answer{{{"theta", nullptr},
                 {"sigma", nullptr},
                 {"highest_mach", highest},
                 {"remedies", Json::array()}},
                fmt::format("No θ and {} keep this scheme stable {}{}.\n",
                            advice.given.rates.empty() ? "σ" : "rates", mach_range(c, margin),
                            advice.local.stable ? "" : ", and in the initial field")};
  std::string& text = answer.text;
  text += highest > 0 ? fmt::format("The highest stable Mach number found for it is {}.\n", highest)
                      : "No stable Mach number was found for it.\n";
  const auto& found = advice.remedies;
  if (!found.empty()) {
    text += "\nEach of these changes is stable there; advise again to refine it:\n\n";
  } else if (advice.alternatives.empty()) {
    text += "\nNor is any of the more robust schemes stable there.\n";
  }
  for (const auto& remedy : found) {
    answer.json["remedies"].push_back(remedy);
    text += "  " + as_options(remedy) + '\n';
  }
  if (highest >= c.flow.mach && highest < c.flow.mach + margin)
    text += '\n' + text_paragraph("The scheme reaches this Mach number with a lower --margin.");
  return answer;
}

void add_alternatives(const Advice& advice, Answer& answer) {
  answer.json["alternatives"] = Json::array();
  if (advice.alternatives.empty()) return;
  std::vector<std::vector<std::string>> rows{{"time", "error", "error at equal time", ""}};
  for (const auto& [settings, choice] : advice.alternatives) {
    answer.json["alternatives"].emplace_back(json_of(choice))["settings"] = settings;
    rows.push_back(
        {fmt::format("× {:.2f}", choice.cost), fmt::format("{:.3g}%", 100 * choice.error),
         fmt::format("{:.3g}%", 100 * choice.error_at_equal_time), as_options(settings)});
  }
  answer.text +=
      "\nOther presets and collisions that are safe for this flow:\n\n" + text_table(rows);
}

Answer answer_of(const Advice& advice) {
  const Case& c = advice.description;
  Answer answer = advice.best ? recommend(c, advice.margin, advice, *advice.best)
                              : explain_failure(c, advice.margin, advice);
  add_alternatives(advice, answer);
  answer.json["preset"] = name_of(c.scheme.preset);
  answer.json["accuracy"] = accuracy_json(advice.accuracy);
  if (advice.trial) answer.json["trial"] = trial_json(*advice.trial);
  answer.json["covers_margin"] = advice.covers_margin;
  answer.json["local"] = local_json(advice.local);
  answer.json["margin"] = advice.margin;
  answer.json["given"] = json_of(advice.given);
  answer.json["given"]["stable"] = advice.given_is_safe;
  return answer;
}

}  // namespace

std::string text(const Advice& advice) { return answer_of(advice).text; }
std::string json(const Advice& advice) { return json_text(answer_of(advice).json); }

}  // namespace hlbm::report
