#include "solver/boundary/surroundings.hpp"

#include "common/case/units.hpp"
#include "solver/boundary/body_surfaces.hpp"

namespace hlbm {

using physics::Field;

// The force shifts the velocities before and after streaming, so its value is that of the middle of
// the step. A source acts on the new state.
Surroundings::Surroundings(const Case& c)
    : dimensions_(dimensions_of(c.scheme.lattice)),
      cells_(extent_of(c.grid)),
      bounded_(bounded_axes(c)) {
  for (const Side side : all_sides) {
    if (boundary_of(c, side).type != BoundaryType::periodic) sides_[index_of(side)] = {c, side};
  }
  const Model m = make_model(c);
  const Units units = make_units(c);
  const double unit = units.velocity / units.time;
  for (int a = 0; a < dimensions_; ++a)
    force_[a] = {c, std::string("force.") + "xyz"[a], force_of(c, a), unit, 0.5};
  mass_ = {c, "source.mass", c.source.mass, units.density / units.time, 1};
  heat_ = {c, "source.heat", m.thermal() ? c.source.heat : "", units.pressure / units.time, 1};
  lay_out_layers();
  if (!c.bodies.empty()) bodies_ = std::make_shared<BodySurfaces>(c);
}

bool Surroundings::unsteady() const {
  return std::ranges::any_of(sides_, &SideCondition::unsteady) ||
         std::ranges::any_of(volume_terms(), &VolumeTerm::unsteady) ||
         (bodies_ && bodies_->unsteady());
}

Model Surroundings::acting_on(Model model) const {
  model.forced = forced();
  model.has_source = has_source();
  model.has_layer =
      std::ranges::any_of(sides_, [](const SideCondition& one) { return !one.layer.empty(); });
  return model;
}

std::vector<Field> Surroundings::fields_for(const Model& m) {
  std::vector<Field> fields;
  for (int a = 0; a < m.dimensions; ++a) {
    if (m.forced) fields.emplace_back(Field::acceleration, a);
    if (m.has_layer) fields.emplace_back(Field::layer_rate, a);
    if (m.has_layer) fields.emplace_back(Field::layer_spread, a);
  }
  if (m.has_layer) fields.emplace_back(Field::layer_pressure);
  if (m.has_source) fields.emplace_back(Field::mass_source);
  if (m.has_source && m.thermal()) fields.emplace_back(Field::heat_source);
  return fields;
}

void Surroundings::copy_row(Field field, const NodeIndex& first, std::span<double> row) const {
  switch (field.name) {
    case Field::acceleration: return force_[field.part].copy_row(first, row);
    case Field::mass_source: return mass_.copy_row(first, row);
    case Field::heat_source: return heat_.copy_row(first, row);
    case Field::layer_pressure: return copy_layer_pressure(first, row);
    default: return copy_layers(field, first, row);
  }
}

LayerNode Surroundings::layer_at(Side s, int index) const {
  const int depth = is_upper(s) ? cells_[axis_of(s)] - 1 - index : index;
  return depth >= 0 && depth < std::ssize(side(s).layer) ? side(s).layer[depth] : LayerNode{};
}

std::optional<double> Surroundings::common_layer_pressure() const {
  std::optional<double> common;
  for (const SideCondition& one : sides_) {
    if (one.layer.empty()) continue;
    if (!common) common = one.nodes.front().pressure;
    const auto differs = [&](const physics::Prescribed& node) { return node.pressure != common; };
    if (one.unsteady() || std::ranges::any_of(one.nodes, differs)) return {};
  }
  return common;
}

void Surroundings::lay_out_layers() {
  for (int a = 0; a < dimensions_; ++a) {
    const Side lower = side_of(a, false), upper = side_of(a, true);
    if (side(lower).layer.empty() && side(upper).layer.empty()) continue;
    for (int n = 0; n < cells_[a]; ++n) {
      layer_rates_[a].push_back(layer_at(upper, n).rate - layer_at(lower, n).rate);
      layer_spreads_[a].push_back(layer_at(upper, n).spread - layer_at(lower, n).spread);
    }
  }
  layer_pressure_ = common_layer_pressure();
}

void Surroundings::copy_layers(Field field, const NodeIndex& first, std::span<double> row) const {
  const int a = field.part;
  const std::vector<double>& line =
      (field.name == Field::layer_rate ? layer_rates_ : layer_spreads_)[a];
  const int nodes = static_cast<int>(line.size());
  if (a > 0) return fill_row(row, first[a] >= 0 && first[a] < nodes ? line[first[a]] : 0);
  const int from = std::clamp(first[0], 0, nodes);
  const int end = std::clamp(first[0] + static_cast<int>(row.size()), 0, nodes);
  if (end - from < std::ssize(row)) fill_row(row, 0);
  if (from < end) std::copy(line.begin() + from, line.begin() + end, &row[from - first[0]]);
}

// Where layers overlap, it is the mean of their pressures, weighted by their rates. A periodic
// image needs its node's value, since a tile may take it for its own.
void Surroundings::copy_layer_pressure(const NodeIndex& first, std::span<double> row) const {
  fill_row(row, layer_pressure_.value_or(0));
  if (layer_pressure_) return;
  NodeIndex node{};
  for (int a = 1; a < 3; ++a) node[a] = nearest(first[a], cells_[a], !bounded_[a]);
  for (int n = 0; n < std::ssize(row); ++n) {
    node[0] = nearest(first[0] + n, cells_.nx, !bounded_[0]);
    double weight = 0;
    for (const Side s : all_sides) {
      const double rate = layer_at(s, node[axis_of(s)]).rate;
      if (rate == 0) continue;
      NodeIndex on_side = node;
      on_side[axis_of(s)] = 0;
      weight += rate;
      row[n] +=
          rate * side(s).at(static_cast<int>(cells_.layer(axis_of(s)).index(on_side))).pressure;
    }
    if (weight > 0) row[n] /= weight;
  }
}

void Surroundings::turn_to(std::int64_t step, bool strict) {
  for (SideCondition& one : sides_) one.turn_to(step, strict);
  for (VolumeTerm* term : {&force_[0], &force_[1], &force_[2], &mass_, &heat_})
    term->turn_to(step, strict);
  if (!strict || !bodies_) return;
  for (const Solids::Ghost& ghost : bodies_->solids().ghosts)
    bodies_->prescribed(ghost, step + 1, true);
}

double Surroundings::bytes_needed(const Case& c) {
  // What is prescribed at a node, its ledger and an open end's memory, and the copies of these
  // that are made to start, to replay and to write a checkpoint.
  constexpr double bytes_a_node = 1000;
  const Model m = make_model(c);
  double bytes = VolumeTerm::bytes_needed(c, c.source.mass) +
                 VolumeTerm::bytes_needed(c, m.thermal() ? c.source.heat : "");
  for (int a = 0; a < m.dimensions; ++a) {
    const auto nodes = static_cast<double>(extent_of(c.grid).layer(a).cells());
    bytes += (bounded_axes(c)[a] ? 2 * bytes_a_node * nodes : 0) +
             VolumeTerm::bytes_needed(c, force_of(c, a));
  }
  return bytes;
}

}  // namespace hlbm
