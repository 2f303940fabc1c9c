#include "experiment/advice/prospect.hpp"

#include <algorithm>
#include <utility>

#include "analysis/local/safety.hpp"
#include "analysis/prediction/transfer.hpp"
#include "common/case/file/settings.hpp"
#include "common/io/machine.hpp"
#include "common/physics/thresholds.hpp"
#include "experiment/run/statistics.hpp"
#include "hlbm/check.hpp"
#include "solver/stepper.hpp"

namespace hlbm {
namespace {

double amplitude_in(const ShownFlow& shown) {
  const Case& c = shown.description;
  const Model model = make_model(c);
  return amplitude_of(c, flow_statistics(c, measured_statistics(model, shown.flow)));
}

}  // namespace

Prospect::Prospect(const Case& given, const Effort& effort)
    : Prospect(given, shown_flow(given), effort) {}

Prospect::Prospect(const Case& given, ShownFlow shown, Effort effort)
    : given_(given),
      shown_(std::move(shown)),
      effort_(std::move(effort)),
      start_(outlook_of(shown_.description, shown_.flow, groups_for_choices)),
      amplitude_(amplitude_in(shown_)) {}

Primitives Prospect::flow(const Case& c) const {
  return resampled(shown_.flow, shown_.flow.extent(),
                   c.scheme.theta / shown_.description.scheme.theta);
}

bool Prospect::is_linear() const {
  return shown_.flow.cells() == 1 || (is_homogeneous(given_) && amplitude_ <= weak_disturbance);
}

const LocalStability& Prospect::course() const {
  if (is_linear()) return start_;
  if (course_) return *course_;
  // θ sets the duration of a number of steps, and the viscosity of a relaxation time.
  Case likely = provisional(given_);
  if (given_.scheme.theta == automatic) likely.scheme.theta = theta_ladder(start_, likely).front();
  const Forecast forecast = forecast_of(likely, flow(likely), effort_);
  LocalStability& course = course_.emplace(start_);
  course.foresee(forecast.states, forecast.theta);
  forecasts_shocks_ = forecast.shocks;
  if (forecast.shocks) course.expect_fallback();
  return course;
}

bool Prospect::has_jumps() const {
  const Primitives& flow = shown_.flow;
  const Extent extent = flow.extent();
  for (int a = 0; a < flow.axes(); ++a) {
    const std::size_t stride = extent.stride(a);
    for (std::size_t n = 0; n < flow.cells(); ++n) {
      const bool last = extent.node(n)[a] + 1 == extent[a];
      if ((last && bounded_axes(given_)[a]) || flow.is_solid(n)) continue;
      const double ratio =
          flow.rho[n] / flow.rho[last ? n + stride - extent[a] * stride : n + stride];
      if (ratio > jump_ratio || ratio * jump_ratio < 1) return true;
    }
  }
  return false;
}

bool Prospect::has_shocks() const {
  return course().range(shown_.description).shock_mach > weakest_shock || forecasts_shocks_;
}

std::optional<Trial> Prospect::trial(const Case& c) const {
  constexpr double fewest_steps = 10;
  const double affordable = effort_.updates / static_cast<double>(shown_.flow.cells());
  if (is_linear() || shown_.description.grid != c.grid || affordable < fewest_steps ||
      3 * Stepper::bytes_needed(c) > memory_limit().bytes) {
    return {};
  }
  const std::int64_t steps = std::min(predicted_steps(c), static_cast<std::int64_t>(affordable));
  return trial_of(c, flow(c), steps, effort_.stop);
}

}  // namespace hlbm
