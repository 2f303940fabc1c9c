#include "solver/boundary/surroundings.hpp"

#include "common/case/units.hpp"
#include "solver/boundary/body_surfaces.hpp"

namespace hlbm {

using physics::Field;

// The force shifts the velocities before and after streaming, so its value is that of the middle of
// the step. A source acts on the new state.
Surroundings::Surroundings(const Case& c) : cells_{c.grid.nx, c.grid.ny} {
  for (const Side side : all_sides) {
    if (boundary_of(c, side).type != BoundaryType::periodic) sides_[index_of(side)] = {c, side};
  }
  const Model m = make_model(c);
  const Units units = make_units(c);
  const double unit = units.velocity / units.time;
  force_ = {VolumeTerm(c, "force.x", c.force.x, unit, 0.5),
            VolumeTerm(c, "force.y", m.dimensions > 1 ? c.force.y : "", unit, 0.5)};
  mass_ = {c, "source.mass", c.source.mass, units.density / units.time, 1};
  heat_ = {c, "source.heat", m.thermal() ? c.source.heat : "", units.pressure / units.time, 1};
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
      std::ranges::any_of(sides_, [](const SideCondition& s) { return !s.layer.empty(); });
  return model;
}

std::vector<Field> Surroundings::fields_for(const Model& m) {
  std::vector<Field> fields;
  for (int a = 0; a < m.dimensions; ++a) {
    if (m.forced) fields.emplace_back(Field::acceleration, a);
    if (m.has_layer) fields.emplace_back(Field::layer_rate, a);
  }
  if (m.has_layer) fields.emplace_back(Field::layer_pressure);
  if (m.has_source) fields.emplace_back(Field::mass_source);
  if (m.has_source && m.thermal()) fields.emplace_back(Field::heat_source);
  return fields;
}

void Surroundings::copy_row(Field field, int j, int first, int end, double* row) const {
  switch (field.name) {
    case Field::acceleration: return force_[field.part].copy_row(j, first, end, row);
    case Field::mass_source: return mass_.copy_row(j, first, end, row);
    case Field::heat_source: return heat_.copy_row(j, first, end, row);
    default: return copy_layers(field, j, first, end, row);
  }
}

double Surroundings::layer_rate(Side s, int index) const {
  const int depth = is_upper(s) ? cells_[axis_of(s)] - 1 - index : index;
  return depth >= 0 && depth < std::ssize(side(s).layer) ? side(s).layer[depth] : 0;
}

// Where layers overlap, the pressure is their mean, weighted by their rates. A periodic image needs
// its node's values, since a tile may take it for its own.
void Surroundings::copy_layers(Field field, int j, int first, int end, double* row) const {
  std::fill(row + first, row + end, 0.0);
  j = nearest(j, cells_[1], !bounded()[1]);
  const auto set = [&](int from, int to) {
    for (int i = std::max(from, first); i < std::min(to, end); ++i) {
      const std::array node{nearest(i, cells_[0], !bounded()[0]), j};
      if (field.name == Field::layer_rate) {
        const int a = field.part;
        row[i] = layer_rate(side_of(a, true), node[a]) - layer_rate(side_of(a, false), node[a]);
        continue;
      }
      double weight = 0;
      row[i] = 0;
      for (const Side s : std::span(all_sides).first(4)) {
        const double rate = layer_rate(s, node[axis_of(s)]);
        weight += rate;
        if (rate > 0) row[i] += rate * side(s).at(node[1 - axis_of(s)]).pressure;
      }
      row[i] /= weight;
    }
  };
  if (layer_rate(Side::bottom, j) + layer_rate(Side::top, j) > 0) return set(first, end);
  set(0, static_cast<int>(side(Side::left).layer.size()));
  set(cells_[0] - static_cast<int>(side(Side::right).layer.size()), cells_[0]);
}

void Surroundings::turn_to(std::int64_t step, bool strict) {
  for (SideCondition& one : sides_) one.turn_to(step, strict);
  for (VolumeTerm* term : {&force_[0], &force_[1], &mass_, &heat_}) term->turn_to(step, strict);
  if (!strict || !bodies_) return;
  for (const Solids::Ghost& ghost : bodies_->solids().ghosts)
    bodies_->prescribed(ghost, step + 1, true);
}

double Surroundings::bytes_needed(const Case& c) {
  // What is prescribed at a node, its ledger and an open end's memory, and the copies of these
  // that are made to start, to replay and to write a checkpoint.
  constexpr double bytes_a_node = 1000;
  const Bounded ends = bounded_axes(c);
  double bytes = bytes_a_node * (2.0 * (ends[0] ? c.grid.ny : 0) + 2.0 * (ends[1] ? c.grid.nx : 0));
  const Model m = make_model(c);
  for (const std::string& text : {c.force.x, m.dimensions > 1 ? c.force.y : "", c.source.mass,
                                  m.thermal() ? c.source.heat : ""}) {
    bytes += VolumeTerm::bytes_needed(c, text);
  }
  return bytes;
}

}  // namespace hlbm
