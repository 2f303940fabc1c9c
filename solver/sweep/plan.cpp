#include "solver/sweep/plan.hpp"

namespace hlbm {
namespace {

Plan plan_of(const Model& model, Isa isa, const Skew& skew) {
  using physics::Pass;
  Plan plan{{}, skew.halo_rows(), skew.longest_lag};
  const auto offset = [](int row, int lag) { return std::ptrdiff_t{field_stride} * (row + lag); };
  for (int f = 0; f < first_population; ++f) {
    plan.live_rows += skew.depth[f];
    plan.field_offsets[f] = offset(plan.live_rows - 1, skew.written_at[f]);
  }

  std::ptrdiff_t populations = 0;
  for (const Skew::Stage& stage : skew.stages) {
    const std::ptrdiff_t arriving = populations;
    if ((stage.pass == Pass::collide || stage.pass == Pass::collide_alone) && !stage.streams) {
      populations = offset(plan.live_rows, stage.lag);
      plan.live_rows += population_set_rows;
    }
    const RowKernel kernel = stage.relays ? HLBM_DISPATCH(isa, relay_kernel)(model)
                                          : HLBM_DISPATCH(isa, row_kernel)(stage.pass, model);
    plan.stages.push_back({stage, kernel, arriving, populations});
  }
  return plan;
}

}  // namespace

std::vector<Plan> plans_of(const Model& model, Isa isa) {
  std::vector<Plan> plans;
  for (int steps = 1; steps <= steps_a_walk(model); ++steps) {
    plans.push_back(plan_of(model, isa, skew_of(model, isa, steps)));
  }
  return plans;
}

}  // namespace hlbm
