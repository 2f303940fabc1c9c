// The bodies of a case on its grid, and the conditions on their surfaces, in lattice units.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "common/case/body/solids.hpp"
#include "common/physics/boundaries/place.hpp"
#include "solver/boundary/quantity.hpp"

namespace hlbm {

class BodySurfaces {
 public:
  /// The deepest ghost, in cells, that any scheme needs.
  static constexpr double deepest = 4.5;

  /// Throws InputError as solids_of does, and for a value that no gas can have at the start.
  explicit BodySurfaces(const Case& c);

  const Extent& extent() const { return extent_; }
  const Bounded& bounded() const { return bounded_; }
  const Solids& solids() const { return solids_; }
  bool is_solid(std::size_t node) const { return solid_[node]; }
  /// The node that these indices stand for in a periodic box, or nothing beyond a side.
  std::optional<std::size_t> node_at(NodeIndex index) const;
  /// The place of a node among the ghosts of solids(), if it is one.
  std::optional<std::size_t> ghost_at(std::size_t node) const;

  std::size_t count() const { return surfaces_.size(); }
  const physics::Condition& condition(int body) const { return surfaces_[body].condition; }
  bool unsteady() const;
  /// What holds at a ghost's foot at the time of a step. Of a velocity, only the part along the
  /// surface counts. For `strict` see Surroundings::turn_to.
  physics::Prescribed prescribed(const Solids::Ghost& ghost, std::int64_t step,
                                 bool strict = false) const;

 private:
  struct Surface {
    physics::Condition condition;
    std::array<boundary::Quantity, 3> velocity;
    boundary::Quantity temperature;
  };

  Extent extent_;
  Bounded bounded_;
  double start_, time_step_;
  Solids solids_;
  std::vector<bool> solid_;
  std::vector<Surface> surfaces_;
};

}  // namespace hlbm
