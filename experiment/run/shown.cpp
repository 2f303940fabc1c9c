#include "experiment/run/shown.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "common/case/units.hpp"
#include "solver/starting_state.hpp"

namespace hlbm {

ValueSource scaled(ValueSource values, double scale, double offset) {
  return [=, source = std::move(values)](std::size_t first, std::span<double> results) {
    constexpr double largest = std::numeric_limits<double>::max();
    source(first, results);
    for (double& value : results)
      value = std::isnan(value) ? 0 : std::clamp(offset + scale * value, -largest, largest);
  };
}

DepartureSources::DepartureSources(const Case& c, const Departure& flow, bool whole) {
  const Model m = make_model(c);
  const Units units = make_units(c);
  const double mean = whole ? 1 : 0;
  const int axes = written_axes(c);
  pressure = scaled(borrowed_source(flow[chu::pressure]), m.gamma * c.flow.pressure,
                    mean * c.flow.pressure);
  entropy = scaled(borrowed_source(flow[chu::entropy]), 1);
  for (int a = 0; a < axes; ++a) {
    velocity[a] = scaled(borrowed_source(flow[chu::velocity(a)]), m.sound_speed * units.velocity,
                         mean * m.velocity(a) * units.velocity);
  }
  for (int a = axes == 3 ? 0 : 2; a < 3; ++a) {
    const auto curl = [a, u = velocity_field(flow), extent = extent_of(c.grid)](
                          std::size_t first, std::span<double> values) {
      walk_nodes(extent, {}, first, values.size(),
                 [&](const NodeStencil& at) { values[at.node - first] = at.gradient(u).curl(a); });
    };
    vorticity[a] = scaled(curl, m.sound_speed / units.time);
  }
}

ValueSource fallback_of(const Case& c, const Sampler& sampler) {
  Surroundings surroundings(c);
  surroundings.turn_to(sampler.step());
  return owning_source(fallback_weights(make_model(c), surroundings, sampler.flow()));
}

}  // namespace hlbm
