// The gradient of a velocity field by centered differences, with Δx = 1. At a boundary they are
// one-sided.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>

#include "common/case/sides.hpp"

namespace hlbm {

/// Entry [a][b] is ∂u_a/∂x_b.
struct Gradient {
  std::array<std::array<double, 3>, 3> of{};

  double curl(int axis) const {
    const int next = (axis + 1) % 3;
    const int last = (axis + 2) % 3;
    return of[last][next] - of[next][last];
  }
  double curl_square() const { return curl(0) * curl(0) + curl(1) * curl(1) + curl(2) * curl(2); }
  double divergence() const { return of[0][0] + of[1][1] + of[2][2]; }
  /// Q = ½ (|Ω|² − |S|²), which is positive where rotation outweighs strain.
  double q_criterion() const {
    return -(of[0][0] * of[0][0] + of[1][1] * of[1][1] + of[2][2] * of[2][2]) / 2 -
           (of[0][1] * of[1][0] + of[0][2] * of[2][0] + of[1][2] * of[2][1]);
  }
};

/// The components of a velocity at every node. The third is null below three dimensions.
using VelocityField = std::array<const double*, 3>;

/// A node, with the way to its neighbours.
class NodeStencil {
 public:
  std::size_t node = 0;

  /// At a boundary the node stands in for the neighbour that it lacks.
  void place(int axis, int index, const Extent& extent, bool bounded) {
    const auto stride = static_cast<std::ptrdiff_t>(extent.stride(axis));
    const int last = extent[axis] - 1;
    const std::ptrdiff_t around = bounded ? 0 : last * stride;
    ways_[axis] = {index == 0 ? around : -stride, index == last ? -around : stride,
                   bounded && (index == 0 || index == last) ? 1 : 0.5};
  }

  std::size_t ahead(int axis) const { return node + ways_[axis].ahead; }
  std::size_t behind(int axis) const { return node + ways_[axis].back; }

  [[gnu::always_inline]] Gradient gradient(const VelocityField& u) const {
    const auto slope = [&](int a, int b) {
      const double* here = u[a] + node;
      return (here[ways_[b].ahead] - here[ways_[b].back]) * ways_[b].weight;
    };
    if (u[2] == nullptr) return {{{{slope(0, 0), slope(0, 1)}, {slope(1, 0), slope(1, 1)}}}};
    return {{{{slope(0, 0), slope(0, 1), slope(0, 2)},
              {slope(1, 0), slope(1, 1), slope(1, 2)},
              {slope(2, 0), slope(2, 1), slope(2, 2)}}}};
  }

 private:
  struct Way {
    std::ptrdiff_t back, ahead;
    double weight;
  };
  std::array<Way, 3> ways_{};
};

/// Calls visit(stencil) for `count` nodes from `first` on.
template <class Visit>
void walk_nodes(const Extent& extent, const Bounded& bounded, std::size_t first, std::size_t count,
                const Visit& visit) {
  NodeStencil at;
  for (at.node = first; at.node < first + count;) {
    const NodeIndex start = extent.node(at.node);
    for (const int axis : {1, 2}) at.place(axis, start[axis], extent, bounded[axis]);
    for (int i = start[0]; i < extent.nx && at.node < first + count; ++i, ++at.node) {
      at.place(0, i, extent, bounded[0]);
      visit(at);
    }
  }
}

}  // namespace hlbm
