// A no-slip wall, which may slide along itself, and is adiabatic or at a given temperature.
#pragma once

#include "common/physics/boundaries/place.hpp"

namespace hlbm::physics {

struct Wall {
  static constexpr BoundaryTraits traits{.closed = true, .follows = true};

  /// u = 2 u_w − u, and θ = θ_w²/θ, which stays positive. An adiabatic wall mirrors θ.
  template <class Place>
  static auto ghost(const Place& at, int depth) {
    const Prescribed& wall = at.given();
    auto image = at.inside(depth);
    auto ghost = image;
    ghost.u = Place::Vector::of([&](int a) { return 2 * wall.velocity[a] - image.u[a]; });
    if (at.condition.gives_temperature) ghost.theta = wall.theta * wall.theta / image.theta;
    if (at.condition.gives_temperature || at.m.forced) {
      ghost.rho = balanced_density(at, image, ghost.theta, 2 * depth + 1);
    }
    return ghost;
  }

  /// Halfway bounce-back. A sliding wall adds 6 w_i ρθ c_i·u_w, as a mean over the link's ends, so
  /// that it neither makes nor takes mass. The mass that hits it in a step is ρθ/6. The equilibrium
  /// of second order has ρ in place of ρθ.
  template <class Place>
  static auto link(const Link<Place>& link) {
    if (!link.to.condition.slides || dot(link.c, link.c) == 1) return link.reversed;
    auto drags = [link] {
      auto drag = [&link](const Place& at) {
        auto mass = at.arriving_mass();
        if (at.m.equilibrium == Equilibrium::second) mass = mass / at.temperature();
        return dot(at.given().sliding, link.c) * mass;
      };
      return (18 * link.weight) * (drag(link.from) + drag(link.to));
    };
    return link.reversed + out_of_line_in_volume<Place>(drags);
  }
};

}  // namespace hlbm::physics
