#include "common/case/body/solids.hpp"

#include <algorithm>
#include <unordered_map>

#include "common/case/body/marks.hpp"
#include "common/io/parallel.hpp"

namespace hlbm {
namespace geometry {
namespace {

/// In cells. The nearest cut is at most this much further from a node than the surface is.
constexpr double cut_spacing = 1;

/// Where the search for a node's foot starts: the nearest cut of each face that is near.
using Starts = std::vector<Foot>;

void offer(Starts& starts, const Vector& node, const Foot& cut) {
  constexpr double same_face = 0.8;  // the cosine between two normals
  const auto rival = std::ranges::find_if(
      starts, [&](const Foot& start) { return dot(start.normal, cut.normal) > same_face; });
  if (rival == starts.end()) {
    starts.push_back(cut);
  } else if (distance(cut.point, node) < distance(rival->point, node)) {
    *rival = cut;
  }
}

std::unordered_map<std::size_t, Starts> starts_of(const Region& region, const Marks& marks,
                                                  double reach) {
  std::unordered_map<std::size_t, Starts> starts;
  for (const Cut& cut : cuts_of(region, marks)) {
    NodeIndex low{}, high{};
    for (int a = 0; a < region.dimensions(); ++a) {
      low[a] = static_cast<int>(std::ceil(cut.foot.point[a] - reach));
      high[a] = static_cast<int>(std::floor(cut.foot.point[a] + reach));
    }
    for (int k = low[2]; k <= high[2]; ++k) {
      for (int j = low[1]; j <= high[1]; ++j) {
        for (int i = low[0]; i <= high[0]; ++i) {
          const Vector way = minus(cut.foot.point, point_of({i, j, k}));
          const auto index = dot(way, way) > reach * reach ? std::nullopt : region.index({i, j, k});
          if (!index || marks[*index] == no_body) continue;
          const Vector node = point_of(region.extent().node(*index));
          offer(starts[*index], node, {moved(node, 1, way), cut.foot.normal});
        }
      }
    }
  }
  return starts;
}

Solids::Ghost ghost_at(const Region& region, std::size_t index, int body, Starts starts) {
  const Vector node = point_of(region.extent().node(index));
  const auto depth_of = [&](const Foot& foot) { return distance(foot.point, node); };
  std::ranges::sort(starts, {}, depth_of);
  Foot best = region.nearest(node, starts.front());
  for (std::size_t n = 1; n < starts.size(); ++n) {
    if (depth_of(starts[n]) > depth_of(best) + cut_spacing) break;
    const Foot foot = region.nearest(node, starts[n]);
    if (depth_of(foot) < depth_of(best)) best = foot;
  }
  return {index, region.owner(best, body), depth_of(best), best.normal,
          region.position(best.point)};
}

std::vector<Solids::Ghost> ghosts_of(const Region& region, const Marks& marks, double depth) {
  const auto starts = starts_of(region, marks, depth + cut_spacing);
  std::vector<Solids::Ghost> ghosts;
  ghosts.reserve(starts.size());
  for (const auto& entry : starts) ghosts.push_back({.node = entry.first});
  std::ranges::sort(ghosts, {}, &Solids::Ghost::node);
  for_each_in_parallel(ghosts.size(), [&](std::size_t n) {
    const std::size_t node = ghosts[n].node;
    ghosts[n] = ghost_at(region, node, marks[node], starts.at(node));
  });
  // A whole layer of nodes may lie at just this depth, and round-off must not split it.
  std::erase_if(ghosts, [&](const Solids::Ghost& ghost) { return ghost.depth > depth + 1e-7; });
  return ghosts;
}

}  // namespace
}  // namespace geometry

Solids solids_of(const Case& c, double depth_in_cells) {
  Solids solids;
  if (c.bodies.empty()) return solids;
  const geometry::Region region(c);
  const geometry::Marks marks = geometry::marks_of(c, region);
  for (std::size_t n = 0; n < marks.size(); ++n) {
    if (marks[n] == geometry::no_body) continue;
    solids.nodes.push_back(n);
    solids.bodies.push_back(marks[n]);
  }
  if (depth_in_cells > 0) solids.ghosts = geometry::ghosts_of(region, marks, depth_in_cells);
  return solids;
}

BodyNumbers body_numbers(const Case& c) {
  return body_numbers(solids_of(c, 0), extent_of(c.grid).cells());
}

BodyNumbers body_numbers(const Solids& solids, std::size_t cells) {
  if (solids.nodes.empty()) return nullptr;
  auto numbers = std::make_shared<std::vector<std::int16_t>>(cells);
  for (std::size_t n = 0; n < solids.nodes.size(); ++n)
    (*numbers)[solids.nodes[n]] = static_cast<std::int16_t>(solids.bodies[n] + 1);
  return numbers;
}

}  // namespace hlbm
