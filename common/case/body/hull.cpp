#include "common/case/body/hull.hpp"

#include <numeric>
#include <utility>

namespace hlbm::geometry {
namespace {

/// ±1 by its direction if the ray from p along x meets the segment, and else 0.
int passage_of_segment(std::span<const Vector> ends, const Vector& p) {
  const Vector &a = ends[0], &b = ends[1];
  if ((a[1] > p[1]) == (b[1] > p[1])) return 0;
  const double x = a[0] + (p[1] - a[1]) / (b[1] - a[1]) * (b[0] - a[0]);
  return x <= p[0] ? 0 : b[1] > a[1] ? 1 : -1;
}

/// Twice the area of (p, a, b) seen along x, and the side of a–b on which p lies. The two triangles
/// that share an edge get the same answer, so a ray through the edge meets just one.
std::pair<double, bool> side_of_edge(const Vector& a, const Vector& b, const Vector& p) {
  const bool rising = std::pair(a[1], a[2]) < std::pair(b[1], b[2]);
  const Vector &from = rising ? a : b, &to = rising ? b : a;
  const double area = (to[1] - from[1]) * (p[2] - from[2]) - (to[2] - from[2]) * (p[1] - from[1]);
  return {rising ? area : -area, (area >= 0) == rising};
}

int passage_of_triangle(std::span<const Vector> corners, const Vector& p) {
  double area = 0, ahead = 0;
  int left = 0;
  for (int n = 0; n < 3; ++n) {
    const auto [part, side] = side_of_edge(corners[(n + 1) % 3], corners[(n + 2) % 3], p);
    area += part;
    ahead += part * (corners[n][0] - p[0]);
    left += side ? 1 : 0;
  }
  return left % 3 != 0 || area * ahead <= 0 ? 0 : left == 3 ? 1 : -1;
}

}  // namespace

void weld(std::vector<Vector>& points) {
  const double tolerance = 1e-6 * bounds_of(points).diagonal();
  std::vector<std::size_t> order(points.size());
  std::iota(order.begin(), order.end(), 0);
  for (int a = 0; a < 3; ++a) {
    std::ranges::sort(order, {}, [&](std::size_t n) { return points[n][a]; });
    double kept = -HUGE_VAL, last = kept;
    for (const std::size_t n : order) {
      // Only a gap ends a run of equal values, unless a fine mesh makes the run too long.
      if (points[n][a] - last > tolerance || points[n][a] - kept > 10 * tolerance)
        kept = points[n][a];
      last = std::exchange(points[n][a], kept);
    }
  }
}

Hull::Hull(Facets facets) : facets_(std::move(facets)), bounds_(bounds_of(facets_.corners)) {
  const std::size_t count = facets_.corners.size() / dimensions();
  const bool space = dimensions() == 3;
  const auto size = static_cast<double>(count);
  bins_ =
      static_cast<int>(std::clamp(space ? std::sqrt(size) / 2 : size, 1.0, space ? 128.0 : 1024));
  members_.resize(space ? bins_ * bins_ : bins_);
  for (std::size_t n = 0; n < count; ++n) {
    const Bounds own = bounds_of(facet(n));
    for (int k = bin_of(own.low, 2); k <= bin_of(own.high, 2); ++k) {
      for (int j = bin_of(own.low, 1); j <= bin_of(own.high, 1); ++j)
        members_[j + bins_ * k].push_back(n);
    }
  }
}

std::span<const Vector> Hull::facet(std::size_t n) const {
  return std::span(facets_.corners).subspan(n * dimensions(), dimensions());
}

int Hull::bin_of(const Vector& point, int axis) const {
  const double width = bounds_.high[axis] - bounds_.low[axis];
  if (axis == dimensions() || !(width > 0 && std::isfinite(width))) return 0;
  return std::min(static_cast<int>((point[axis] - bounds_.low[axis]) / width * bins_), bins_ - 1);
}

bool Hull::holds(const Vector& point) const {
  for (int a = 0; a < dimensions(); ++a) {
    if (!(point[a] >= bounds_.low[a] && point[a] <= bounds_.high[a])) return false;
  }
  const auto passage = dimensions() == 3 ? passage_of_triangle : passage_of_segment;
  int turns = 0;
  for (const std::size_t n : members_[bin_of(point, 1) + bins_ * bin_of(point, 2)])
    turns += passage(facet(n), point);
  return (facets_.oriented ? turns : turns % 2) != 0;
}

}  // namespace hlbm::geometry
