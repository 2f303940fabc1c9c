// The states of a flow, gathered into a few hundred groups of like ones.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <unordered_map>
#include <vector>

#include "common/case/sides.hpp"
#include "common/physics/gas.hpp"
#include "common/physics/state.hpp"

namespace hlbm {

/// In lattice units, with the node that it belongs to.
struct LocalState {
  double rho = 0, ux = 0, uy = 0, theta = 0;
  std::size_t node = 0;
  double strain = 0;  ///< the norm of the velocity gradient; 0 where it is unknown
  bool after_jump = false;
  double uz = 0;

  double& velocity(int axis) { return axis == 0 ? ux : axis == 1 ? uy : uz; }
  double velocity(int axis) const { return axis == 0 ? ux : axis == 1 ? uy : uz; }
  double speed() const { return std::sqrt(ux * ux + uy * uy + uz * uz); }
  double pressure() const { return rho * (cs2 * theta); }
};

LocalState state_at(const Primitives& flow, std::size_t node);

double sound_speed_of(const Model& model, const LocalState& state);
/// |u| + c, in cells a step.
double signal_speed(const Model& model, const LocalState& state);

/// LocalVerdict::max_diffusion for one state.
double diffusion_number(const Model& model, const LocalState& state);
/// The length of a step over the longest that is stable: 1 at the limit. It counts the diffusion,
/// and in a fallback the signals too.
double explicit_load(const Model& model, const LocalState& state);

/// The scheme in a uniform flow of this state. Its viscosity μ is that of `model`, so that τ̌
/// follows the local pressure, and its entropy keeps the run's zero.
Model frozen_model(Model model, const LocalState& state);

/// States are alike if they share a bin of each velocity component (up to the lattice's
/// symmetries), of θ and, where the scheme feels it, of the density. The bins start at 1/64 of the
/// speed of sound and 2% in θ, and double until there are few enough groups.
class StateGroups {
 public:
  StateGroups(const Model& model, const Primitives& flow, const Bounded& bounded, std::size_t most);

  /// The member of each group with the fastest signal, which is as a rule its least stable. It
  /// carries the least strain of the group.
  const std::vector<LocalState>& members() const { return members_; }
  /// How many nodes each stands for.
  const std::vector<std::size_t>& sizes() const { return sizes_; }
  /// The group of a state of the flow.
  std::size_t group_of(const LocalState& state) const;

 private:
  using Bin = std::uint64_t;  ///< three numbers of 12 bits, and two of 14
  Bin bin_of(const LocalState& state) const;

  Model model_;
  int doublings_ = 0;
  std::unordered_map<Bin, std::size_t> groups_;  ///< by their doubled bins
  std::vector<LocalState> members_;
  std::vector<std::size_t> sizes_;
};

}  // namespace hlbm
