#include "common/case/body/slivers.hpp"

#include <map>
#include <set>

#include "common/io/parallel.hpp"
#include "common/physics/thresholds.hpp"

namespace hlbm::geometry {
namespace {

constexpr int samples_a_cell = 16;

NodeIndex nearest_node(const Vector& point) {
  const auto whole = [&](int a) { return static_cast<int>(std::lround(point[a])); };
  return {whole(0), whole(1), whole(2)};
}

/// Whether test(node) holds for one that is at most `reach` nodes away along each axis.
template <class Test>
bool any_node_near(const Region& region, const NodeIndex& centre, int reach, Test test) {
  const int depth = region.dimensions() == 3 ? reach : 0;
  for (int k = -depth; k <= depth; ++k) {
    for (int j = -reach; j <= reach; ++j) {
      for (int i = -reach; i <= reach; ++i) {
        if (test(NodeIndex{centre[0] + i, centre[1] + j, centre[2] + k})) return true;
      }
    }
  }
  return false;
}

bool has_solid_near(const Region& region, const Marks& marks, const Vector& point, int reach) {
  return any_node_near(region, nearest_node(point), reach, [&](const NodeIndex& node) {
    const auto index = region.index(node);
    return index && marks[*index] != no_body;
  });
}

/// The first point of the surface on a way of at most one cell. The shape's level leads to a part
/// that falls between the samples.
std::optional<Vector> first_crossing(const Region& region, const Vector& from, const Vector& way) {
  const bool solid = region.is_solid(from);
  double low = 0, high = 1;
  for (int zoom = 0; zoom < 3; ++zoom) {
    const double step = (high - low) / samples_a_cell;
    double least = HUGE_VAL, best = low;
    for (int n = 0; n <= samples_a_cell; ++n) {
      const Vector point = moved(from, low + n * step, way);
      const double level = region.level(point);
      if ((level < 0) != solid) {
        const Vector before = moved(point, -step, way);
        return solid ? region.crossing(before, point) : region.crossing(point, before);
      }
      if (std::abs(level) < least) best = low + n * step;
      least = std::min(least, std::abs(level));
    }
    if (best - step / 2 < low || best + step / 2 > high) break;
    low = best - step;
    high = best + step;
  }
  return std::nullopt;
}

/// Whether the surface faces a side that is less than a cell away.
std::optional<double> gap_to_side(const Region& region, const Foot& foot) {
  for (int a = 0; a < region.dimensions(); ++a) {
    const double gap =
        (foot.normal[a] > 0 ? region.extent()[a] - 1 - foot.point[a] : foot.point[a]) + 0.5;
    if (region.bounded()[a] && std::abs(foot.normal[a]) > facing_cosine && gap < thinnest_part)
      return gap;
  }
  return std::nullopt;
}

/// Adds the solid behind a point of the surface, and the gas before it, if they are thin.
void measure_across(const Region& region, const Vector& point, std::vector<Sliver>& found) {
  constexpr double hair = 1e-5;
  const Foot foot{point, region.normal(point)};
  const int body = region.owner(foot, no_body);
  for (const bool solid : {true, false}) {
    const Vector way = scaled(solid ? -thinnest_part : thinnest_part, foot.normal);
    const Vector from = moved(point, hair, way);
    if (body == no_body || region.is_solid(from) != solid) continue;
    std::optional<double> width = solid ? std::nullopt : gap_to_side(region, foot);
    if (const auto other = first_crossing(region, from, way);
        other && dot(region.normal(*other), foot.normal) < -facing_cosine)
      width = distance(*other, point);
    if (width) found.push_back({body, solid, moved(point, *width / 2, unit(way)), *width});
  }
}

/// The nodes from which the shape's level could reach zero within a cell.
std::vector<std::size_t> nodes_near_surface(const Region& region) {
  const Extent extent = region.extent();
  std::vector<float> levels(extent.cells());
  const auto find = [&](std::size_t n) {
    levels[n] = static_cast<float>(std::clamp(region.level(point_of(extent.node(n))), -1e30, 1e30));
  };
  for_each_in_parallel(extent.rows(), [&](std::size_t row) {
    for (int i = 0; i < extent.nx; ++i) find(row * extent.nx + i);
  });
  std::vector<std::size_t> nodes;
  for (std::size_t n = 0; n < levels.size(); ++n) {
    float change = 0;
    const NodeIndex node = extent.node(n);
    for (int a = 0; a < region.dimensions(); ++a) {
      const std::size_t stride = extent.stride(a);
      if (node[a] > 0) change = std::max(change, std::abs(levels[n - stride] - levels[n]));
      if (node[a] + 1 < extent[a])
        change = std::max(change, std::abs(levels[n + stride] - levels[n]));
    }
    if (std::abs(levels[n]) < change) nodes.push_back(n);
  }
  return nodes;
}

/// Looks along the lines from each node near the surface, and follows what it finds to be thin.
std::vector<Sliver> thin_places(const Region& region) {
  std::vector<Sliver> places;
  std::vector<std::size_t> front = nodes_near_surface(region);
  std::set<std::size_t> seen(front.begin(), front.end());
  while (!front.empty()) {
    std::vector<std::vector<Sliver>> found(front.size());
    for_each_in_parallel(front.size(), [&](std::size_t n) {
      const Vector node = point_of(region.extent().node(front[n]));
      for (int side = 0; side < 2 * region.dimensions(); ++side) {
        const Vector way = scaled(side % 2 == 0 ? 0.5 : -0.5, along(side / 2));
        if (const auto point = first_crossing(region, node, way))
          measure_across(region, *point, found[n]);
      }
    });
    front.clear();
    for (const std::vector<Sliver>& some : found) {
      for (const Sliver& place : some) {
        places.push_back(place);
        any_node_near(region, nearest_node(place.thinnest), 1, [&](const NodeIndex& node) {
          if (const auto index = region.index(node); index && seen.insert(*index).second)
            front.push_back(*index);
          return false;
        });
      }
    }
  }
  return places;
}

/// A part of a file that no sample meets still has vertices, far from any solid node.
void add_lost_vertices(const Region& region, const Marks& marks, std::vector<Sliver>& places) {
  std::set<NodeIndex> seen;
  for (int body = 0; body < std::ssize(region.shapes()); ++body) {
    for (const Position& vertex : region.shapes()[body].vertices) {
      const Vector point = region.point_at(vertex);
      if (distance(region.point_at(region.position(point)), point) > 0.5) continue;
      if (!seen.insert(nearest_node(point)).second || has_solid_near(region, marks, point, 1) ||
          has_solid_near(region, marks, point, longest_tip))
        continue;
      places.push_back({body, true, point});
    }
  }
}

/// Whether a node is of this kind, and has a neighbour of its kind along each axis.
bool is_thick(const Region& region, const Marks& marks, const NodeIndex& node, bool solid) {
  const auto same = [&](int axis, int step) {
    NodeIndex other = node;
    other[axis] += step;
    const auto index = region.index(other);
    return index && (marks[*index] != no_body) == solid;
  };
  for (int a = 0; a < region.dimensions(); ++a) {
    if (!same(a, 0) || !(same(a, -1) || same(a, 1))) return false;
  }
  return true;
}

/// Takes from `places` those of one kind that hang together with the first.
Sliver take_sliver(const Region& region, const Marks& marks,
                   std::multimap<NodeIndex, Sliver>& places) {
  std::vector members{places.extract(places.begin()).mapped()};
  Sliver whole = members.front();
  Bounds bounds;
  for (std::size_t n = 0; n < members.size(); ++n) {
    const Sliver place = members[n];
    bounds.include(place.thinnest);
    if (place.width < whole.width) whole = place;
    any_node_near(region, nearest_node(place.thinnest), 2, [&](const NodeIndex& node) {
      for (auto other = places.find(node); other != places.end(); other = places.find(node))
        members.push_back(places.extract(other).mapped());
      return false;
    });
  }
  const Vector size = minus(bounds.high, bounds.low);
  whole.length = std::max({size[0], size[1], size[2], 1.0});
  whole.is_tip = std::ranges::all_of(members, [&](const Sliver& place) {
    return any_node_near(
        region, nearest_node(place.thinnest), longest_tip,
        [&](const NodeIndex& node) { return is_thick(region, marks, node, place.solid); });
  });
  return whole;
}

}  // namespace

std::vector<Sliver> slivers_of(const Region& region, const Marks& marks) {
  std::vector<Sliver> found = thin_places(region);
  add_lost_vertices(region, marks, found);
  std::vector<Sliver> slivers;
  for (const bool solid : {true, false}) {
    std::multimap<NodeIndex, Sliver> places;
    for (const Sliver& place : found) {
      if (place.solid == solid) places.emplace(nearest_node(place.thinnest), place);
    }
    while (!places.empty()) slivers.push_back(take_sliver(region, marks, places));
  }
  std::ranges::stable_sort(slivers, std::greater{}, &Sliver::length);
  return slivers;
}

}  // namespace hlbm::geometry
