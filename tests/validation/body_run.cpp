#include "tests/validation/body_run.hpp"

#include <algorithm>
#include <cmath>

#include "experiment/measure/body_gauges.hpp"
#include "experiment/measure/columns.hpp"
#include "solver/fields.hpp"
#include "solver/initial/initial.hpp"
#include "solver/starting_state.hpp"
#include "tests/support/paths.hpp"

namespace hlbm::test {
namespace {

Stepper stepper_of(const Case& c) {
  const Model model = make_model(c);
  const Surroundings surroundings(c);
  return {model,
          surroundings,
          starting_state(model, surroundings, initial_flow(c)),
          0,
          {.threads = extent_of(c.grid).cells() < 20'000 ? 1 : 0}};
}

}  // namespace

BodyRun::BodyRun(const std::string& file, const Keys& overrides)
    : description(load_case(source_path(file), overrides)), stepper_(stepper_of(description)) {}

void BodyRun::advance(std::int64_t steps) {
  if (const auto divergence = stepper_.advance(steps))
    throw DivergenceError(describe(description, *divergence));
}

Fields BodyRun::fields() const {
  Primitives flow;
  stepper_.read(flow);
  Fields result;
  fields_of(description, flow, result);
  return result;
}

std::array<double, 3> BodyRun::force(std::int64_t steps) {
  const BodyGain before = account().since_start;
  advance(steps);
  const BodyAccount now = account();
  std::array<double, 3> mean{};
  for (int a = 0; a < 3; ++a) {
    const double gained = now.since_start.momentum[a] - before.momentum[a];
    mean[a] = (now.at_rest.momentum[a] - gained / static_cast<double>(steps)) * units.pressure *
              std::pow(units.length, model.dimensions - 1);
  }
  return mean;
}

Swing BodyRun::swing(double seconds, int periods) {
  constexpr int stride = 4;
  stepper_.tap({}, stride);
  go_on_for(seconds);
  std::vector<double> drag, lift;
  for (const BodyAccount& row : stepper_.take_tapped().bodies) {
    drag.push_back(-row.last_step.momentum[0] * units.pressure * units.length);
    lift.push_back(-row.last_step.momentum[1] * units.pressure * units.length);
  }
  std::vector<double> rises;
  for (std::size_t n = 1; n < lift.size(); ++n) {
    if (lift[n - 1] < 0 && lift[n] >= 0)
      rises.push_back(static_cast<double>(n) - lift[n] / (lift[n] - lift[n - 1]));
  }
  if (std::ssize(rises) < std::max(periods, 2) + 1) return {};
  const auto over = [&](const std::vector<double>& values, int from, int to) {
    return std::span(values.begin() + std::lround(rises.end()[-1 - from]),
                     values.begin() + std::lround(rises.end()[-1 - to]));
  };
  const auto range = [&](int back) {
    const auto [least, greatest] = std::ranges::minmax(over(lift, back + 1, back));
    return greatest - least;
  };
  const auto drags = over(drag, periods, 0);
  Swing result{periods / ((rises.back() - rises.end()[-1 - periods]) * stride * units.time),
               0,
               std::ranges::max(drags),
               std::ranges::max(over(lift, periods, 0)),
               std::ranges::min(over(lift, periods, 0)),
               range(0) / range(1) - 1};
  for (const double value : drags) result.mean_drag += value / static_cast<double>(drags.size());
  return result;
}

double BodyRun::surface_pressure(double x, double y) const {
  Primitives flow;
  stepper_.read(flow);
  const BodyGauges gauges(description);
  std::vector<double> loads;
  gauges.add_loads(flow, stepper_.step(), loads);
  const Columns surface = gauges.profiles(loads, {}).front().columns;
  std::vector<double> distances;
  for (std::size_t n = 0; n < surface.front().values.size(); ++n)
    distances.push_back(std::hypot(column_of(surface, "x")[n] - x, column_of(surface, "y")[n] - y));
  return column_of(surface, "pressure")[std::ranges::min_element(distances) - distances.begin()];
}

}  // namespace hlbm::test
