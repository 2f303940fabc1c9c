// What acts on the gas from outside, in lattice units: the conditions along each side of the box,
// and the body force.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "common/case/sides.hpp"
#include "common/physics/step.hpp"

namespace hlbm {

/// What a side prescribes where it faces one node.
struct Prescribed {
  std::array<double, 2> velocity{};
  double sliding = 0;  ///< the velocity along the side, half a step later
  double rho = 0, pressure = 0, theta = 0;
};

/// The condition along one side.
struct SideCondition {
  BoundaryType type = BoundaryType::periodic;
  bool gives_density = false, gives_pressure = false, gives_temperature = false;
  bool slides = false;
  bool unsteady = false;  ///< it changes with time
  bool wraps = false;     ///< the axis along it is periodic
  double relaxation = 0;  ///< of an outflow, over the cells across the box
  std::vector<Prescribed> nodes{};

  int size() const { return static_cast<int>(nodes.size()); }
  /// For any node along the side, also one beyond its ends.
  const Prescribed& at(int n) const { return nodes[nearest(n, size(), wraps)]; }

  /// The gas that an inflow lets in where ρθ is so large.
  physics::Point<double> inflow_at(const Model& m, int n, double rho_theta) const;
  /// The same if the case fixes its pressure, or it enters faster than sound. Otherwise the
  /// pressure comes from inside.
  std::optional<physics::Point<double>> whole_inflow(const Model& m, Side side, int n) const;

  /// The one of `size` nodes that stands for n.
  static int nearest(int n, int size, bool wraps) {
    if (n >= 0 && n < size) return n;
    if (wraps) return (n % size + size) % size;
    return n < 0 ? 0 : size - 1;
  }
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

  bool uniform_force() const { return force_->size() == 1; }
  /// Needs a force. Beyond the grid it is that of the nearest node, or of the periodic image.
  const std::array<double, 2>& acceleration(int i, int j) const;

  /// Sets the conditions for the step that starts from this one. A value that no gas can have
  /// becomes NaN, and so ends the run where it is. With `strict` it is an InputError.
  void turn_to(std::int64_t step, bool strict = false);

  /// Whether the populations are all that it needs, so that a collision may do without the flow of
  /// its neighbours, and take several steps at once.
  bool needs_only_populations() const;
  /// The passes of a step up to the filter, with those of the force.
  std::vector<physics::Pass> passes(const Model& m) const;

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
