#include "solver/schedule.hpp"

#include <algorithm>
#include <chrono>

#include "common/io/parallel.hpp"

namespace hlbm {

Schedule multiples_of(std::int64_t interval) {
  return [interval](std::int64_t step) {
    if (interval <= 0) return never;
    return step == 0 ? 0 : ((step - 1) / interval + 1) * interval;
  };
}

Schedule evenly(std::int64_t count, std::int64_t last) {
  if (count <= 0) return multiples_of(0);
  count = std::clamp<std::int64_t>(last, 1, count);
  return [count, last](std::int64_t step) {
    if (step > last) return never;
    // n last / count, rounded, in a form that cannot overflow.
    const auto nth = [=](std::int64_t n) {
      return n * (last / count) + (n * (last % count) + count / 2) / count;
    };
    std::int64_t low = 0;
    for (std::int64_t high = count; low < high;) {
      const std::int64_t middle = (low + high) / 2;
      if (nth(middle) < step) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return nth(low);
  };
}

void notify(const std::vector<ScheduledObserver>& observers, std::int64_t step) {
  for (const ScheduledObserver& observer : observers) {
    if (observer.schedule(step) == step) observer.observe();
  }
}

Stepping advance_observed(Stepper& stepper, std::int64_t last,
                          const std::vector<ScheduledObserver>& observers,
                          const StopRequest& stop) {
  using Clock = std::chrono::steady_clock;
  Stepping result;
  while (stepper.step() < last && !(stop && stop())) {
    std::int64_t next = last;
    for (const ScheduledObserver& observer : observers) {
      next = std::min(next, observer.schedule(stepper.step() + 1));
    }
    const auto start = Clock::now();
    result.divergence = stepper.advance(next - stepper.step(), stop);
    result.seconds += std::chrono::duration<double>(Clock::now() - start).count();
    if (result.divergence || (stepper.step() < last && stop && stop())) break;
    // The observers' loops would wait for a crowded core as the steps do.
    std::optional<ThreadLimit> limit;
    if (stepper.working_threads() < stepper.threads()) limit.emplace(stepper.working_threads());
    notify(observers, next);
  }
  return result;
}

}  // namespace hlbm
