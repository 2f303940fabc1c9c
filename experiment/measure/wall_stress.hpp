// The stress of the last step at each node of a closed side, in lattice units.
#pragma once

#include <array>

#include "common/physics/state.hpp"
#include "solver/boundary/ledger.hpp"

namespace hlbm {

/// Outside the flux form, the ledger enters a link at the later of the two nodes between which it
/// crosses the side, and keeps those into the corners apart. This moves them to their nodes. On a
/// line of nodes that keeps their sums; on a plane it keeps them to second order.
class WallStress {
 public:
  WallStress(const Model& model, const Bounded& bounded, Side side, const Primitives& flow,
             const Ledger& ledger);

  // A node is one of Extent::layer.

  /// Along the first or the second of the other axes.
  double friction(const NodeIndex& node, int tangent) const;
  double pressure(const NodeIndex& node) const;
  /// The index in the flow of the node so deep inside.
  std::size_t node_beside(NodeIndex node, int depth = 0) const;

 private:
  /// What the gas gives to the side at an entry of the ledger.
  double given(const NodeIndex& entry, int axis) const;
  /// Around the end of the side, whether or not it is periodic.
  NodeIndex moved(NodeIndex node, int axis, int by) const;
  double diagonal_push(const NodeIndex& node) const;

  const Model& model_;
  Bounded bounded_;
  Side side_;
  const Primitives& flow_;
  const Ledger& ledger_;
  std::array<int, 2> tangents_;
};

}  // namespace hlbm
