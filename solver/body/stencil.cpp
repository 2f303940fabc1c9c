#include "solver/body/stencil.hpp"

#include <Eigen/Cholesky>
#include <algorithm>
#include <cmath>
#include <optional>

#include "solver/boundary/volume_term.hpp"

namespace hlbm {
namespace {

using Eigen::MatrixXd;
using Eigen::Vector3d;
using Eigen::VectorXd;

/// A fit takes the nodes within so many cells of the foot: two layers at least.
constexpr double fit_radius = 2.9;
constexpr double nearest_probe = 0.25;

Vector3d normal_of(const Solids::Ghost& ghost) { return Vector3d(ghost.normal.data()); }

struct Neighbour {
  std::size_t node;
  Vector3d from_foot;
  double weight;  ///< falls smoothly to 0 at the radius
};

std::vector<Neighbour> around_foot(const BodySurfaces& bodies, const Solids::Ghost& ghost,
                                   int dimensions) {
  constexpr double radius = fit_radius;
  const NodeIndex centre = bodies.extent().node(ghost.node);
  const Vector3d foot = ghost.depth * normal_of(ghost);
  const int width = static_cast<int>(2 * radius) + 1;
  const Extent box{width, dimensions > 1 ? width : 1, dimensions > 2 ? width : 1};
  std::vector<Neighbour> found;
  for (std::size_t n = 0; n < box.cells(); ++n) {
    NodeIndex index = box.node(n);
    Vector3d from_foot = Vector3d::Zero();
    for (int a = 0; a < dimensions; ++a) {
      const int offset = index[a] + static_cast<int>(std::ceil(foot[a] - radius));
      from_foot[a] = offset - foot[a];
      index[a] = centre[a] + offset;
    }
    const double closeness = 1 - from_foot.squaredNorm() / (radius * radius);
    const auto node = bodies.node_at(index);
    if (node && closeness > 0) found.push_back({*node, from_foot, std::pow(closeness, 3)});
  }
  return found;
}

/// Not that behind a thin body.
std::vector<Neighbour> gas_before_foot(const BodySurfaces& bodies, const Solids::Ghost& ghost,
                                       int dimensions) {
  std::vector<Neighbour> gas = around_foot(bodies, ghost, dimensions);
  std::erase_if(gas, [&](const Neighbour& n) {
    return bodies.is_solid(n.node) || n.from_foot.dot(normal_of(ghost)) < -0.1;
  });
  return gas;
}

/// The multilinear interpolation at a distance from the foot, if it needs no solid node. Beyond a
/// side it takes the nearest node.
std::optional<Stencil> interpolation_at(const BodySurfaces& bodies, const Solids::Ghost& ghost,
                                        int dimensions, double distance) {
  const Extent& extent = bodies.extent();
  Stencil stencil{{}, distance};
  double sum = 0;
  for (int corner = 0; corner < 1 << dimensions; ++corner) {
    NodeIndex index = extent.node(ghost.node);
    double weight = 1;
    for (int a = 0; a < dimensions; ++a) {
      const double place = (distance + ghost.depth) * ghost.normal[a];
      const int offset = static_cast<int>(std::floor(place)) + (corner >> a & 1);
      weight *= 1 - std::abs(place - offset);
      index[a] = nearest(index[a] + offset, extent[a], !bodies.bounded()[a]);
    }
    if (weight < 1e-6) continue;
    if (bodies.is_solid(extent.index(index))) return {};
    stencil.terms.push_back({extent.index(index), weight});
    sum += weight;
  }
  for (Stencil::Term& term : stencil.terms) term.weight /= sum;
  return stencil;
}

/// 1, then the distance along the normal, and then the other terms of a quadratic.
VectorXd monomials(const Vector3d& x, const Vector3d& normal, int dimensions) {
  // Any two tangents will do. In a plane the first lies in it.
  const bool upright = std::abs(normal[2]) > 0.9;
  const Vector3d first =
      (upright ? Vector3d(0, -normal[2], normal[1]) : Vector3d(-normal[1], normal[0], 0))
          .normalized();
  const Vector3d second(normal[1] * first[2] - normal[2] * first[1],
                        normal[2] * first[0] - normal[0] * first[2],
                        normal[0] * first[1] - normal[1] * first[0]);
  const std::array local{1.0, x.dot(normal), x.dot(first), x.dot(second)};
  VectorXd terms((dimensions + 1) * (dimensions + 2) / 2);
  for (int a = 0, n = 0; a <= dimensions; ++a) {
    for (int b = a; b <= dimensions; ++b) terms[n++] = local[a] * local[b];
  }
  return terms;
}

/// The best quadratic through the gas nodes that lacks one of its terms.
class QuadraticFit {
 public:
  QuadraticFit(const std::vector<Neighbour>& gas, const Vector3d& normal, int dimensions,
               int lacking)
      : gas_(gas), normal_(normal), dimensions_(dimensions), lacking_(lacking) {
    const auto size = terms_at(normal).size();
    MatrixXd gram = 1e-12 * MatrixXd::Identity(size, size);
    for (const Neighbour& n : gas) {
      const VectorXd& terms = terms_.emplace_back(terms_at(n.from_foot));
      for (int k = 0; k < size; ++k) gram.col(k) += n.weight * terms[k] * terms;
    }
    gram_.compute(gram);
  }

  /// The weights that give its value at a place, or nothing if the nodes hardly determine that.
  std::optional<VectorXd> at(const Vector3d& from_foot) const {
    constexpr double largest_gain = 40;
    VectorXd missed = terms_at(from_foot);
    const VectorXd dual = gram_.solve(missed);
    VectorXd weights(gas_.size());
    for (int k = 0; k < weights.size(); ++k) {
      weights[k] = gas_[k].weight * terms_[k].dot(dual);
      missed -= weights[k] * terms_[k];
    }
    if (missed.norm() < 1e-6 && weights.lpNorm<1>() < largest_gain) return weights;
    return {};
  }

 private:
  VectorXd terms_at(const Vector3d& x) const {
    VectorXd terms = monomials(x, normal_, dimensions_);
    terms[lacking_] = 0;
    return terms;
  }

  const std::vector<Neighbour>& gas_;
  Vector3d normal_;
  int dimensions_, lacking_;
  std::vector<VectorXd> terms_;
  Eigen::LDLT<MatrixXd> gram_;
};

}  // namespace

Stencil probe_stencil(const BodySurfaces& bodies, const Solids::Ghost& ghost, int dimensions) {
  constexpr int tries_a_cell = 8;
  for (int n = 0; n <= 2 * tries_a_cell; ++n) {
    const double distance = std::max(ghost.depth, nearest_probe) + 1.0 * n / tries_a_cell;
    if (auto found = interpolation_at(bodies, ghost, dimensions, distance)) return *found;
  }
  // In a gap or a corner, the mean of the gas that is there.
  const std::vector<Neighbour> gas = gas_before_foot(bodies, ghost, dimensions);
  double sum = 0;
  for (const Neighbour& n : gas) sum += n.weight;
  Stencil stencil;
  for (const Neighbour& n : gas) {
    stencil.terms.push_back({n.node, n.weight / sum});
    stencil.distance += n.weight / sum * n.from_foot.dot(normal_of(ghost));
  }
  stencil.distance = std::max({stencil.distance, ghost.depth, nearest_probe});
  return stencil;
}

Stencil fitted_stencil(const BodySurfaces& bodies, const Solids::Ghost& ghost, int dimensions) {
  const std::vector<Neighbour> gas = gas_before_foot(bodies, ghost, dimensions);
  const Vector3d place = -ghost.depth * normal_of(ghost);
  const auto even = QuadraticFit(gas, normal_of(ghost), dimensions, 1).at(place);
  if (!even) return {};
  Stencil stencil;
  for (int k = 0; k < std::ssize(gas); ++k) {
    stencil.terms.push_back({gas[k].node, (*even)[k] / even->sum()});
    stencil.distance += stencil.terms.back().weight * gas[k].from_foot.dot(normal_of(ghost));
  }
  const QuadraticFit odd(gas, normal_of(ghost), dimensions, 0);
  for (int a = 0; a < dimensions; ++a) {
    const auto ahead = odd.at(place + 0.5 * Vector3d::Unit(a));
    const auto behind = odd.at(place - 0.5 * Vector3d::Unit(a));
    constexpr double steepest = 20;  // Only in a narrow gap are the weights larger.
    if (!ahead || !behind || (*ahead - *behind).lpNorm<1>() > steepest) return {};
    for (int k = 0; k < std::ssize(gas); ++k)
      stencil.terms[k].slope[a] = (*ahead)[k] - (*behind)[k];
  }
  return stencil;
}

// The curvature is the least squares of Δn = κ Δx, without the far side of a thin body. The
// sharpness goes as κ⁴ on a smooth surface, and so leaves the order as it is.
Bending bending_at(const BodySurfaces& bodies, const Solids::Ghost& ghost, int dimensions) {
  constexpr double far_side = -0.2;  // The cosine of a little more than a right angle.
  const Vector3d normal = normal_of(ghost);
  const auto tangential = [&](const Vector3d& v) -> Vector3d { return v - v.dot(normal) * normal; };
  MatrixXd spread = 1e-3 * MatrixXd::Identity(3, 3);
  MatrixXd turning = MatrixXd::Zero(3, 3);
  double weights = 1e-3, turned = 0;
  for (const Neighbour& n : around_foot(bodies, ghost, dimensions)) {
    const auto number = bodies.ghost_at(n.node);
    if (!number) continue;
    const Solids::Ghost& other = bodies.solids().ghosts[*number];
    if (other.body != ghost.body || normal_of(other).dot(normal) < far_side) continue;
    const Vector3d dx = tangential(n.from_foot + other.depth * normal_of(other));
    for (int a = 0; a < 3; ++a) {
      spread.col(a) += n.weight * dx[a] * dx;
      turning.col(a) += n.weight * tangential(normal_of(other))[a] * dx;
    }
    weights += n.weight;
    turned += n.weight * (normal_of(other) - normal).squaredNorm();
  }
  Bending bending{.sharpness = std::min(std::pow(3 * turned / weights, 2), 1.0)};
  for (int a = 0; a < 3; ++a) {
    const VectorXd column = spread.ldlt().solve(VectorXd(turning.col(a)));
    for (int b = 0; b < 3; ++b) {
      bending.curvature[a][b] += column[b] / 2;
      bending.curvature[b][a] += column[b] / 2;
    }
  }
  return bending;
}

}  // namespace hlbm
