#include "common/physics/collisions/list.hpp"

namespace hlbm {

const CollisionTraits& traits_of(Collision collision) {
  return physics::collision_traits.at(static_cast<std::size_t>(collision));
}

}  // namespace hlbm
