// The boundaries. docs/extending.md shows how to add one.
#pragma once

#include "common/physics/boundaries/farfield.hpp"
#include "common/physics/boundaries/inflow.hpp"
#include "common/physics/boundaries/inlet.hpp"
#include "common/physics/boundaries/outflow.hpp"
#include "common/physics/boundaries/slip.hpp"
#include "common/physics/boundaries/wall.hpp"

namespace hlbm::physics {

/// In the order of BoundaryType, after `periodic`.
using BoundaryRules = List<Wall, Slip, Inflow, Outflow, Farfield, Inlet>;
/// The first of those. They take so little time that a sweep gains from loops of their own.
using WallRules = List<Wall, Slip>;

/// visit(Rule{}) for a type that is not periodic.
template <class Rules, class Visit>
constexpr auto with_rule(BoundaryType type, Visit visit) {
  return Rules::choose(static_cast<int>(type) - 1, visit);
}

template <class Rules = BoundaryRules>
constexpr BoundaryTraits traits_of(BoundaryType type) {
  if (type == BoundaryType::periodic) return {};
  return with_rule<Rules>(type, []<class Rule>(Rule) { return Rule::traits; });
}

}  // namespace hlbm::physics
