// The gas at the places of a flow that a uniform one lacks.
#pragma once

#include <optional>
#include <vector>

#include "experiment/whole/window.hpp"

namespace hlbm::whole {

/// Where the flow changes most from one node to the next.
struct Steepest {
  NodeIndex node{};
  int axis = 0;
  double change = 0;
};

/// All nodes are those of the case. The flow may be on a coarser grid of its box.
class Survey {
 public:
  Survey(const Case& c, const Primitives& flow);

  int cells(int axis) const { return cells_[axis]; }
  /// The node of this number on a side.
  NodeIndex beside(Side side, int n) const;
  LocalState at(NodeIndex node) const;
  /// The part of a side that a node beside it faces.
  const Boundary& part(Side side, NodeIndex node) const;
  /// The gas at a node beside the side, with what the side imposes on it.
  LocalState imposed(Side side, NodeIndex node, LocalState gas) const;

  struct Sample {
    int n = 0;
    LocalState gas{};
  };
  /// Up to two gases beside each part of a side, which differ and are its most extreme.
  std::vector<Sample> samples(Side side) const;
  /// The node where two sides meet; in a volume, midway along their edge.
  NodeIndex corner(Side upright, Side level) const;
  LocalState in_corner(Side upright, Side level) const;
  bool are_alike(const LocalState& a, const LocalState& b) const;

  /// Of the temperature over its value, and of the velocity over c.
  std::array<Steepest, 2> steepest() const;
  /// In m/s².
  std::array<double, 3> force_at(NodeIndex node) const;

 private:
  std::vector<Sample> extremes(Side side, std::vector<Sample> all) const;
  std::vector<Sample> along(Side side) const;
  std::optional<LocalState> fastest_inflow() const;

  const Case& case_;
  const Primitives& flow_;
  Model model_;
  Extent cells_;
  std::array<std::vector<int>, all_sides.size()> parts_;  ///< of each node; empty without parts
};

}  // namespace hlbm::whole
