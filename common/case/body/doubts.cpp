#include "common/case/body/doubts.hpp"

#include <fmt/format.h>

#include "common/case/body/slivers.hpp"
#include "common/case/body/surface.hpp"
#include "common/case/formula/case_vocabulary.hpp"
#include "common/case/places.hpp"
#include "common/physics/thresholds.hpp"

namespace hlbm {
namespace geometry {
namespace {

void describe_slivers(const Case& c, const Region& region, const Marks& marks, Remarks& remarks) {
  constexpr int most_shown = 4;
  std::array<int, 2> counts{};
  for (const Sliver& sliver : slivers_of(region, marks)) {
    const bool edge = sliver.solid && sliver.is_tip;
    if (++counts[edge ? 0 : 1] > most_shown) continue;
    const std::string& name = std::next(c.bodies.begin(), sliver.body)->first;
    const std::string place = place_in_words(c, region.position(sliver.thinnest));
    const std::string size = sliver.width > 0
                                 ? fmt::format(" ({:.2g} cells there, and thin over {:.0f} cells)",
                                               sliver.width, sliver.length)
                                 : "";
    if (edge) {
      remarks.notes.push_back(fmt::format(
          "body.{} has an edge that is thinner than a cell at {}, which the grid blunts.", name,
          place));
    } else if (sliver.solid) {
      remarks.warnings.push_back(fmt::format(
          "body.{} has a part that is thinner than a cell at {}{}, so gas may pass through it; "
          "thicken it, or give more grid.cells.",
          name, place, size));
    } else {
      remarks.warnings.push_back(fmt::format(
          "body.{} leaves a gap that is thinner than a cell at {}{}, so the flow in it is not "
          "resolved; if that matters, give more grid.cells.",
          name, place, size));
    }
  }
  if (const int more = counts[1] - most_shown; more > 0)
    remarks.warnings.push_back(fmt::format("{} more parts or gaps are thinner than a cell.", more));
}

/// A formula holds only inside the box, so what it has beyond a periodic side is lost.
std::string cut_by_seam(const Case& c, const Region& region, const Shape& shape,
                        const Surface& surface) {
  for (const Surface::Point& point : surface.points) {
    const Vector at = region.point_at(point.position);
    for (int a = 0; a < region.dimensions() && shape.vertices.empty(); ++a) {
      const double cells = region.extent()[a];
      if (region.bounded()[a] || std::abs(std::remainder(at[a], cells)) > 1e-6 ||
          std::abs(point.normal[a]) < facing_cosine)
        continue;
      Vector beyond = at;
      beyond[a] = point.normal[a] > 0 ? cells + 0.5 : -0.5;
      if (shape.level(position_at(c.grid, region.bounded(), beyond)) >= 0) continue;
      return fmt::format(
          "body.{} is cut off by a periodic side at {}, since only what lies in the box repeats; "
          "move it, or grid.origin.",
          surface.name, place_in_words(c, point.position));
    }
  }
  return {};
}

std::string crossing_velocity(const Case& c, const Surface& surface, int dimensions) {
  const Boundary& wall = c.bodies.at(surface.name).surface;
  if (wall.type != BoundaryType::wall) return {};
  std::vector<Vector> velocities(surface.points.size());
  for (int a = 0; a < dimensions; ++a) {
    if (velocity_of(wall, a).empty()) continue;
    const Formula formula(velocity_of(wall, a), vocabulary_of(c, {"x", "y", "z", "t"}));
    for (std::size_t n = 0; n < velocities.size(); ++n) {
      const Position& p = surface.points[n].position;
      velocities[n][a] = formula({p[0], p[1], p[2], c.time.start});
    }
  }
  double fastest = 0, across = 0;
  Position place{};
  for (std::size_t n = 0; n < velocities.size(); ++n) {
    const double part = std::abs(dot(velocities[n], surface.points[n].normal));
    if (part > across) place = surface.points[n].position;
    across = std::max(across, part);
    fastest = std::max(fastest, length(velocities[n]));
  }
  if (across <= crossing_speed_share * fastest) return {};
  return fmt::format(
      "The velocity of body.{} has {:.3g} m/s across its surface at {}. A body stays in place and "
      "can only slide along itself, so that part is left out.",
      surface.name, across, place_in_words(c, place));
}

/// A solid node has one state, so a plate needs one node for each of its faces.
std::string lean_body(const Case& c, const Region& region, const Marks& marks,
                      const Surface& surface) {
  constexpr double least_thickness = 1.5;  // cells; a plate of two has less, because of its rim
  const auto body = std::distance(c.bodies.begin(), c.bodies.find(surface.name));
  const double cell = c.grid.length / region.extent().nx;
  double area = 0;
  for (const Surface::Point& point : surface.points)
    area += point.area / std::pow(cell, region.dimensions() - 1);
  const auto nodes = static_cast<double>(std::ranges::count(marks, body));
  if (2 * nodes >= least_thickness * area) return {};
  return fmt::format(
      "body.{} is {:.2g} cells thick on average, and its forces need two; thicken it, or give more "
      "grid.cells.",
      surface.name, 2 * nodes / area);
}

/// One on the surface reads the gas there.
void doubt_probes(const Case& c, const Region& region, Remarks& remarks) {
  for (const auto& probe : c.probes) {
    const Vector point = region.point_at(probe_position(c, probe.first));
    bool buried = region.is_solid(point);
    for (int side = 0; side < 2 * region.dimensions(); ++side)
      buried = buried && region.is_solid(moved(point, side % 2 == 0 ? 0.1 : -0.1, along(side / 2)));
    if (!buried) continue;
    remarks.warnings.push_back(
        fmt::format("probes.{} lies inside body.{}, so what it records is no gas.", probe.first,
                    std::next(c.bodies.begin(), region.body_at(point))->first));
  }
}

}  // namespace
}  // namespace geometry

void doubt_bodies(const Case& c, Remarks& remarks) {
  if (c.bodies.empty()) return;
  const geometry::Region region(c);
  const geometry::Marks marks = geometry::marks_of(c, region);
  geometry::describe_slivers(c, region, marks, remarks);
  geometry::doubt_probes(c, region, remarks);
  auto shape = region.shapes().begin();
  for (const Surface& surface : surfaces_of(c, region, marks)) {
    for (const std::string& doubt :
         {geometry::cut_by_seam(c, region, *shape++, surface),
          geometry::lean_body(c, region, marks, surface),
          geometry::crossing_velocity(c, surface, region.dimensions())}) {
      if (!doubt.empty()) remarks.warnings.push_back(doubt);
    }
  }
}

}  // namespace hlbm
