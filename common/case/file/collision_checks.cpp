#include "common/case/file/collision_checks.hpp"

#include <fmt/format.h>

#include "common/case/places.hpp"
#include "common/case/units.hpp"

namespace hlbm {

std::string meaningless_collision(const Case& c) {
  const CollisionTraits& traits = traits_of(c.scheme.collision);
  std::string_view reason;
  if (traits.needs_plane && c.scheme.lattice == Lattice::d1q3) {
    reason =
        "relaxes several moments at different rates, but the lattice D1Q3 has only one to "
        "relax; use bgk";
  } else if (has_three_axes(c) &&
             (c.scheme.collision == Collision::cumulant || c.scheme.collision == Collision::kbc)) {
    reason = "is written for the lattice D2Q9 alone; in three dimensions, use central, rr or hrr";
  } else if (traits.objection != nullptr) {
    reason = traits.objection(make_model(c));
  }
  return reason.empty() ? "" : fmt::format("scheme.collision = {} {}", traits.name, reason);
}

std::string two_bulk_viscosities(const Case& c) {
  const bool own_rate = traits_of(c.scheme.collision).takes("bulk_rate") && c.scheme.bulk_rate;
  if (!own_rate || c.flow.bulk_viscosity == 0) return {};
  return "flow.bulk_viscosity needs the trace of the stress to relax at the shear rate, and "
         "scheme.bulk_rate gives it another; leave one of them out";
}

std::string cold_second_order(const Case& c) {
  const Scheme& s = c.scheme;
  if (s.lattice == Lattice::d1q3 || s.equilibrium != Equilibrium::second || s.theta == 1) return {};
  return fmt::format(
      "scheme.equilibrium = second is meant for scheme.theta = 1; at {} the shear stress of the "
      "populations is {:.3g} times the case's",
      s.theta, 1 / s.theta);
}

}  // namespace hlbm
