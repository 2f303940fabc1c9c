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
  double spread = 0;  ///< the share of its viscosity for vortices
};

class SideCondition {
 public:
  /// Nodes that follow each other, and belong to one part of the side.
  struct Stretch : physics::Condition {
    int first = 0, end = 0;
  };

  /// A periodic side.
  SideCondition() = default;
  /// Throws InputError for a formula that gives a value that no gas can have at the start.
  SideCondition(const Case& c, Side side);

  bool unsteady() const { return formulas_ != nullptr; }
  /// See Surroundings::turn_to.
  void turn_to(std::int64_t step, bool strict);

  int size() const { return static_cast<int>(nodes.size()); }
  /// These take any node along the side, also one beyond its ends.
  int place_of(int n) const { return nearest(n, size(), wraps); }
  const physics::Prescribed& at(int n) const { return nodes[place_of(n)]; }
  const Stretch& stretch_at(int n) const {
    const Stretch* found = stretches.data();
    for (n = place_of(n); found->end <= n;) ++found;
    return *found;
  }

  bool wraps = false;  ///< the axis along it is periodic
  std::vector<Stretch> stretches;
  std::vector<physics::Prescribed> nodes;
  std::vector<LayerNode> layer;  ///< from the side inward

 private:
  struct Formulas;
  std::shared_ptr<const Formulas> formulas_;
};

}  // namespace hlbm
