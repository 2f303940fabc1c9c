#include "solver/fast/plan.hpp"

#include <algorithm>
#include <utility>

#include "solver/step/trace.hpp"

namespace hlbm {

Plans::Plans(const Model& model, const Surroundings& surroundings, Isa isa) {
  const Model m = surroundings.acting_on(model);
  const bool volume = m.dimensions == 3;
  const auto kernel_of =
      volume ? HLBM_DISPATCH(isa, volume_kernel) : HLBM_DISPATCH(isa, row_kernel);
  const int axis = swept_axis(m.dimensions);
  const auto plan_of = [&](Skew skew) {
    Plan plan{std::move(skew), {}};
    for (const Skew::Stage& stage : plan.skew.stages) {
      plan.kernels.push_back(kernel_of(stage.pass, stage.job, m));
    }
    return plan;
  };
  const auto passes = trace(m, surroundings, physics::unfiltered_passes(m));
  // Nothing but the flow, the collision and streaming, and no one reads a neighbour's flow.
  if (passes.size() == 3 && dot(passes.front().depth, passes.front().depth) == 0) {
    // In a volume, each further step makes a tile compute many more rows twice.
    const int at_once = !volume ? ghost_cells : surroundings.empty() ? 2 : 1;
    const bool pauses = m.filter != 0 || surroundings.unsteady() || surroundings.bodies();
    const int most = pauses ? 1 : at_once;
    for (int count = 1; count <= most; ++count)
      steps.push_back(plan_of(relayed_skew(passes[1], axis, count)));
  } else {
    // The rim needs the populations in memory.
    Skew skew = skew_of(passes, axis, !volume && fuses_streaming(isa) && surroundings.empty());
    // The other forms can finish their state in the collision's streaming, where nothing can
    // follow.
    filters_on_demand = m.adaptive_filter && m.in_flux_form();
    if (filters_on_demand) skew.stages.push_back({{}, Job::filter_survey, skew.longest_lag});
    steps.push_back(plan_of(std::move(skew)));
  }
  if (m.filter != 0)
    filter = plan_of(skew_of(trace(m, surroundings, physics::filter_passes(m)), axis, false));
  looking = plan_of(skew_of(trace(m, {}, {physics::pass<physics::PublishFlow>}), axis, false));
}

int Plans::halo_rows() const {
  return std::max(steps.back().skew.halo_rows(), filter ? filter->skew.halo_rows() : 0);
}

}  // namespace hlbm
