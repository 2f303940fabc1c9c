// What acts on the gas from outside, in lattice units: the conditions along each side of the box,
// and the body force.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <vector>

#include "common/case/sides.hpp"
#include "common/physics/boundaries/place.hpp"

namespace hlbm {

/// The one of `size` nodes that stands for n: its periodic image, or else the nearest.
inline int nearest(int n, int size, bool wraps) {
  if (n >= 0 && n < size) return n;
  if (wraps) return (n % size + size) % size;
  return n < 0 ? 0 : size - 1;
}

/// The condition along one side.
struct SideCondition : physics::Condition {
  bool unsteady = false;  ///< it changes with time
  bool wraps = false;     ///< the axis along it is periodic
  std::vector<physics::Prescribed> nodes{};

  int size() const { return static_cast<int>(nodes.size()); }
  /// For any node along the side, also one beyond its ends.
  int place_of(int n) const { return nearest(n, size(), wraps); }
  const physics::Prescribed& at(int n) const { return nodes[place_of(n)]; }
};

class Surroundings {
 public:
  /// Periodic, and without a force.
  Surroundings() = default;
  /// Throws InputError for a formula that gives a value that no gas can have at the start.
  explicit Surroundings(const Case& c);

  Bounded bounded() const {
    return {side(Side::left).type != BoundaryType::periodic,
            side(Side::bottom).type != BoundaryType::periodic};
  }
  bool forced() const { return force_ != nullptr; }
  bool empty() const { return bounded() == Bounded{} && !forced(); }
  const SideCondition& side(Side s) const { return sides_[index_of(s)]; }
  bool unsteady() const { return unsteady_ != nullptr; }
  /// The model with the force switched on or off.
  Model acting_on(Model model) const {
    model.forced = forced();
    return model;
  }

  /// Needs a force. Beyond the grid it is that of the nearest node, or of the periodic image.
  const std::array<double, 2>& acceleration(int i, int j) const;
  /// Sets row[i] to its component along an axis at (i, j), for i from `first` up to `end`.
  template <class T>
  void copy_force(int axis, int j, int first, int end, T* row) const {
    if (force_->size() == 1) return std::fill(row + first, row + end, T{force_->front()[axis]});
    for (int i = first; i < end; ++i) row[i] = T{acceleration(i, j)[axis]};
  }

  /// Sets the conditions for the step that starts from this one. A value that no gas can have
  /// becomes NaN, and so ends the run where it is. With `strict` it is an InputError.
  void turn_to(std::int64_t step, bool strict = false);

  /// The most memory that the force and the sides of this case take in a run.
  static double bytes_needed(const Case& c);

 private:
  struct Formulas;

  std::array<int, 2> cells_{};
  std::array<SideCondition, 4> sides_{};
  std::shared_ptr<const std::vector<std::array<double, 2>>> force_;
  std::shared_ptr<const Formulas> unsteady_;
};

}  // namespace hlbm
