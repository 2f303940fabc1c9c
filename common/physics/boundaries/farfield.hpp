// A given gas far away, whichever way it crosses the surface.
//
// Where it flows in, it is the ghost, with the sound that leaves. Elsewhere the boundary is an
// outflow that holds its pressure, lets it in where the flow turns back, and passes on its changes
// as sound.
#pragma once

#include "common/physics/boundaries/open_end.hpp"

namespace hlbm::physics {

struct Farfield {
  /// It also remembers the sound that the given gas would send in.
  static constexpr BoundaryTraits traits = open_traits(2);

  template <class Place>
  static auto ghost(const Place& at, int depth) {
    OpenEnd<Place> end{at};
    auto given = given_gas(at);
    if (enters(at))
      return end.ghost(given, end.sound_wave(end.sound_of(end.remembered() - given, 1), 1), 1);
    const auto* before = at.memory() + OpenEnd<Place>::memory;
    return end.own_ghost(
        depth,
        end.sound_wave((given.p - before[0]) - end.impedance * (end.normal_part(given) - before[1]),
                       -1));
  }

  template <class Place, class T>
  static void remember(const Place& at, T* kept) {
    OpenEnd<Place> end{at};
    auto given = given_gas(at);
    end.remember(kept, end.trust(), end.holding(given.p) + end.admitting(given));
    kept[OpenEnd<Place>::memory] = given.p;
    kept[OpenEnd<Place>::memory + 1] = end.normal_part(given);
  }

  template <class Place>
  static bool enters(const Place& at) {
    // A stream along the surface may point inward by round-off.
    return dot(at.normal(), at.given().velocity) < -1e-6 * at.m.sound_speed;
  }

 private:
  template <class Place>
  static auto given_gas(const Place& at) {
    const Prescribed& given = at.given();
    return point_of<typename Place::Lattice, typename Place::Scalar>(given.rho, given.velocity,
                                                                     given.theta)
        .gas();
  }
};

}  // namespace hlbm::physics
