// Marching squares. In space, the segments on the six faces of a cube join up to polygons.
#include "common/case/body/surface.hpp"

#include <map>
#include <set>
#include <utility>

namespace hlbm {
namespace geometry {
namespace {

/// A solid node and its neighbour in the gas. They may lie one node beyond a side.
using Edge = std::pair<NodeIndex, NodeIndex>;
/// For each edge, that to which the surface goes on.
using Links = std::map<Edge, Edge>;

class Marcher {
 public:
  Marcher(const Region& region, const Marks& marks)
      : region_(region), marks_(marks), cuts_(cuts_of(region, marks)) {}

  /// The lowest corners of the squares or cubes that the surface passes through.
  std::set<NodeIndex> cells() const {
    std::set<NodeIndex> cells;
    for (const Cut& cut : cuts_) {
      for (int corner = 0; corner < 1 << region_.dimensions(); ++corner) {
        NodeIndex cell = region_.extent().node(cut.solid);
        for (int a = 0; a < region_.dimensions(); ++a) {
          cell[a] -= a == cut.axis ? (1 - cut.sign) / 2 : (corner >> a) % 2;
          if (cell[a] < 0 && !region_.bounded()[a]) cell[a] += region_.extent()[a];
        }
        cells.insert(cell);
      }
    }
    return cells;
  }

  /// Adds the segments of the square that starts at `corner` and turns from one axis to the other.
  /// Solid nodes on a diagonal are joined, so that a thin edge stays in one piece.
  void add_square(const NodeIndex& corner, int from, int to, Links& links) const {
    std::array<NodeIndex, 4> nodes{corner, corner, corner, corner};
    ++nodes[1][from], ++nodes[2][from], ++nodes[2][to], ++nodes[3][to];
    const auto solid = [&](int n) { return marks_[index(nodes[n % 4])] != no_body; };
    for (int n = 0; n < 4; ++n) {
      if (!solid(n) || solid(n + 1)) continue;
      int next = n + 2;
      while (!solid(next)) ++next;
      links[{nodes[n], nodes[(n + 1) % 4]}] = {nodes[next % 4], nodes[(next - 1) % 4]};
    }
  }

  Links cube(const NodeIndex& corner) const {
    Links links;
    for (int a = 0; a < 3; ++a) {
      NodeIndex far = corner;
      ++far[a];
      add_square(corner, (a + 2) % 3, (a + 1) % 3, links);
      add_square(far, (a + 1) % 3, (a + 2) % 3, links);
    }
    return links;
  }

  /// An edge beyond a side stands for the place where the surface meets that side.
  Foot foot(const Edge& edge) const {
    const std::size_t solid = index(edge.first);
    auto cut = std::ranges::lower_bound(cuts_, solid, {}, &Cut::solid);
    while (edge.second[cut->axis] - edge.first[cut->axis] != cut->sign) ++cut;
    Foot foot = cut->foot;
    const Vector shift = minus(point_of(edge.first), point_of(region_.extent().node(solid)));
    for (int a = 0; a < 3; ++a) foot.point[a] += region_.bounded()[a] ? shift[a] / 2 : shift[a];
    if (region_.index(edge.first)) return foot;
    const Vector inside = moved(foot.point, -1, foot.normal),
                 outside = moved(foot.point, 1, foot.normal);
    const auto on_side = [&](Vector point) {
      for (int a = 0; a < 3; ++a) {
        if (region_.bounded()[a] && shift[a] != 0) point[a] = foot.point[a];
      }
      return point;
    };
    if (region_.is_solid(on_side(inside)) && !region_.is_solid(on_side(outside)))
      foot.point = region_.crossing(on_side(inside), on_side(outside));
    return foot;
  }

  int owner(const Edge& edge) const { return region_.owner(foot(edge), marks_[index(edge.first)]); }

 private:
  std::size_t index(NodeIndex node) const {
    for (int a = 0; a < 3; ++a) {
      if (region_.bounded()[a]) node[a] = std::clamp(node[a], 0, region_.extent()[a] - 1);
    }
    return region_.index(node).value_or(0);
  }

  const Region& region_;
  const Marks& marks_;
  std::vector<Cut> cuts_;
};

/// Those with two ends first. A closed one ends with its start.
std::vector<std::vector<Edge>> chains_of(Links links) {
  std::set<Edge> starts;
  for (const auto& link : links) starts.insert(link.first);
  for (const auto& link : links) starts.erase(link.second);
  std::vector<std::vector<Edge>> chains;
  while (!links.empty()) {
    std::vector chain{starts.empty() ? links.begin()->first
                                     : starts.extract(starts.begin()).value()};
    while (const auto link = links.extract(chain.back())) chain.push_back(link.mapped());
    chains.push_back(std::move(chain));
  }
  return chains;
}

/// For each body, its lines or polygons.
std::vector<std::vector<std::vector<Edge>>> pieces_of(const Region& region,
                                                      const Marcher& marcher) {
  std::vector<std::vector<std::vector<Edge>>> pieces(region.shapes().size());
  std::vector<Links> lines(pieces.size());
  for (const NodeIndex& cell : marcher.cells()) {
    if (region.dimensions() == 2) {
      Links links;
      marcher.add_square(cell, 0, 1, links);
      for (const auto& link : links) lines[marcher.owner(link.first)].insert(link);
      continue;
    }
    for (std::vector<Edge>& polygon : chains_of(marcher.cube(cell))) {
      polygon.pop_back();
      std::ranges::reverse(polygon);
      pieces[marcher.owner(polygon.front())].push_back(std::move(polygon));
    }
  }
  for (std::size_t body = 0; body < pieces.size() && region.dimensions() == 2; ++body)
    pieces[body] = chains_of(std::move(lines[body]));
  return pieces;
}

void share_out_area(Surface& surface, const std::vector<std::size_t>& piece, int dimensions) {
  const auto at = [&](std::size_t n) { return surface.points[piece[n]].position; };
  Vector polygon{};
  for (std::size_t n = 1; n < piece.size(); ++n) {
    polygon = moved(polygon, 0.5, cross(minus(at(n - 1), at(0)), minus(at(n), at(0))));
    for (const std::size_t end : {piece[n - 1], piece[n]})
      surface.points[end].area += dimensions == 2 ? distance(at(n - 1), at(n)) / 2 : 0;
  }
  for (const std::size_t point : piece)
    surface.points[point].area +=
        dimensions == 3 ? length(polygon) / static_cast<double>(piece.size()) : 0;
}

}  // namespace
}  // namespace geometry

std::vector<Surface> surfaces_of(const Case& c, const geometry::Region& region,
                                 const geometry::Marks& marks) {
  const geometry::Marcher marcher(region, marks);
  const auto pieces = geometry::pieces_of(region, marcher);
  std::vector<Surface> surfaces;
  for (const auto& entry : c.bodies) {
    Surface surface{entry.first};
    std::map<geometry::Edge, std::size_t> known;
    for (const std::vector<geometry::Edge>& edges : pieces[surfaces.size()]) {
      std::vector<std::size_t>& piece = surface.pieces.emplace_back();
      for (const geometry::Edge& edge : edges) {
        const auto [place, added] = known.try_emplace(edge, surface.points.size());
        piece.push_back(place->second);
        if (!added) continue;
        const geometry::Foot foot = marcher.foot(edge);
        surface.points.push_back({position_at(c.grid, region.bounded(), foot.point), foot.normal});
      }
      geometry::share_out_area(surface, piece, region.dimensions());
    }
    surfaces.push_back(std::move(surface));
  }
  return surfaces;
}

std::vector<Surface> surfaces_of(const Case& c) {
  if (c.bodies.empty()) return {};
  const geometry::Region region(c);
  return surfaces_of(c, region, geometry::marks_of(c, region));
}

}  // namespace hlbm
