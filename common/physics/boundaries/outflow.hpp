// An open end that lets the gas leave as it is, and may hold a pressure.
#pragma once

#include "common/physics/boundaries/open_end.hpp"

namespace hlbm::physics {

struct Outflow : OpenRule {
  template <class Place, class T>
  static void remember(const Place& at, T* kept) {
    OpenEnd<Place> end{at};
    if (at.condition.gives_pressure) {
      return end.remember(kept, end.trust(), end.holding(Math<T>::constant(at.given().pressure)));
    }
    // A plain copy of the last node is right for a wave that runs along the surface.
    auto square = [&](const auto& d, const auto& direction) {
      T du = end.impedance * dot(d.u, direction);
      return d.p * d.p + du * du;
    };
    T sideways = 1e-20 * end.last.p * end.last.p;  // Slopes of round-off tell no direction.
    at.along_surface(
        0, [&](const auto& tangent, auto gas) { sideways += square(centered(gas), tangent); });
    T grazing = sideways / (sideways + square(end.slope(), at.normal()));
    end.remember(kept, end.trust() * (1.0 - grazing * grazing), {});
  }
};

}  // namespace hlbm::physics
