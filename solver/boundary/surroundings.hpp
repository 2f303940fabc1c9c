// What acts on the gas from outside, in lattice units: the conditions along each side of the box,
// their absorbing layers, the body force, and the sources.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <vector>

#include "solver/boundary/side_condition.hpp"

namespace hlbm {

class Surroundings {
 public:
  /// Periodic, and without a force.
  Surroundings() = default;
  /// Throws InputError for a formula that gives a value that no gas can have at the start.
  explicit Surroundings(const Case& c);

  Bounded bounded() const { return {side(Side::left).size() > 0, side(Side::bottom).size() > 0}; }
  bool forced() const { return force_[0].given() || force_[1].given(); }
  bool empty() const { return bounded() == Bounded{} && !forced() && !has_source(); }
  bool unsteady() const;
  const SideCondition& side(Side s) const { return sides_[index_of(s)]; }
  /// The model with the force, the sources and the layers switched on or off.
  Model acting_on(Model model) const;

  /// Beyond the grid it is that of the nearest node, or of the periodic image.
  std::array<double, 2> acceleration(int i, int j) const {
    return {force_[0].at(i, j), force_[1].at(i, j)};
  }
  /// The components of the force, and the sources of mass and of heat.
  std::array<const VolumeTerm*, 4> volume_terms() const {
    return {&force_[0], &force_[1], &mass_, &heat_};
  }

  /// The fields that it gives the passes of a model.
  static std::vector<physics::Field> fields_for(const Model& m);
  /// Sets row[i] to one of them at (i, j), for i from `first` up to `end`.
  void copy_row(physics::Field field, int j, int first, int end, double* row) const;

  /// Sets the conditions for the step that starts from this one. A value that no gas can have
  /// becomes NaN, and so ends the run where it is. With `strict` it is an InputError.
  void turn_to(std::int64_t step, bool strict = false);

  /// The most memory that the force, the sources and the sides of this case take in a run.
  static double bytes_needed(const Case& c);

 private:
  bool has_source() const { return mass_.given() || heat_.given(); }
  /// A side's layer at this index along its normal.
  LayerNode layer_at(Side s, int index) const;
  void copy_layers(physics::Field field, int j, int first, int end, double* row) const;

  std::array<int, 2> cells_{};
  std::array<SideCondition, all_sides.size()> sides_{};
  std::array<VolumeTerm, 2> force_;
  VolumeTerm mass_, heat_;
};

}  // namespace hlbm
