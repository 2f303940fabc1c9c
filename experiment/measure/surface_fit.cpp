#include "experiment/measure/surface_fit.hpp"

#include <utility>

namespace hlbm {
namespace {

/// 1, the coordinates, and their products.
using Monomials = std::vector<double>;

Monomials monomials_at(const geometry::Vector& way, int dimensions) {
  Monomials all{1};
  all.insert(all.end(), way.begin(), way.begin() + dimensions);
  for (int a = 0; a < dimensions; ++a) {
    for (int b = 0; b <= a; ++b) all.push_back(way[a] * way[b]);
  }
  return all;
}

/// By Gauss and Jordan, of the rows and columns from `first` on. It is positive definite.
std::vector<Monomials> inverse_from(std::vector<Monomials> m, std::size_t first) {
  for (std::size_t p = first; p < m.size(); ++p) {
    const double pivot = std::exchange(m[p][p], 1);
    for (double& value : m[p]) value /= pivot;
    for (std::size_t r = first; r < m.size(); ++r) {
      const double factor = r == p ? 0 : std::exchange(m[r][p], 0);
      for (std::size_t n = first; n < m.size(); ++n) m[r][n] -= factor * m[p][n];
    }
  }
  return m;
}

}  // namespace

std::vector<FitTerm> surface_fit(const geometry::Region& region, const geometry::Marks& marks,
                                 const geometry::Foot& foot, const FitReach& reach) {
  using namespace geometry;
  // In cells. The gas further behind the tangent plane may be that on the other side of the body.
  constexpr double behind = 0.3;
  const double radius = reach.radius;
  // Where a gap has too few nodes for a quadratic, this leaves the lowest degree that they give.
  constexpr double linear_damping = 1e-8, quadratic_damping = 1e-5;
  constexpr double least_trust = 1e-3;
  const int dimensions = region.dimensions();
  const std::size_t size = monomials_at({}, dimensions).size();
  std::vector<Monomials> normal(size, Monomials(size)), weighted;
  std::vector<FitTerm> terms;
  const int side = static_cast<int>(2 * radius) + 1;
  const Extent window{side, side, dimensions == 3 ? side : 1};
  for (std::size_t n = 0; n < window.cells(); ++n) {
    NodeIndex node = window.node(n);
    for (int a = 0; a < dimensions; ++a)
      node[a] += static_cast<int>(std::ceil(foot.point[a] - radius));
    const Vector way = minus(point_of(node), foot.point);
    const auto index = region.index(node);
    if (!index || marks[*index] != no_body || length(way) >= radius ||
        dot(way, foot.normal) < -behind)
      continue;
    double weight = std::pow(1 - dot(way, way) / (radius * radius), 3);
    if (const double height = std::max(dot(way, foot.normal), 0.0); height < reach.distrusted)
      weight *= std::max(std::pow(height / reach.distrusted, 2), least_trust);
    const Monomials monomials = monomials_at(way, dimensions);
    terms.push_back({*index});
    for (double& value : weighted.emplace_back(monomials)) value *= weight;
    for (std::size_t r = 0; r < size; ++r) {
      for (std::size_t k = 0; k < size; ++k) normal[r][k] += weighted.back()[r] * monomials[k];
    }
  }
  for (std::size_t r = 1; r < size; ++r)
    normal[r][r] += static_cast<int>(r) <= dimensions ? linear_damping : quadratic_damping;
  const std::vector<Monomials> free = inverse_from(normal, 0), pinned = inverse_from(normal, 1);
  for (std::size_t n = 0; n < terms.size(); ++n) {
    for (std::size_t k = 0; k < size; ++k) {
      terms[n].value += free[0][k] * weighted[n][k];
      for (int a = 0; a < dimensions && k > 0; ++a)
        terms[n].gradient[a] += pinned[1 + a][k] * weighted[n][k];
    }
  }
  return terms;
}

}  // namespace hlbm
