#include "experiment/measure/shedding.hpp"

#include <cmath>
#include <utility>

#include "common/physics/thresholds.hpp"
#include "experiment/measure/averages.hpp"
#include "experiment/measure/body_scales.hpp"
#include "experiment/measure/columns.hpp"

namespace hlbm {
namespace {

using Signal = std::span<const double>;

/// The rows between two places, which may lie between rows.
Signal rows_between(Signal signal, double from, double to) {
  const auto first = static_cast<std::size_t>(std::ceil(from));
  return signal.subspan(first, static_cast<std::size_t>(to) + 1 - first);
}

/// Of the straight lines through the rows.
double mean_between(Signal signal, double from, double to) {
  double sum = 0;
  for (auto n = static_cast<std::size_t>(from); static_cast<double>(n) < to; ++n) {
    const auto start = static_cast<double>(n);
    const double a = std::max(from - start, 0.0), b = std::min(to - start, 1.0);
    sum += (b - a) * std::lerp(signal[n], signal[n + 1], (a + b) / 2);
  }
  return sum / (to - from);
}

double swing_of(Signal signal) {
  const auto [least, most] = std::ranges::minmax(signal);
  return (most - least) / 2;
}

/// Where the signal rises through its mean. It must fall well below and rise well above between two
/// of them, so that sound on top of it adds none.
std::vector<double> rises_of(Signal signal) {
  const double last = static_cast<double>(signal.size()) - 1;
  const double mean = mean_between(signal, 0, last);
  const double margin =
      std::max(least_shedding_lift, swing_of(rows_between(signal, last / 2, last)) / 3);
  std::vector<double> rises;
  double rise = 0;
  bool was_low = false;
  for (std::size_t n = 1; n < signal.size(); ++n) {
    if (signal[n - 1] < mean && signal[n] >= mean)
      rise = static_cast<double>(n) - (signal[n] - mean) / (signal[n] - signal[n - 1]);
    if (signal[n - 1] < mean - margin) was_low = true;
    if (signal[n] > mean + margin && std::exchange(was_low, false)) rises.push_back(rise);
  }
  return rises;
}

bool are_alike(Signal lift, Signal rises) {
  std::vector<double> periods, swings;
  for (std::size_t n = 1; n < rises.size(); ++n) {
    periods.push_back(rises[n] - rises[n - 1]);
    swings.push_back(swing_of(rows_between(lift, rises[n - 1], rises[n])));
  }
  // An oscillation that has died away does not reach the end of the record.
  const bool lasts = static_cast<double>(lift.size()) - rises.back() < 1.5 * periods.back();
  return lasts && swing_of(periods) <= regular_period_spread * periods.back() &&
         2 * swing_of(swings) <= settled_swing_spread * swings.back();
}

}  // namespace

void add_shedding(const Case& c, const Columns& record, BodyLoads& body) {
  constexpr std::size_t fewest_rises = 3;
  // With fewer rows, a period may be the alias of a faster one.
  constexpr double fewest_rows_a_period = 6;
  const auto steps = column_of(record, "step");
  if (steps.empty() || !std::isfinite(body.coefficients.lift)) return;
  const double start = c.output.average_from ? static_cast<double>(first_averaged_step(c))
                                             : (steps.front() + steps.back()) / 2;
  const auto rows =
      static_cast<std::size_t>(steps.end() - std::ranges::lower_bound(steps, std::max(start, 1.0)));
  if (rows < 2) return;
  const auto signal = [&](const std::string& name) {
    return column_of(record, body_column(body.name, name + "_coefficient")).last(rows);
  };
  const auto each = [&](auto of) {
    return BodyLoads::Coefficients{of(signal("drag")), of(signal("lift")), of(signal("moment"))};
  };
  const Signal lift = signal("lift");
  const std::vector<double> all = rises_of(lift);
  Signal rises = all;
  if (rises.size() < fewest_rises ||
      rises.back() - rises.front() < fewest_rows_a_period * static_cast<double>(rises.size() - 1)) {
    if (c.output.average_from)
      body.mean = each([&](Signal s) { return mean_between(s, 0, static_cast<double>(rows) - 1); });
    return;
  }
  if (!c.output.average_from && are_alike(lift, rises.last(fewest_rises))) {
    std::size_t count = fewest_rises;
    while (count < all.size() && are_alike(lift, rises.last(count + 1))) ++count;
    rises = rises.last(count);
  }
  const int periods = static_cast<int>(rises.size()) - 1;
  const double frequency = periods / ((rises.back() - rises.front()) * make_units(c).time *
                                      static_cast<double>(c.output.probe_steps));
  body.mean = each([&](Signal s) { return mean_between(s, rises.front(), rises.back()); });
  body.shedding = {frequency, frequency * body.reference_length / body.reference_speed, periods,
                   are_alike(lift, rises), each([&](Signal s) {
                     return swing_of(rows_between(s, rises.front(), rises.back()));
                   })};
}

}  // namespace hlbm
