// What acts on the gas from outside, in lattice units: the conditions along each side of the box,
// their absorbing layers, the bodies, the body force, and the sources.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "solver/boundary/side_condition.hpp"

namespace hlbm {

class BodySurfaces;

class Surroundings {
 public:
  /// Periodic, and without a force.
  Surroundings() = default;
  /// Throws InputError for a formula that gives a value that no gas can have at the start.
  explicit Surroundings(const Case& c);

  int dimensions() const { return dimensions_; }
  const Extent& extent() const { return cells_; }
  const Bounded& bounded() const { return bounded_; }
  /// Whether no lower side lies between the grid and this node.
  bool reaches(physics::Offset node) const {
    return !((bounded_[0] && node[0] < 0) || (bounded_[1] && node[1] < 0) ||
             (bounded_[2] && node[2] < 0));
  }
  bool forced() const { return std::ranges::any_of(force_, &VolumeTerm::given); }
  bool empty() const { return bounded() == Bounded{} && !forced() && !has_source() && !bodies_; }
  bool unsteady() const;
  const SideCondition& side(Side s) const { return sides_[index_of(s)]; }
  /// Null if there are none.
  const std::shared_ptr<const BodySurfaces>& bodies() const { return bodies_; }
  /// The model with the force, the sources and the layers switched on or off.
  Model acting_on(Model model) const;

  /// Beyond the grid it is that of the nearest node, or of the periodic image.
  std::array<double, 3> acceleration(const NodeIndex& node) const {
    return {force_[0].at(node), force_[1].at(node), force_[2].at(node)};
  }
  /// The components of the force, and the sources of mass and of heat.
  std::array<const VolumeTerm*, 5> volume_terms() const {
    return {&force_[0], &force_[1], &force_[2], &mass_, &heat_};
  }

  /// The fields that it gives the passes of a model.
  static std::vector<physics::Field> fields_for(const Model& m);
  /// The values of one of them along x, from the node `first` on.
  void copy_row(physics::Field field, const NodeIndex& first, std::span<double> row) const;

  /// Sets the conditions for the step that starts from this one. A value that no gas can have
  /// becomes NaN, and so ends the run where it is. With `strict` it is an InputError.
  void turn_to(std::int64_t step, bool strict = false);

  /// The most memory that the force, the sources and the sides of this case take in a run.
  static double bytes_needed(const Case& c);

 private:
  bool has_source() const { return mass_.given() || heat_.given(); }
  /// A side's layer at this index along its normal.
  LayerNode layer_at(Side s, int index) const;
  /// The pressure that all layers hold at all times, if there is one.
  std::optional<double> common_layer_pressure() const;
  void lay_out_layers();
  void copy_layers(physics::Field field, const NodeIndex& first, std::span<double> row) const;
  void copy_layer_pressure(const NodeIndex& first, std::span<double> row) const;

  int dimensions_ = 0;
  Extent cells_;
  Bounded bounded_{};
  std::array<SideCondition, all_sides.size()> sides_{};
  std::array<VolumeTerm, 3> force_;
  VolumeTerm mass_, heat_;
  /// Along each axis that has a layer. They are positive towards its upper side.
  std::array<std::vector<double>, 3> layer_rates_, layer_spreads_;
  std::optional<double> layer_pressure_;
  std::shared_ptr<const BodySurfaces> bodies_;
};

}  // namespace hlbm
