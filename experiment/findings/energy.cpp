#include "experiment/findings/energy.hpp"

#include <algorithm>
#include <cmath>

#include "common/case/units.hpp"
#include "experiment/folder/reading_names.hpp"

namespace hlbm {
namespace {

/// The energy that comes in through the sides in a second, over that of the box in the mean flow.
double rate_of_intake(const Case& c, const Sample& sample) {
  const Model model = make_model(c);
  const Units units = make_units(c);
  const Extent cells = extent_of(c.grid);
  const double mass =
      units.density * static_cast<double>(cells.cells()) * std::pow(units.length, model.dimensions);
  const auto reading = [&](ReadingName::Of of, Side side) {
    const auto found =
        std::ranges::find(sample.readings, ReadingName{of, side}.column(), &Reading::name);
    return found != sample.readings.end() && found->value > 0 ? found->value : 0;
  };
  double rate = 0;
  for (const Side side : all_sides) {
    const double depth = cells[axis_of(side)] * units.length;
    rate +=
        reading(ReadingName::Of::mass_flow, side) / mass +
        reading(ReadingName::Of::heat_flux, side) * (model.gamma - 1) / (c.flow.pressure * depth);
  }
  return rate;
}

}  // namespace

double energy_drift_of(const RunResult& run) {
  const std::vector<Sample>& history = run.history;
  if (history.empty()) return 0;
  double held = run.summary.initial_energy;
  for (std::size_t n = 1; n < history.size(); ++n)
    held += (history[n].time - history[n - 1].time) * rate_of_intake(run.description, history[n]);
  return history.back().energy_drift / held;
}

}  // namespace hlbm
