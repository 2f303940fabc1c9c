#include "experiment/advice/trial.hpp"

#include <cmath>

#include "common/case/units.hpp"
#include "experiment/run/statistics.hpp"
#include "experiment/run/watch.hpp"
#include "solver/starting_state.hpp"
#include "solver/stepper.hpp"

namespace hlbm {
namespace {

Sample watched(const Case& c, const Stepper& stepper) {
  const Model model = make_model(c);
  Primitives flow;
  stepper.read(flow);
  Sample sample{.step = stepper.step()};
  sample.measured = flow_statistics(c, measured_statistics(model, flow, bounded_axes(c)));
  sample.ripple = ripple_of(c, flow);
  return sample;
}

}  // namespace

Trial trial_of(const Case& c, const Primitives& flow, std::int64_t steps, const StopRequest& stop) {
  const Model model = make_model(c);
  const Surroundings surroundings(c);
  Stepper stepper(model, surroundings, starting_state(model, surroundings, flow));
  // A sample takes about as long as 20 steps.
  const int samples = steps < 100 ? 0 : 6;
  std::vector<Sample> history(1);
  Trial trial;
  for (int n = 1; n <= samples && !trial.divergence; ++n) {
    trial.divergence = stepper.advance(steps * n / samples - stepper.step(), stop);
    if (!trial.divergence) history.push_back(watched(c, stepper));
  }
  if (samples == 0) trial.divergence = stepper.advance(steps, stop);
  trial.steps = stepper.step();
  // The fallback leaves ripples behind a shock, and keeps them from growing on.
  if (!trial.divergence && !model.shock_fallback) {
    const auto oscillation = oscillation_in(c, history);
    trial.oscillates = oscillation && oscillation->grows;
  }
  return trial;
}

Primitives resampled(const Primitives& flow, const Extent& extent, double ratio) {
  const Extent from = flow.extent();
  Primitives result{extent.nx, extent.ny, {}, {}, {}, {}, extent.nz};
  if (extent == from) result.bodies = flow.bodies;
  const double speed = std::sqrt(ratio);
  for (std::size_t n = 0; n < extent.cells(); ++n) {
    NodeIndex node = extent.node(n);
    for (int a = 0; a < 3; ++a) node[a] = static_cast<int>((node[a] + 0.5) * from[a] / extent[a]);
    const std::size_t source = from.index(node);
    result.rho.push_back(flow.rho[source]);
    result.theta.push_back(ratio * flow.theta[source]);
    for (int a = 0; a < flow.axes(); ++a)
      result.velocity(a).push_back(speed * flow.velocity(a)[source]);
  }
  return result;
}

}  // namespace hlbm
