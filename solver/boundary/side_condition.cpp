#include "solver/boundary/side_condition.hpp"

#include <algorithm>
#include <cmath>
#include <string>
#include <utility>

#include "common/case/parts/parts.hpp"
#include "common/case/places.hpp"
#include "common/case/units.hpp"
#include "common/physics/boundaries/inlet.hpp"
#include "solver/boundary/quantity.hpp"

namespace hlbm::boundary {

/// The keys of one part of a side. Those that its type does not take are left out.
struct PartFormulas {
  PartFormulas(const Case& c, Side side, const Boundary& b) : type(b.type) {
    using enum BoundaryType;
    const Model m = make_model(c);
    const Units units = make_units(c);
    const auto key = [&](const char* name, bool taken, const std::string& text, double unit,
                         double left_out) {
      return Quantity(c, side_key(side, b, name), taken ? text : "", unit, left_out);
    };
    const bool stream = gives_stream(type);
    const auto speed = [&](int axis, const char* name, const std::string& text, double mean) {
      const bool taken = stream || (type == wall && axis != axis_of(side));
      return key(name, taken && axis < m.dimensions, text, units.velocity, stream ? mean : 0);
    };
    velocity = {speed(0, "velocity_x", b.velocity_x, m.ux),
                speed(1, "velocity_y", b.velocity_y, m.uy),
                speed(2, "velocity_z", b.velocity_z, m.uz)};
    density = key("density", stream, b.density, units.density, 1);
    pressure = key("pressure", !is_closed(type), b.pressure, units.pressure, cs2 * m.theta);
    temperature = key("temperature", m.thermal() && (stream || type == wall), b.temperature,
                      units.temperature, m.theta);
    if (type != inlet) return;
    // Left out, the reservoir is the one that the mean flow comes from.
    const auto [warming, rise] = physics::Inlet::stagnation(m, 0.5 * c.flow.mach * c.flow.mach);
    pressure = key("total_pressure", true, b.total_pressure, units.pressure, cs2 * m.theta * rise);
    temperature = key("total_temperature", m.thermal(), b.total_temperature, units.temperature,
                      m.theta * warming);
    layer_share = 1 / rise;
  }

  bool unsteady() const {
    return std::ranges::any_of(velocity, &Quantity::unsteady) || density.unsteady() ||
           pressure.unsteady() || temperature.unsteady();
  }

  BoundaryType type;
  std::array<Quantity, 3> velocity;
  Quantity density, pressure, temperature;
  double layer_share = 1;  ///< of `pressure`, at which a layer holds the gas
};

/// Over the layer, the rate grows as the square of the distance from its inner edge. Sound that
/// crosses it head-on falls by the factor exp(−depth); a deeper layer would itself return more of
/// the oblique sound. The spreading of vortices sets in as gently, and has ended at the last node,
/// since the side would answer it with sound. Its length grows with the layer, so that a finer grid
/// has the same flow.
std::vector<LayerNode> layer_of(double cells, double sound_speed) {
  constexpr double depth = 2.3;
  constexpr double fastest = 0.5;
  const double spread = 0.1 * cells;
  std::vector<LayerNode> layer;
  for (int n = 0; n + 0.5 < cells; ++n) {
    const double x = 1 - (n + 0.5) / cells;
    layer.push_back({std::min(3 * depth * sound_speed / cells, fastest) * x * x,
                     spread * std::min({std::pow(x / 0.6, 2), 1.0, n / (0.2 * cells)})});
  }
  return layer;
}

}  // namespace hlbm::boundary

namespace hlbm {

struct SideCondition::Formulas {
  double start, time_step;
  bool thermal;
  std::vector<Position> places;
  std::vector<boundary::PartFormulas> parts{};
};

SideCondition::SideCondition(const Case& c, Side side)
    : extent_(extent_of(c.grid)),
      bounded_(bounded_axes(c)),
      part_of_node_(part_of_each_node(c, side)) {
  const Boundary& whole = boundary_of(c, side);
  const Model m = make_model(c);
  const Units units = make_units(c);
  Formulas formulas{c.time.start, units.time, m.thermal(), places_along(c, side)};
  nodes.resize(formulas.places.size());
  const int across = extent_[axis_of(side)];
  // The mean velocity is that of four crossings of sound, which outlasts a duct's longest period.
  constexpr double crossings = 4;
  const auto given = parts_of(whole);
  std::vector<int> numbers(given.size(), -1);
  for (int& number : part_of_node_) {
    if (numbers[number] < 0) {
      numbers[number] = static_cast<int>(parts.size());
      const boundary::PartFormulas& part = formulas.parts.emplace_back(c, side, *given[number]);
      parts.push_back({.type = part.type,
                       .gives_density = part.density.given(),
                       .gives_pressure = part.pressure.given(),
                       .gives_temperature = part.temperature.given(),
                       .slides = part.type == BoundaryType::wall &&
                                 std::ranges::any_of(part.velocity, &boundary::Quantity::given),
                       .relaxation = given[number]->relaxation / across,
                       .averaging = 1 / (crossings * across)});
    }
    number = numbers[number];
  }
  if (!is_closed(whole.type))
    layer = boundary::layer_of(std::min(whole.layer / units.length, 1.0 * across), m.sound_speed);
  formulas_ = std::make_shared<Formulas>(std::move(formulas));
  turn_to(0, true);
  if (std::ranges::none_of(formulas_->parts, &boundary::PartFormulas::unsteady)) formulas_.reset();
}

void SideCondition::turn_to(std::int64_t step, bool strict) {
  if (!formulas_) return;
  const Formulas& f = *formulas_;
  const boundary::Instant now{f.start + static_cast<double>(step) * f.time_step, strict};
  const boundary::Instant midway{now.time + f.time_step / 2, strict};
  for (int n = 0; n < size(); ++n) {
    const boundary::PartFormulas& part = f.parts[part_of_node_[n]];
    const auto& place = f.places[n];
    physics::Prescribed& node = nodes[n];
    const auto velocity = [&](boundary::Instant when) {
      return physics::Vector<double, 3>::of(
          [&](int a) { return part.velocity[a].at(place, when); });
    };
    node = {velocity(now),
            {},
            part.density.at(place, now, true),
            part.pressure.at(place, now, true),
            part.temperature.at(place, now, true)};
    if (part.type == BoundaryType::wall) node.sliding = velocity(midway);
    if (part.type != BoundaryType::farfield && part.type != BoundaryType::inlet) continue;
    // These have a whole gas, whose third value follows from the gas law.
    if (!part.density.given()) {
      node.rho = node.pressure / (cs2 * node.theta);
    } else if (f.thermal && !part.temperature.given()) {
      node.theta = node.pressure / (cs2 * node.rho);
    }
    node.pressure = part.layer_share * cs2 * node.rho * node.theta;
  }
}

}  // namespace hlbm
