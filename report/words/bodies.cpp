#include "report/words/bodies.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>

#include "common/case/places.hpp"
#include "common/physics/thresholds.hpp"

namespace hlbm::report {
namespace {

std::string describe_loads(const Case& c, const BodyLoads& body) {
  const bool space = has_three_axes(c);
  if (!std::isfinite(body.coefficients.drag)) {
    return fmt::format(
        "In the last step the force on body.{} is ({:.4g}) {}, and its torque about z {:.4g} {}.",
        body.name, fmt::join(body.force.begin(), body.force.begin() + written_axes(c), ", "),
        space ? "N" : "N/m", body.torque[2], space ? "N m" : "N m/m");
  }
  const std::string scale = space ? fmt::format("an area of {:.4g} m²", body.reference_area)
                                  : fmt::format("a length of {:.4g} m", body.reference_length);
  if (!body.shedding || !body.mean) {
    const BodyLoads::Coefficients shown = body.mean.value_or(body.coefficients);
    return fmt::format(
        "{}, body.{} has a drag coefficient of {:.4f} and a lift coefficient of {:.4f}, for {}.",
        body.mean ? "On average" : "In the last step", body.name, shown.drag,
        std::abs(shown.lift) < 5e-5 ? 0 : shown.lift, scale);
  }
  const BodyLoads::Shedding& shedding = *body.shedding;
  return fmt::format(
      "Over {} periods, the lift coefficient of body.{} is {:.3f} ± {:.3f} and its drag "
      "coefficient "
      "{:.3f} ± {:.3f}, for {}. The frequency of {:.4g} Hz is a Strouhal number of {:.4g}.{}",
      shedding.periods, body.name, std::abs(body.mean->lift) < 5e-4 ? 0 : body.mean->lift,
      shedding.amplitude.lift, body.mean->drag, shedding.amplitude.drag, scale, shedding.frequency,
      shedding.strouhal,
      shedding.settled ? ""
                       : " The periods differ, so these figures depend on the length of the run.");
}

}  // namespace

std::vector<std::string> describe_bodies(const RunResult& run) {
  constexpr std::size_t most_described = 3;
  const std::vector<BodyLoads>& bodies = run.summary.bodies;
  if (bodies.empty() || run.summary.divergence) return {};
  std::vector<std::string> sentences;
  double leaked = 0;
  for (const BodyLoads& body : bodies) {
    if (bodies.size() <= most_described) sentences.push_back(describe_loads(run.description, body));
    leaked += body.leaked;
  }
  if (sentences.empty())
    sentences.push_back(fmt::format("summary.json has the loads on the {} bodies.", bodies.size()));
  if (std::abs(leaked) > round_off_share) {
    sentences.push_back(
        fmt::format("Through the surface{}, the gas has {} {:.2g}% of its mass since the start.",
                    bodies.size() > 1 ? "s of the bodies" : " of the body",
                    leaked > 0 ? "gained" : "lost", 100 * std::abs(leaked)));
  }
  return sentences;
}

}  // namespace hlbm::report
