// A closed surface of straight facets, and whether it holds a point.
#pragma once

#include <array>
#include <span>
#include <vector>

#include "common/case/body/vectors.hpp"

namespace hlbm::geometry {

/// Segments in the x–y plane, which stand for walls along z, or triangles in space.
struct Facets {
  int dimensions = 2;
  std::vector<Vector> corners{};  ///< of each facet in turn, as many as there are dimensions
  /// Whether the neighbours of each facet turn as it does. Closed parts that overlap are then
  /// joined. Otherwise a point is inside if it lies within an odd number of them.
  bool oriented = false;
};

/// Makes coordinates equal that differ by no more than a file's rounding.
void weld(std::vector<Vector>& points);

/// Counts the facets that a ray along x meets. They are sorted into bins by y and z.
class Hull {
 public:
  explicit Hull(Facets facets);

  int dimensions() const { return facets_.dimensions; }
  const Bounds& bounds() const { return bounds_; }
  bool holds(const Vector& point) const;

 private:
  std::span<const Vector> facet(std::size_t n) const;
  int bin_of(const Vector& point, int axis) const;

  Facets facets_;
  Bounds bounds_;
  int bins_ = 1;  ///< along y, and in space along z
  std::vector<std::vector<std::size_t>> members_;
};

}  // namespace hlbm::geometry
