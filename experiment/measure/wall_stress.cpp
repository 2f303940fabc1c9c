#include "experiment/measure/wall_stress.hpp"

#include <algorithm>
#include <cmath>

#include "common/case/slices.hpp"
#include "common/physics/equilibrium.hpp"

namespace hlbm {

WallStress::WallStress(const Model& model, const Bounded& bounded, Side side,
                       const Primitives& flow, const Ledger& ledger)
    : model_(model),
      bounded_(bounded),
      side_(side),
      flow_(flow),
      ledger_(ledger),
      tangents_(Slice{axis_of(side)}.axes()) {}

std::size_t WallStress::node_beside(NodeIndex node, int depth) const {
  const int last = flow_.extent()[axis_of(side_)] - 1;
  node[axis_of(side_)] = std::clamp(is_upper(side_) ? last - depth : depth, 0, last);
  return flow_.extent().index(node);
}

double WallStress::given(const NodeIndex& entry, int axis) const {
  return -ledger_.last_step_at(side_, {{entry[0], entry[1], entry[2]}}).momentum[axis];
}

NodeIndex WallStress::moved(NodeIndex node, int axis, int by) const {
  const int count = flow_.extent()[axis];
  node[axis] = (node[axis] + by + count) % count;
  return node;
}

/// The momentum that one diagonal link of a node in a plane exchanges with a wall at equilibrium:
/// half the moment of cx² cy².
double WallStress::diagonal_push(const NodeIndex& node) const {
  using namespace physics;
  const std::size_t n = node_beside(node);
  Point<D2Q9, double> gas{.rho = flow_.rho[n], .theta = flow_.theta[n]};
  for (const int a : {0, 1}) gas.u[a] = flow_.velocity(a)[n];
  const auto eq = equilibrium(model_, gas);
  return (eq[moment(0, 0).with(1, 2)] +
          cs2 * (eq[moment(0, 0)] + eq[moment(1, 1)] + cs2 * gas.rho)) /
         2;
}

// An entry holds the friction of half a cell earlier. On D3Q27 a third of it is also half a cell
// earlier along the other axis, and the first row of a side lacks that third.
double WallStress::friction(const NodeIndex& node, int tangent) const {
  const int along = tangents_[tangent];
  const int other = tangents_[1 - tangent];
  if (model_.in_flux_form()) return given(node, along);
  const auto in_row = [&](int by) {
    const NodeIndex at = moved(node, other, by);
    return (given(at, along) + given(moved(at, along, 1), along)) / 2;
  };
  if (model_.lattice != Lattice::d3q27) return in_row(0);
  constexpr double share = 1.0 / 3;
  if (bounded_[other] && node[other] == 0) return in_row(0) / (1 - share);
  const bool last = bounded_[other] && node[other] + 1 == flow_.extent()[other];
  return in_row(0) + share / 2 * (last ? in_row(0) - in_row(-1) : in_row(1) - in_row(0));
}

// On a line, an entry lacks one of the node's own links and has one of its neighbour's. On a plane
// the gas's own pressure is taken to the wall instead.
double WallStress::pressure(const NodeIndex& node) const {
  const auto pushed = [this](const NodeIndex& entry) {
    return (is_upper(side_) ? 1 : -1) * given(entry, axis_of(side_));
  };
  if (model_.in_flux_form()) return pushed(node);
  if (model_.dimensions == 3) {
    const auto inside = [&](int depth) {
      return cs2 * flow_.rho[node_beside(node, depth)] * flow_.theta[node_beside(node, depth)];
    };
    return inside(0) * std::sqrt(inside(0) / inside(1));
  }
  const int along = tangents_[0];
  const auto in_corner = [&](int by) {
    NodeIndex corner = node;
    corner[along] += by;
    return pushed(corner);
  };
  const bool first = bounded_[along] && node[along] == 0;
  const bool last = bounded_[along] && node[along] + 1 == flow_.extent()[along];
  return pushed(node) + ((first ? in_corner(-1) : -diagonal_push(moved(node, along, -1))) +
                         (last ? in_corner(1) : diagonal_push(node)));
}

}  // namespace hlbm
