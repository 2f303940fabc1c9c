// The six sides of the box, and what a case makes of them.
#pragma once

#include <algorithm>
#include <array>
#include <string_view>
#include <vector>

#include "common/physics/extent.hpp"
#include "hlbm/case.hpp"

namespace hlbm {

inline Extent extent_of(const Grid& grid) { return {grid.nx, grid.ny, grid.nz}; }

/// The lower and the upper end of x, and then those of y and of z.
enum class Side { left, right, bottom, top, back, front };
inline constexpr std::array all_sides{Side::left, Side::right, Side::bottom,
                                      Side::top,  Side::back,  Side::front};

inline constexpr int index_of(Side side) { return static_cast<int>(side); }
/// The axis that is normal to a side.
inline constexpr int axis_of(Side side) { return index_of(side) / 2; }
inline constexpr bool is_upper(Side side) { return index_of(side) % 2 == 1; }
inline constexpr Side side_of(int axis, bool upper) {
  return all_sides[2 * axis + (upper ? 1 : 0)];
}

inline constexpr std::string_view name_of(Side side) {
  constexpr std::array<std::string_view, 6> names{"left", "right", "bottom",
                                                  "top",  "back",  "front"};
  return names[index_of(side)];
}

inline constexpr std::array side_members{&Boundaries::left, &Boundaries::right, &Boundaries::bottom,
                                         &Boundaries::top,  &Boundaries::back,  &Boundaries::front};

inline const Boundary& boundary_of(const Case& c, Side side) {
  return c.boundary.*side_members[index_of(side)];
}

/// The formula of a boundary's velocity along an axis, and that of the force.
inline const std::string& velocity_of(const Boundary& b, int axis) {
  return axis == 0 ? b.velocity_x : axis == 1 ? b.velocity_y : b.velocity_z;
}
inline const std::string& force_of(const Case& c, int axis) {
  return axis == 0 ? c.force.x : axis == 1 ? c.force.y : c.force.z;
}

/// The side itself, which has the nodes that no part has, and then its parts.
inline std::vector<const Boundary*> parts_of(const Boundary& side) {
  std::vector parts{&side};
  for (const Boundary& part : side.parts) parts.push_back(&part);
  return parts;
}

/// Whether test(part) holds for a side or one of its parts.
template <class Test>
bool any_part(const Boundary& side, Test test) {
  return test(side) || std::ranges::any_of(side.parts, test);
}

/// Whether no gas passes it.
inline constexpr bool is_closed(BoundaryType type) {
  return type == BoundaryType::wall || type == BoundaryType::slip;
}

/// Whether it gives a gas that flows, which is the mean flow's unless its keys say otherwise.
inline constexpr bool gives_stream(BoundaryType type) {
  return type == BoundaryType::inflow || type == BoundaryType::farfield;
}

/// Whether each axis ends in boundaries, or else wraps around.
using Bounded = std::array<bool, 3>;

inline Bounded bounded_axes(const Case& c) {
  return {c.boundary.left.type != BoundaryType::periodic,
          c.boundary.bottom.type != BoundaryType::periodic,
          c.boundary.back.type != BoundaryType::periodic};
}

inline bool is_bounded(const Case& c) { return bounded_axes(c) != Bounded{}; }
inline bool has_force(const Case& c) {
  return !c.force.x.empty() || !c.force.y.empty() || !c.force.z.empty();
}
inline bool has_source(const Case& c) { return !c.source.mass.empty() || !c.source.heat.empty(); }
inline bool has_layer(const Case& c) {
  return std::ranges::any_of(all_sides, [&c](Side side) {
    const Boundary& b = boundary_of(c, side);
    return b.type != BoundaryType::periodic && !is_closed(b.type) && b.layer > 0;
  });
}

/// Whether every node steps alike and keeps the mean flow as it is, as the prediction assumes.
inline bool is_homogeneous(const Case& c) {
  return !is_bounded(c) && !has_force(c) && !has_source(c) && c.bodies.empty();
}

inline bool predicts(const Case& c) { return c.output.prediction && is_homogeneous(c); }

}  // namespace hlbm
