#include "report/words/run.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "analysis/prediction/transfer.hpp"
#include "common/case/sides.hpp"
#include "common/io/text.hpp"
#include "common/physics/thresholds.hpp"
#include "experiment/findings/transfer.hpp"
#include "hlbm/report.hpp"
#include "report/words/agreement.hpp"
#include "report/words/bodies.hpp"
#include "report/words/local.hpp"
#include "report/words/outlook.hpp"
#include "report/words/stability.hpp"
#include "report/words/text.hpp"
#include "report/words/transfer_term.hpp"
#include "report/words/whole.hpp"
#include "solver/fields.hpp"

namespace hlbm::report {
namespace {

std::string noun(Wave wave) {
  if (wave == Wave::acoustic_plus) return "forward sound";
  if (wave == Wave::acoustic_minus) return "backward sound";
  return std::string(wave_name(wave));
}

std::string describe_transfer(const SpuriousTransfer& t, std::optional<double> measured) {
  return fmt::format(
      "Spurious transfer: linear theory has the scheme turn {} of the initial {}, by amplitude, "
      "into {}{}. The Navier–Stokes–Fourier equations allow {}.",
      percent(t.scheme), noun(t.from), noun(t.to),
      measured ? fmt::format(", and the run shows {}", percent(*measured)) : "",
      t.physical < 1e-10 ? "none" : percent(t.physical));
}

std::string describe_no_transfer(const TransferTable& table) {
  const auto all = spurious_transfers(table);
  if (all.empty() || all.front().size < 1e-10) {
    return "Linear theory finds no transfer between waves beyond what physics allows.";
  }
  return fmt::format(
      "Linear theory finds no spurious transfer to speak of: the largest, from {} to {}, is {} of "
      "the initial amplitude.",
      noun(all.front().from), noun(all.front().to), percent(all.front().size));
}

std::string describe_damping(const Findings::Damping& d) {
  return fmt::format(
      "Numerical damping: in linear theory the scheme keeps {:.3g}% of the initial {}, where "
      "physics keeps {:.3g}%.",
      100 * d.scheme, noun(d.wave), 100 * d.physical);
}

std::string describe_progress(const RunResult& run) {
  const Case& c = run.description;
  const Summary& s = run.summary;
  if (s.divergence) {
    return fmt::format("It failed at {}. The last good state, of step {} of {}, is kept.",
                       describe(c, *s.divergence), s.steps, total_steps(c));
  }
  const std::string of =
      s.status == Status::finished ? "" : fmt::format(" of its {}", total_steps(c));
  const std::string speed = s.mlups > 0 ? fmt::format(" Stepping took {}, at {:.0f} MLUPS.",
                                                      format_duration(s.timing.stepping), s.mlups)
                                        : "";
  return fmt::format("It took {}{} steps, {:.4g} s of flow.{}", s.steps, of,
                     static_cast<double>(s.steps) * make_units(c).time, speed);
}

bool is_at_risk(const Summary& s, const Findings& f) {
  return f.entered || (s.local && !s.local->stable);
}

void add_stability(std::vector<std::string>& sentences, const RunResult& run, const Findings& f) {
  const Case& c = run.description;
  const Summary& s = run.summary;
  if (s.divergence) {
    sentences.push_back(describe_blame(run, f));
    return;
  }
  if (s.oscillation) sentences.push_back(describe_oscillation(run));
  if (s.whole && s.whole->max_growth > 0) sentences.push_back(describe_whole(c, *s.whole));
  if (!s.stability.stable) {
    sentences.push_back(describe_instability(c, s.stability, s.steps));
  } else if (!f.strong && !is_at_risk(s, f)) {
    sentences.emplace_back("The scheme is linearly stable in this mean flow.");
  }
  if (s.local && !adds_to(*s.local, s.stability)) return;
  if (s.local && (f.strong || !s.local->stable)) sentences.push_back(describe_local(c, *s.local));
  if (f.entered) sentences.push_back(describe_entry(c, *f.entered));
}

std::string describe_drift(const RunResult& run, const Findings& f, double drift) {
  std::string cause = "the grid does not resolve this flow.";
  if (!make_model(run.description).pressure_work) {
    cause = "scheme.pressure_work = false leaves a term out of the energy equation.";
  } else if (f.shocks) {
    cause =
        "this form of the energy equation does not conserve it across a shock, however fine the "
        "grid.";
  } else if (f.harmful_growth || is_at_risk(run.summary, f)) {
    cause =
        "the instability can account for that, and so can a grid that does not resolve the flow.";
  }
  return fmt::format(
      "The total energy has {} by {}{}: {}", drift > 0 ? "risen" : "fallen",
      percent(std::abs(drift)),
      is_bounded(run.description) || !run.description.bodies.empty()
          ? " of all that has been in the box, beyond what has crossed the boundaries"
          : ", though the exact flow conserves it",
      cause);
}

void add_remedies(std::vector<std::string>& sentences, const RunResult& run, const Findings& f) {
  const Summary& s = run.summary;
  if (f.needs_fallback) sentences.push_back(describe_missing_fallback());
  if (s.remedy) sentences.push_back(describe_remedy(*s.remedy));
  if (f.needs_remedy) {
    sentences.push_back(fmt::format("{}hlbm advise weighs more choices.",
                                    s.remedy ? "" : "No change is known to cure this run; "));
  } else if (!s.divergence && is_at_risk(s, f)) {
    sentences.emplace_back(
        "A frozen state errs on the safe side, so the result may be sound: look for short waves "
        "where the map of the growth rate is bright, or compare with the settings of hlbm advise.");
  }
}

std::string describe_change(const RunResult& run) {
  const double change = run.summary.change;
  const double steady = run.description.time.steady;
  if (!std::isfinite(change)) return "It was too short to tell whether the flow is steady.";
  return fmt::format(
      "The last 100 steps changed the flow by {:.2g}, which is {} time.steady = {:g}.", change,
      change < steady ? "under" : "not yet under", steady);
}

Conclusion headline_of(const RunResult& run, const Findings& f) {
  using enum page::Tone;
  const Summary& s = run.summary;
  const std::string but = "The run finished, but ";
  if (s.divergence) return {bad, "The run diverged."};
  if (s.status == Status::interrupted) {
    return {warning, fmt::format("The run is unfinished: it stands at step {} of {}.", s.steps,
                                 total_steps(run.description))};
  }
  if (f.harmful_growth)
    return {f.spoiled ? bad : warning, but + "the scheme is unstable in this flow."};
  if (s.whole && !s.whole->stable) {
    return {f.spoiled ? bad : warning,
            but + "the scheme is unstable " + where_text(s.whole->sites.front()) + '.'};
  }
  if (f.energy_drift) return {warning, but + "it has not conserved its energy."};
  if (s.oscillation) return {warning, but + "it oscillates on the scale of the grid."};
  if (is_at_risk(s, f)) return {warning, but + "the scheme is unstable in parts of the flow."};
  if (const double steady = run.description.time.steady; steady > 0) {
    return s.change < steady ? Conclusion{good, "The run reached a steady flow."}
                             : Conclusion{warning, but + "the flow is not yet steady."};
  }
  if (s.accuracy && !s.accuracy->adequate)
    return {warning, but + "its grid and scheme do not resolve all of the flow."};
  if (f.strong) return {neutral, "The run finished."};
  // The paper's two transfers come before damping, and others only if they are larger.
  const double damped = f.damping && f.linear ? f.damping->physical - f.damping->scheme : 0;
  const auto& t = f.transfer;
  if (damped > 0 && (!t || (!is_one_of_the_papers(*t) && damped > t->scheme))) {
    return {warning, fmt::format("{}the scheme damped away {} of its {}.", but, percent(damped),
                                 noun(f.damping->wave))};
  }
  if (f.measured_transfer) {
    return {warning, fmt::format("{}the scheme turned {} of its {} into {}.", but,
                                 percent(*f.measured_transfer), noun(t->from), noun(t->to))};
  }
  if (t) {
    return {
        warning,
        fmt::format("The run finished; linear theory predicts a spurious transfer from {} to {}.",
                    noun(t->from), noun(t->to))};
  }
  if (s.transfers && f.linear)
    return {good, "The run finished, with no spurious transfer to speak of."};
  return {neutral, s.transfers ? "The run finished, beyond the limits of linear theory."
                               : "The run finished."};
}

}  // namespace

std::string advice_on_transfer(const std::optional<Cure>& cure) {
  if (!cure) return "To reduce the transfer, give the flow's structures more cells.";
  return fmt::format(
      "To remove most of this transfer, run with --set scheme.preset=subsonic, or put "
      "scheme.preset = \"subsonic\" in place of the case's own scheme keys.{}",
      cure->stable ? "" : " That scheme is unstable in this flow, though: ask hlbm advise first.");
}

std::string describe_blame(const RunResult& run, const Findings& findings) {
  const Case& c = run.description;
  const Summary& s = run.summary;
  if (findings.blame == Findings::Blame::boundary_value)
    return "The cause is that boundary's formula, which must hold until the end of the run.";
  if (findings.blame == Findings::Blame::mean_flow)
    return "Linear theory blames the scheme. " + describe_instability(c, s.stability, s.steps + 1);
  if (findings.blame == Findings::Blame::whole && s.whole)
    return "The analysis of the whole problem finds the cause. " + describe_whole(c, *s.whole);
  if (findings.blame == Findings::Blame::initial_field && s.local)
    return "Local stability blames the initial field: " + describe_local_state(c, *s.local);
  if (findings.entered)
    return "Local stability blames the flow that developed. " +
           describe_entry(c, *findings.entered);
  if (findings.blame == Findings::Blame::time_step && s.local) {
    return fmt::format(
        "Linear theory blames no mode. The likely cause is the time step: the CFL number was "
        "{:.2g} at the start, and the fallback is stable only up to {} once it acts.",
        s.local->max_cfl, fallback_cfl_limit(make_model(c).dimensions));
  }
  if (!findings.sides.empty()) {
    return fmt::format(
        "It began beside the {} side{}. Usual causes are a boundary value far from the gas beside "
        "it, and a boundary layer that is thinner "
        "than a cell.",
        fmt::join(findings.sides, " and the "),
        s.whole ? ", though no mode of the sides grows enough to account for it" : "");
  }
  return "Linear theory blames no mode: none grows enough in the mean flow, nor in any state of "
         "the initial field or of the samples. That leaves a nonlinear cause, such as a front or a "
         "layer too thin for the grid, or a state that arose after the last sample.";
}

Conclusion conclude(const RunResult& run, const Findings& f) {
  const Summary& s = run.summary;
  Conclusion conclusion = headline_of(run, f);
  auto& sentences = conclusion.sentences;
  sentences.push_back(describe_progress(run));
  if (s.choice) sentences.push_back(describe_choice(run.description, *s.choice));
  if (run.description.time.steady > 0 && !s.divergence) sentences.push_back(describe_change(run));
  std::ranges::move(describe_bodies(run), std::back_inserter(sentences));
  add_stability(sentences, run, f);
  if (f.transfer) {
    sentences.push_back(describe_transfer(*f.transfer, f.measured_transfer));
    if (const auto term = describe_term(run.description, *f.transfer)) sentences.push_back(*term);
  } else if (s.transfers && !s.divergence && !f.harmful_growth && !f.strong) {
    sentences.push_back(describe_no_transfer(*s.transfers));
  }
  if (f.damping) sentences.push_back(describe_damping(*f.damping));
  if (s.accuracy && !s.accuracy->adequate && !s.divergence)
    sentences.push_back(describe_shortfall(*s.accuracy) + " hlbm check names what would do.");
  if (s.scheme_dissipation && !s.divergence && !f.harmful_growth)
    sentences.push_back(describe_dissipation(run.description, *s.scheme_dissipation));
  if (f.energy_drift) sentences.push_back(describe_drift(run, f, *f.energy_drift));
  if (s.disturbance_error && !s.divergence) sentences.push_back(describe_disturbance(run));
  std::ranges::copy(describe_agreement(run, f), std::back_inserter(sentences));

  add_remedies(sentences, run, f);
  if (f.transfer) sentences.push_back(advice_on_transfer(f.cure));
  if (s.status == Status::interrupted) sentences.emplace_back("hlbm run --resume goes on with it.");
  return conclusion;
}

std::string text(const RunResult& run) {
  const Conclusion conclusion = conclude(run, findings_of(run));
  std::string lines = conclusion.headline + '\n';
  for (const std::string& sentence : conclusion.sentences)
    lines += text_paragraph(sentence).replace(0, 1, "-");
  return lines;
}

}  // namespace hlbm::report
