// The collisions. docs/extending.md shows how to add one.
#pragma once

#include <concepts>

#include "common/physics/collisions/bgk.hpp"
#include "common/physics/collisions/central.hpp"
#include "common/physics/collisions/cumulant.hpp"
#include "common/physics/collisions/hrr.hpp"
#include "common/physics/collisions/kbc.hpp"
#include "common/physics/collisions/mrt.hpp"
#include "common/physics/collisions/pr.hpp"
#include "common/physics/collisions/rr.hpp"
#include "common/physics/collisions/trt.hpp"

namespace hlbm::physics {

/// A collision declares its traits, and `relax` returns what it leaves of g¹.
template <class Rule, class C>
concept CollisionRule = requires(const Site<C>& site) {
  { Rule::traits } -> std::convertible_to<CollisionTraits>;
  { Rule::relax(site) } -> std::same_as<typename C::Moments>;
};

/// A collision's place is its value as a Collision, so a new one goes last.
using Collisions = List<Bgk, Pr, Rr, Hrr, Trt, Mrt, Central, Cumulant, Kbc>;

inline constexpr auto collision_traits = []<class... Rules>(List<Rules...>) {
  return std::array{Rules::traits...};
}(Collisions{});

}  // namespace hlbm::physics
