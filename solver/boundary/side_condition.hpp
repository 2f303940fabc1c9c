// The condition along one side of the box, in lattice units.
#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "common/physics/boundaries/place.hpp"
#include "solver/boundary/volume_term.hpp"

namespace hlbm {

/// An absorbing layer at one depth.
struct LayerNode {
  double rate = 0;    ///< at which it damps sound
  double spread = 0;  ///< its viscosity for vortices over the outward velocity, in cells
};

class SideCondition {
 public:
  /// A periodic side.
  SideCondition() = default;
  /// Throws InputError for a formula that gives a value that no gas can have at the start.
  SideCondition(const Case& c, Side side);

  bool unsteady() const { return formulas_ != nullptr; }
  /// See Surroundings::turn_to.
  void turn_to(std::int64_t step, bool strict);

  int size() const { return static_cast<int>(nodes.size()); }
  /// The number of the node that stands for any node of the grid or beyond it. They count as those
  /// of Extent::layer do.
  template <int dimensions>
  int number_of(int axis, physics::Offset index) const {
    int number = 0;
    for (int t = dimensions - 1; t >= 0; --t) {
      if (t != axis) number = number * extent_[t] + nearest(index[t], extent_[t], !bounded_[t]);
    }
    return number;
  }
  const physics::Prescribed& at(int number) const { return nodes[number]; }
  const physics::Condition& part_at(int number) const {
    return parts[parts.size() == 1 ? 0 : part_of_node_[number]];
  }

  std::vector<physics::Condition> parts;  ///< those that have a node
  std::vector<physics::Prescribed> nodes;
  std::vector<LayerNode> layer;  ///< from the side inward

 private:
  Extent extent_;
  Bounded bounded_{};
  std::vector<int> part_of_node_;
  struct Formulas;
  std::shared_ptr<const Formulas> formulas_;
};

}  // namespace hlbm
