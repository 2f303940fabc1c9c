#include "solver/boundary/body_surfaces.hpp"

#include <algorithm>
#include <utility>

#include "common/case/units.hpp"
#include "solver/boundary/volume_term.hpp"

namespace hlbm {

BodySurfaces::BodySurfaces(const Case& c)
    : extent_(extent_of(c.grid)),
      bounded_(bounded_axes(c)),
      start_(c.time.start),
      time_step_(make_units(c).time),
      solids_(solids_of(c, deepest)),
      solid_(extent_.cells()) {
  for (const std::size_t node : solids_.nodes) solid_[node] = true;
  const Model m = make_model(c);
  const Units units = make_units(c);
  for (const auto& named : c.bodies) {
    const Boundary& b = named.second.surface;
    const auto key = [&](const std::string& name, bool taken, const std::string& text, double unit,
                         double left_out) {
      return boundary::Quantity(c, "body." + named.first + "." + name,
                                taken && b.type == BoundaryType::wall ? text : "", unit, left_out);
    };
    Surface surface{{.type = b.type},
                    {},
                    key("temperature", m.thermal(), b.temperature, units.temperature, m.theta)};
    surface.condition.gives_temperature = surface.temperature.given();
    for (int a = 0; a < m.dimensions; ++a) {
      surface.velocity[a] =
          key(std::string("velocity_") + "xyz"[a], true, velocity_of(b, a), units.velocity, 0);
      surface.condition.slides |= surface.velocity[a].given();
    }
    surfaces_.push_back(std::move(surface));
  }
  for (const Solids::Ghost& ghost : solids_.ghosts) prescribed(ghost, 0, true);
}

std::optional<std::size_t> BodySurfaces::node_at(NodeIndex index) const {
  for (int a = 0; a < 3; ++a) {
    if (bounded_[a] && (index[a] < 0 || index[a] >= extent_[a])) return {};
    index[a] = nearest(index[a], extent_[a], true);
  }
  return extent_.index(index);
}

std::optional<std::size_t> BodySurfaces::ghost_at(std::size_t node) const {
  const auto found = std::ranges::lower_bound(solids_.ghosts, node, {}, &Solids::Ghost::node);
  if (found == solids_.ghosts.end() || found->node != node) return {};
  return found - solids_.ghosts.begin();
}

bool BodySurfaces::unsteady() const {
  return std::ranges::any_of(surfaces_, [](const Surface& s) {
    return s.temperature.unsteady() ||
           std::ranges::any_of(s.velocity, &boundary::Quantity::unsteady);
  });
}

physics::Prescribed BodySurfaces::prescribed(const Solids::Ghost& ghost, std::int64_t step,
                                             bool strict) const {
  const Surface& surface = surfaces_[ghost.body];
  const boundary::Instant now{start_ + static_cast<double>(step) * time_step_, strict};
  physics::Prescribed given{.theta = surface.temperature.at(ghost.foot, now, true)};
  using Velocity = decltype(given.velocity);
  const auto u = Velocity::of([&](int a) { return surface.velocity[a].at(ghost.foot, now); });
  const auto normal = Velocity::of([&](int a) { return ghost.normal[a]; });
  given.velocity = u - dot(u, normal) * normal;
  return given;
}

}  // namespace hlbm
