// The space that all the bodies of a case fill together, and its surface. It asks a shape only on
// which side a point lies, so that every kind of shape is treated alike.
//
// Points are in cells, with node (i, j, k) at (i, j, k). A periodic axis repeats what lies in the
// box. Beyond a side, the bodies go on straight, so that they have no surface there.
#pragma once

#include <optional>
#include <vector>

#include "common/case/body/shape.hpp"
#include "common/case/body/vectors.hpp"

namespace hlbm::geometry {

inline constexpr int no_body = -1;

/// A point of the surface, with the normal into the gas.
struct Foot {
  Vector point{}, normal{};
};

class Region {
 public:
  explicit Region(const Case& c);

  int dimensions() const { return dimensions_; }
  const Extent& extent() const { return extent_; }
  const Bounded& bounded() const { return bounded_; }
  const std::vector<Shape>& shapes() const { return shapes_; }

  /// Inside the box.
  Position position(const Vector& point) const;
  Vector point_at(const Position& position) const;
  /// Of a node that may lie beyond a periodic side; nothing beyond any other.
  std::optional<std::size_t> index(NodeIndex node) const;

  /// Negative inside any body.
  double level(const Vector& point) const;
  bool is_solid(const Vector& point) const { return level(point) < 0; }
  bool holds(int body, const Vector& point) const;
  /// The first that holds the point, or no_body.
  int body_at(const Vector& point) const;
  /// The body that has this point of the surface, or else `otherwise`.
  int owner(const Foot& foot, int otherwise) const;

  /// Where the straight way from a solid point to one in the gas meets the surface.
  Vector crossing(const Vector& solid, const Vector& gas) const;
  /// At a point of the surface. `guess` points into the gas; left out, it is searched for.
  Vector normal(const Vector& point, std::optional<Vector> guess = std::nullopt) const;
  /// Walks along the surface from `start` for as long as that leads nearer to a solid point.
  Foot nearest(const Vector& solid, Foot start) const;

 private:
  Position sampled(const Vector& point) const;
  Vector rough_normal(const Vector& point) const;

  int dimensions_;
  Grid grid_;
  Extent extent_;
  Bounded bounded_;
  std::vector<Shape> shapes_;
};

inline Vector point_of(const NodeIndex& node) {
  return {1.0 * node[0], 1.0 * node[1], 1.0 * node[2]};
}

}  // namespace hlbm::geometry
