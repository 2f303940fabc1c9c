#include "report/words/outlook.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "analysis/prediction/transfer.hpp"
#include "common/physics/thresholds.hpp"
#include "report/words/text.hpp"
#include "solver/fields.hpp"

namespace hlbm::report {
namespace {

std::string reason_for(const SchemeChoice& choice) {
  using enum SchemeChoice::Reason;
  switch (choice.reason) {
    case shocks: return "the flow has shocks";
    case jumps: return "the density jumps from one cell to the next";
    case supersonic: return "the flow is supersonic";
    case slow: return "the flow is slow and smooth, and that preset damps it least";
    case fast:
      return "the flow is smooth and subsonic, but too fast for a preset with less damping";
    case unsafe: return "a preset with less damping would be unstable in this flow";
    case failed: break;
  }
  return "a preset with less damping went wrong in a trial";
}

std::string limit_on_theta(const SchemeChoice& choice) {
  using enum SchemeChoice::Limit;
  switch (choice.limit) {
    case given: return "The case gives θ.";
    case preset: return "That preset takes no larger θ.";
    case signals: return "The fastest signal limits θ, and so the time step.";
    case diffusion: return "Conduction and viscosity limit θ, and so the time step.";
    case growth: return "A larger θ would leave the flow no room to develop.";
    case trial: break;
  }
  return "A larger θ diverged in a trial.";
}

std::string name_of_scale(const Accuracy::Scale& scale) {
  using enum Accuracy::Scale::Source;
  if (scale.source == gap) return "an eddy between the walls";
  if (scale.source == frequency) return "sound of the driving frequency";
  return scale.wave == Wave::shear     ? "the initial shear"
         : scale.wave == Wave::entropy ? "the initial entropy"
                                       : "the initial sound";
}

std::string name_of_layer(const Accuracy::Layer& layer) {
  return fmt::format("the {} layer of the {}", layer.stokes ? "Stokes" : "boundary", layer.place);
}

std::string describe_scale(const Accuracy::Scale& scale) {
  std::string text = fmt::format("The error of {}, whose waves are {:.3g} cells long, is {}",
                                 name_of_scale(scale), scale.wavelength, percent(scale.error));
  const double ratio = scale.added_diffusivity / scale.gas_diffusivity;
  if (!(scale.gas_diffusivity > 0 && ratio > tolerable_error)) return text + '.';
  return text + fmt::format(": at that size the scheme's own {} is {:.2g} times the gas's{}.",
                            scale.wave == Wave::entropy ? "conduction" : "viscosity", ratio,
                            ratio > 0.5 ? ", and hides it" : "");
}

}  // namespace

std::string as_options(const std::vector<std::string>& settings) {
  std::vector<std::string> options;
  for (const std::string& setting : settings) {
    const char* quote = setting.find('[') == std::string::npos ? "" : "'";
    options.push_back(fmt::format("--set {0}{1}{0}", quote, setting));
  }
  return fmt::format("{}", fmt::join(options, " "));
}

std::string describe_choice(const Case& c, const SchemeChoice& choice) {
  const bool has_sigma = traits_of(c.scheme.collision).takes("sigma");
  return fmt::format(
      "\"auto\" took the preset {} with θ = {}{}, since {}. The gas should reach Mach {:.2g}, and "
      "stay between {:.3g} and {:.3g} K. {}{}",
      name_of(c.scheme.preset), c.scheme.theta,
      has_sigma ? fmt::format(" and σ = {}", c.scheme.sigma) : "", reason_for(choice), choice.mach,
      choice.coldest, choice.hottest, limit_on_theta(choice),
      choice.safe ? "" : " No choice was free of risk, and this one is among the least.");
}

std::string describe_trial(const Case& c, const Trial& trial) {
  if (trial.divergence)
    return "A trial of the run diverged at " + describe(c, *trial.divergence) + '.';
  const std::int64_t all = predicted_steps(c);
  const std::string steps = trial.steps == all
                                ? fmt::format("all {} steps", all)
                                : fmt::format("the first {} of {} steps", trial.steps, all);
  return trial.oscillates
             ? fmt::format("In a trial of {}, an oscillation on the scale of the grid grew.", steps)
             : fmt::format("A trial of {} held.", steps);
}

std::string describe_remedy(const Remedy& remedy) {
  return fmt::format("Run with {}: {}.", as_options(remedy.settings),
                     remedy.tried == 0 ? "the analysis finds that stable"
                     : remedy.tried == remedy.steps
                         ? "a trial with that finished"
                         : fmt::format("a trial with that held for the first {} of its {} steps",
                                       remedy.tried, remedy.steps));
}

std::string describe_missing_fallback() {
  return "The flow has shocks, and this scheme lacks the fallback of scheme.preset = \"shock\", so "
         "it rings behind them.";
}

std::string describe_shortfall(const Accuracy& accuracy) {
  std::vector<std::string> sentences;
  for (const Accuracy::Scale& scale : accuracy.scales) {
    if (scale.error > tolerable_error) sentences.push_back(describe_scale(scale));
  }
  const auto thinnest = std::ranges::min_element(
      accuracy.layers, {}, [](const Accuracy::Layer& layer) { return layer.cells / layer.needed; });
  if (thinnest != accuracy.layers.end() && thinnest->cells < thinnest->needed) {
    sentences.push_back(
        fmt::format("T{} is {:.2g} cells thick, and needs {:g}, so the friction and the heat flux "
                    "there are not "
                    "the gas's.",
                    name_of_layer(*thinnest).substr(1), thinnest->cells, thinnest->needed));
  }
  return fmt::format("{}", fmt::join(sentences, " "));
}

std::string describe_change(const Accuracy& accuracy) {
  if (!accuracy.change) return "No preset would do, even with 64 times the cells along each axis.";
  const Accuracy::Change& change = *accuracy.change;
  return fmt::format("{} would do{}, for {:.3g} times the work.", as_options(change.settings),
                     accuracy.scales.empty() ? "" : ", with an error of " + percent(change.error),
                     change.cost);
}

std::string accuracy_text(const Accuracy& accuracy) {
  if (accuracy.scales.empty() && accuracy.layers.empty()) return {};
  std::vector<std::vector<std::string>> rows{{"", "cells"}};
  if (!accuracy.scales.empty())
    rows[0].insert(rows[0].end(), {"gas's ν, m²/s", "scheme adds", "error"});
  for (const Accuracy::Scale& scale : accuracy.scales) {
    rows.push_back({name_of_scale(scale), fmt::format("{:.3g}", scale.wavelength),
                    fmt::format("{:.3g}", std::abs(scale.gas_diffusivity)),
                    fmt::format("{:.3g}", scale.added_diffusivity), percent(scale.error)});
  }
  for (const Accuracy::Layer& layer : accuracy.layers)
    rows.push_back({name_of_layer(layer), fmt::format("{:.3g}", layer.cells)});
  std::string text = "\nAccuracy at the flow's own scales\n" + text_table(rows);
  if (accuracy.adequate) return text;
  return text + text_paragraph(describe_shortfall(accuracy)) +
         text_paragraph(describe_change(accuracy));
}

std::string describe_dissipation(const Case& c, double share) {
  const Model model = make_model(c);
  const bool nonlinear =
      model.shock_fallback || model.shock_sensor || model.limiter != Limiter::none;
  return fmt::format(
      "Of the kinetic energy that was dissipated, about {:.0f}% was the scheme's doing and the "
      "rest "
      "the gas's{}.",
      100 * share, nonlinear ? ", without what the treatment of shocks adds" : "");
}

}  // namespace hlbm::report
