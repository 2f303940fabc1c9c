#include "common/case/body/region.hpp"

#include <algorithm>
#include <limits>
#include <utility>

#include "common/physics/model.hpp"

namespace hlbm::geometry {
namespace {

// These lengths are in cells.

/// Shapes are asked this far off, so that no line of nodes lies in a face that two bodies share.
constexpr Vector tie_break{1e-10, 0.6180339887e-10, 0.4142135624e-10};
/// A body that ends this near to a side touches it. An STL file has only seven digits.
constexpr double side_margin = 1e-3;
constexpr double crossing_tolerance = 1e-11;
/// The half-width of the differences that give a normal.
constexpr double normal_reach = 1e-3;

/// The root of f between 0, where it is negative, and 1, where it is not. This is Chandrupatla's
/// method: inverse parabolas where f is smooth, and bisection where it is not.
template <class Function>
double root_of(const Function& f, double tolerance) {
  double a = 0, b = 1, fa = f(a), fb = f(b);
  if (fb < 0 || fa >= 0) return fb < 0 ? 1 : 0;
  for (double t = 0.5; std::abs(b - a) > 2 * tolerance;) {
    const double least = tolerance / std::abs(b - a);
    const double x = a + std::clamp(t, least, 1 - least) * (b - a);
    const double fx = f(x);
    if ((fx < 0) != (fa < 0)) {
      std::swap(a, b);
      std::swap(fa, fb);
    }
    const double c = std::exchange(a, x), fc = std::exchange(fa, fx);
    const double xi = (a - b) / (c - b), phi = (fa - fb) / (fc - fb);
    t = phi * phi < xi && (1 - phi) * (1 - phi) < 1 - xi
            ? fa / (fb - fa) * fc / (fb - fc) + (c - a) / (b - a) * fa / (fc - fa) * fb / (fc - fb)
            : 0.5;
  }
  return (a + b) / 2;
}

/// Two unit vectors at right angles to a normal. In a plane, only the first is used.
std::array<Vector, 2> tangents_of(const Vector& normal) {
  const Vector first = unit(cross(std::abs(normal[2]) < 0.7 ? along(2) : along(0), normal));
  return {first, cross(normal, first)};
}

}  // namespace

Region::Region(const Case& c)
    : dimensions_(dimensions_of(c.scheme.lattice)),
      grid_(c.grid),
      extent_(extent_of(c.grid)),
      bounded_(bounded_axes(c)) {
  for (const auto& entry : c.bodies) shapes_.push_back(shape_of(c, entry.first));
}

Position Region::position(const Vector& point) const {
  Vector inside = point;
  for (int a = 0; a < dimensions_; ++a) {
    const double cells = extent_[a];
    if (bounded_[a]) {
      inside[a] = std::clamp(point[a], side_margin - 0.5, cells - 0.5 - side_margin);
    } else if (point[a] < 0 || point[a] >= cells) {
      inside[a] -= cells * std::floor(point[a] / cells);
    }
  }
  return position_at(grid_, bounded_, inside);
}

Vector Region::point_at(const Position& position) const {
  return scaled(grid_.nx / grid_.length, minus(position, position_at(grid_, bounded_, {})));
}

std::optional<std::size_t> Region::index(NodeIndex node) const {
  for (int a = 0; a < dimensions_; ++a) {
    if (node[a] >= 0 && node[a] < extent_[a]) continue;
    if (bounded_[a]) return std::nullopt;
    node[a] = (node[a] % extent_[a] + extent_[a]) % extent_[a];
  }
  return extent_.index(node);
}

Position Region::sampled(const Vector& point) const { return position(moved(point, 1, tie_break)); }

double Region::level(const Vector& point) const {
  const Position place = sampled(point);
  double least = std::numeric_limits<double>::max();
  for (const Shape& shape : shapes_) least = std::min(least, shape.level(place));
  return least;
}

bool Region::holds(int body, const Vector& point) const {
  return shapes_[body].level(sampled(point)) < 0;
}

int Region::body_at(const Vector& point) const {
  const Position place = sampled(point);
  for (int body = 0; body < std::ssize(shapes_); ++body) {
    if (shapes_[body].level(place) < 0) return body;
  }
  return no_body;
}

int Region::owner(const Foot& foot, int otherwise) const {
  const int body = body_at(moved(foot.point, -1e-6, foot.normal));
  return body == no_body ? otherwise : body;
}

Vector Region::crossing(const Vector& solid, const Vector& gas) const {
  const Vector way = minus(gas, solid);
  const double share = root_of([&](double t) { return level(moved(solid, t, way)); },
                               crossing_tolerance / length(way));
  return moved(solid, share, way);
}

/// The mean of the directions, among those to a node's neighbours, that lead into the gas.
Vector Region::rough_normal(const Vector& point) const {
  const int depth = dimensions_ == 3 ? 1 : 0;
  Vector sum{};
  for (int k = -depth; k <= depth; ++k) {
    for (int j = -1; j <= 1; ++j) {
      for (int i = -1; i <= 1; ++i) {
        const Vector direction = unit(point_of({i, j, k}));
        if (!is_solid(moved(point, normal_reach, direction))) sum = moved(sum, 1, direction);
      }
    }
  }
  return unit(sum);
}

Vector Region::normal(const Vector& point, std::optional<Vector> guess) const {
  const Vector up = guess ? *guess : rough_normal(point);
  if (length(up) == 0) return along(0);
  const auto height = [&](const Vector& beside) {
    constexpr double reach = 8 * normal_reach;
    return dot(minus(crossing(moved(beside, -reach, up), moved(beside, reach, up)), point), up);
  };
  const std::array<Vector, 2> tangents = tangents_of(up);
  Vector tilted = up;
  for (int t = 0; t < dimensions_ - 1; ++t) {
    const double rise = height(moved(point, normal_reach, tangents[t])) -
                        height(moved(point, -normal_reach, tangents[t]));
    tilted = moved(tilted, -rise / (2 * normal_reach), tangents[t]);
  }
  return unit(tilted);
}

/// The ray from the solid point is turned towards the normal where it meets the surface, by a
/// secant step that is halved until the ray gets no longer.
Foot Region::nearest(const Vector& solid, Foot start) const {
  constexpr int most_turns = 30;
  constexpr double aligned = 1e-7, least_turn = 1e-4, slack = 1e-9;
  Foot foot = start;
  Vector last_ray{}, last_tilt{};
  for (int turn = 0; turn < most_turns; ++turn) {
    const double depth = distance(foot.point, solid);
    const Vector ray = unit(minus(foot.point, solid));
    const Vector tilt = minus(foot.normal, ray);
    if (length(tilt) * std::min(depth, 1.0) < aligned) return foot;
    const Vector change = minus(last_tilt, tilt);
    double step =
        turn == 0 || length(change) == 0
            ? 1
            : std::clamp(dot(minus(ray, last_ray), change) / dot(change, change), 0.1, 8.0);
    const auto end = [&] { return moved(solid, depth + slack, unit(moved(ray, step, tilt))); };
    while (is_solid(end())) {
      step /= 2;
      if (step * length(tilt) < least_turn) return {foot.point, ray};
    }
    foot.point = crossing(solid, end());
    foot.normal = normal(foot.point, unit(minus(foot.point, solid)));
    last_ray = ray;
    last_tilt = tilt;
  }
  return {foot.point, unit(minus(foot.point, solid))};
}

}  // namespace hlbm::geometry
