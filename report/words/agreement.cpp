#include "report/words/agreement.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numbers>

#include "common/case/sides.hpp"
#include "report/words/stability.hpp"
#include "report/words/text.hpp"

namespace hlbm::report {
namespace {

std::string apart(double predicted, double measured) {
  const double factor = std::max(predicted / measured, measured / predicted);
  if (factor > 2 && std::isfinite(factor)) return fmt::format("a factor of {:.3g} apart", factor);
  return percent(std::abs(predicted / measured - 1)) + " apart";
}

std::string describe(const Findings::Agreement& a) {
  using enum Findings::Agreement::Kind;
  const char* name = std::array{"entropy", "vorticity", "kinetic_energy"}[static_cast<int>(a.of)];
  const bool is_field = a.of != Findings::Agreement::Of::kinetic_energy;
  const std::string sizes = fmt::format("{}{} is {:.4g} measured and {:.4g} predicted", name,
                                        is_field ? "_rms" : "", a.measured, a.predicted);
  switch (a.kind) {
    case round_off:
      return fmt::format("The {} stays at round-off, in the run and in theory.", name);
    case equal: return sizes + "; the two fields agree to round-off.";
    case negligible:
      return sizes +
             ". Both are negligible, and their difference is within the terms of second order that "
             "linear theory leaves out.";
    case sizes_alone: return sizes + ".";
    case compared: break;
  }
  return fmt::format(
      "{}, {}{}.", sizes, apart(a.predicted, a.measured),
      is_field ? "; node by node the fields differ by " + percent(a.field_error) : "");
}

std::string describe(const Findings::Disagreement& d, double amplitude) {
  std::string cause =
      d.turn ? fmt::format(
                   "The fields differ because the flow turns its own pattern, by up to {:.0f}° "
                   "over this run, while linear theory carries it with the mean flow alone",
                   *d.turn * 180 / std::numbers::pi)
             : fmt::format(
                   "The flow departs from its mean by up to {}, and linear theory leaves out the "
                   "terms of second order in that",
                   percent(amplitude));
  if (d.steepening)
    cause += fmt::format(", by which its sound can steepen by up to {} over this run",
                         percent(*d.steepening));
  if (!d.in_size) return cause + ". This error falls in proportion to the amplitude.";
  return cause +
         ". What they make, such as viscous heat, falls at least as the square of the amplitude, "
         "and can outweigh a quantity that linear theory leaves small.";
}

std::string describe_front(double fall) {
  return fmt::format(
      "The velocity falls by up to {} of the sound speed within one cell. That is a shock or an "
      "unresolved front",
      percent(fall));
}

void add_reasons(std::vector<std::string>& sentences, const Findings::Beyond& beyond,
                 double amplitude) {
  if (beyond.final_amplitude) {
    sentences.push_back(
        fmt::format("Linear theory does not apply at the end: the flow has grown to depart from "
                    "its mean by up to {}, from {} at the start.",
                    percent(*beyond.final_amplitude), percent(amplitude)));
  }
  if (beyond.compression)
    sentences.push_back(describe_front(*beyond.compression) +
                        ", where linear theory does not apply.");
  if (beyond.diverged) {
    sentences.emplace_back(
        "Linear theory does not apply to the last fields: a run is far from its mean flow by the "
        "time it diverges.");
  } else if (beyond.too_many_waves) {
    sentences.emplace_back(
        "This run has no prediction: its initial flow holds so many waves that they would take "
        "more time and memory than the run. output.predicted_fields = true asks for it anyway.");
  } else if (beyond.overflowed) {
    sentences.emplace_back(
        "Linear theory does not apply at the end: its unstable mode has grown beyond all bounds.");
  } else if (beyond.grown_from_round_off) {
    sentences.emplace_back(
        "The unstable mode has had time to grow from round-off. Linear theory gives its rate but "
        "cannot know its seed, so it does not apply to the last fields.");
  }
}

}  // namespace

std::vector<std::string> describe_agreement(const RunResult& run, const Findings& findings) {
  std::vector<std::string> sentences;
  if (run.history.empty() || run.summary.disturbance_error) return sentences;
  if (is_bounded(run.description)) {
    return {
        "The split into waves needs a periodic grid, and the prediction a weak disturbance of a "
        "steady flow, so they are left out."};
  }
  if (!is_homogeneous(run.description)) {
    return {fmt::format("Linear theory does not cover the {}, so its prediction is left out.",
                        has_force(run.description)    ? "force"
                        : has_source(run.description) ? "source"
                                                      : "bodies")};
  }
  if (findings.strong) {
    if (const auto& fall = findings.beyond.compression; fall && !findings.shocks)
      sentences.push_back(describe_front(*fall) + ".");
    sentences.push_back(
        fmt::format("Linear theory does not apply at this amplitude, so the run is not set beside "
                    "a prediction: the flow departs from its mean by up to {}.",
                    percent(findings.amplitude)));
    return sentences;
  }
  if (const Case& c = run.description; !c.output.prediction) {
    const Measures& sizes = run.summary.measured;
    sentences.push_back((c.scheme.energy != Energy::none
                             ? fmt::format("entropy_rms is {:.4g}. ", sizes.entropy_rms)
                             : "") +
                        (c.scheme.lattice != Lattice::d1q3
                             ? fmt::format("vorticity_rms is {:.4g}. ", sizes.vorticity_rms)
                             : "") +
                        "output.prediction is off, so the run is not compared with linear theory.");
  }
  for (const Findings::Agreement& a : findings.agreement) sentences.push_back(describe(a));
  if (findings.disagreement)
    sentences.push_back(describe(*findings.disagreement, findings.amplitude));
  add_reasons(sentences, findings.beyond, findings.amplitude);
  std::ranges::copy(describe_omissions(run.summary.stability.omissions),
                    std::back_inserter(sentences));
  return sentences;
}

}  // namespace hlbm::report
