#include "experiment/measure/probes.hpp"

namespace hlbm {
namespace {

bool is_recorded(const Case& c, std::size_t quantity) {
  const std::string_view name = gas_names[quantity];
  return has_quantity(c, name) && (c.scheme.lattice != Lattice::d1q3 || name != "velocity_y");
}

std::vector<Interpolation> probe_places(const Case& c) {
  std::vector<Interpolation> places;
  places.reserve(c.probes.size());
  for (const auto& probe : c.probes) places.emplace_back(c, probe_position(c, probe.first));
  return places;
}

}  // namespace

Columns blank_probe_record(const Case& c) {
  if (!records_probes(c)) return {};
  Columns record{{"step"}, {"time"}};
  for (const auto& probe : c.probes) {
    for (std::size_t q = 0; q < gas_names.size(); ++q) {
      if (is_recorded(c, q)) record.push_back({recorded_column(probe.first, gas_names[q])});
    }
  }
  for (const std::string& name : body_columns(c)) record.push_back({name});
  return record;
}

void tap_probes(const Case& c, Stepper& stepper) {
  if (!records_probes(c)) return;
  std::vector<std::size_t> nodes;
  for (const Interpolation& at : probe_places(c))
    nodes.insert(nodes.end(), at.nodes.begin(), at.nodes.end());
  stepper.tap(nodes, c.output.probe_steps);
}

void collect_probes(const Case& c, const BodyScales& bodies, Stepper& stepper, Columns& record) {
  if (!records_probes(c)) return;
  const Tapped tapped = stepper.take_tapped();
  const Units units = make_units(c);
  std::vector<Interpolation> places = probe_places(c);
  for (int row = 0; row < tapped.flow.ny; ++row) {
    const std::int64_t step = tapped.first_step + row * c.output.probe_steps;
    if (!record[0].values.empty() && record[0].values.back() >= static_cast<double>(step)) continue;
    auto column = record.begin();
    (column++)->values.push_back(static_cast<double>(step));
    (column++)->values.push_back(time_at(c, step));
    std::size_t node = static_cast<std::size_t>(row) * tapped.flow.nx;
    for (Interpolation& at : places) {
      for (std::size_t& index : at.nodes) index = node++;
      const auto gas = gas_at(at, tapped.flow, units);
      for (std::size_t q = 0; q < gas.size(); ++q) {
        if (is_recorded(c, q)) (column++)->values.push_back(gas[q]);
      }
    }
    const auto accounts = std::span(tapped.bodies).subspan(row * c.bodies.size(), c.bodies.size());
    for (const double value : bodies.values(accounts, step > 0))
      (column++)->values.push_back(value);
  }
}

}  // namespace hlbm
