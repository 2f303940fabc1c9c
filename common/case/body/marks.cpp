#include "common/case/body/marks.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "common/io/parallel.hpp"

namespace hlbm::geometry {
namespace {

/// Calls visit(node, axis, sign) for each way from a solid node to a neighbour in the gas.
template <class Visit>
void for_each_way_out(const Region& region, const Marks& marks, Visit visit) {
  for (std::size_t n = 0; n < marks.size(); ++n) {
    if (marks[n] == no_body) continue;
    const NodeIndex node = region.extent().node(n);
    for (int axis = 0; axis < region.dimensions(); ++axis) {
      for (const int sign : {-1, 1}) {
        NodeIndex next = node;
        next[axis] += sign;
        if (const auto index = region.index(next); index && marks[*index] == no_body)
          visit(n, axis, sign);
      }
    }
  }
}

bool lies_on_surface(const Region& region, const Vector& point) {
  constexpr double hair = 1e-7;
  for (int corner = 0; corner < 1 << region.dimensions(); ++corner) {
    Vector beside = point;
    for (int a = 0; a < region.dimensions(); ++a)
      beside[a] += (corner >> a) % 2 == 1 ? hair : -hair;
    if (!region.is_solid(beside)) return true;
  }
  return false;
}

/// Round-off would make some of the nodes on a surface solid, and a symmetric body lopsided. Those
/// in a hollow corner get a neighbour in the gas only once those beside them are freed.
void free_surface_nodes(const Region& region, Marks& marks) {
  for (bool freed = true; freed;) {
    freed = false;
    for_each_way_out(region, marks, [&](std::size_t n, int /*axis*/, int /*sign*/) {
      if (marks[n] == no_body || !lies_on_surface(region, point_of(region.extent().node(n))))
        return;
      marks[n] = no_body;
      freed = true;
    });
  }
}

std::string box_in_words(const Case& c) {
  const Position low = origin_of(c.grid);
  const Vector cells = point_of({c.grid.nx, c.grid.ny, c.grid.nz});
  return fmt::format("The box runs from {} to {}, in cells of {:.5g} m", place_in_words(c, low),
                     place_in_words(c, moved(low, c.grid.length / c.grid.nx, cells)),
                     c.grid.length / c.grid.nx);
}

std::string why_empty(const Case& c, const Region& region, const Marks& marks, int body) {
  for (std::size_t n = 0; n < marks.size(); ++n) {
    if (marks[n] != no_body && region.holds(body, point_of(region.extent().node(n))))
      return "it lies inside other bodies";
  }
  const std::vector<Position>& vertices = region.shapes()[body].vertices;
  if (vertices.empty())
    return "its shape must be negative, or true, inside; it may be outside the box, or thinner "
           "than a cell";
  const auto [low, high] = bounds_of(vertices);
  return fmt::format("with its scale, angle and position it reaches from {} to {}",
                     place_in_words(c, low), place_in_words(c, high));
}

void require_gas_and_solids(const Case& c, const Region& region, const Marks& marks) {
  std::vector<std::size_t> counts(c.bodies.size());
  std::size_t gas = 0;
  for (const int mark : marks) ++(mark == no_body ? gas : counts[mark]);
  const std::string box = box_in_words(c);
  const auto name = [&](auto count) {
    return std::next(c.bodies.begin(), count - counts.begin())->first;
  };
  if (gas == 0) {
    const auto largest = std::ranges::max_element(counts);
    throw InputError(fmt::format(
        "body.{} {} every node, and leaves no gas; a shape is negative inside the solid. {}",
        name(largest), *largest == marks.size() ? "holds" : "with the other bodies holds", box));
  }
  if (const auto empty = std::ranges::find(counts, 0U); empty != counts.end()) {
    throw InputError(
        fmt::format("body.{} holds no node of the grid: {}. {}", name(empty),
                    why_empty(c, region, marks, static_cast<int>(empty - counts.begin())), box));
  }
}

}  // namespace

Marks marks_of(const Case& c, const Region& region) {
  const Extent extent = region.extent();
  Marks marks(extent.cells());
  for_each_in_parallel(extent.rows(), [&](std::size_t row) {
    Vector point = point_of(extent.node(row * extent.nx));
    for (int i = 0; i < extent.nx; ++i) {
      point[0] = i;
      marks[row * extent.nx + i] = static_cast<std::int16_t>(region.body_at(point));
    }
  });
  free_surface_nodes(region, marks);
  require_gas_and_solids(c, region, marks);
  return marks;
}

std::vector<Cut> cuts_of(const Region& region, const Marks& marks) {
  std::vector<Cut> cuts;
  for_each_way_out(region, marks, [&](std::size_t n, int axis, int sign) {
    cuts.push_back({n, axis, sign});
  });
  for_each_in_parallel(cuts.size(), [&](std::size_t n) {
    Cut& cut = cuts[n];
    const Vector solid = point_of(region.extent().node(cut.solid));
    cut.foot.point = region.crossing(solid, moved(solid, cut.sign, along(cut.axis)));
    cut.foot.normal = region.normal(cut.foot.point);
  });
  return cuts;
}

}  // namespace hlbm::geometry
