// An open end that lets waves leave.
//
// Of the waves that cross a subsonic outflow, only w = p − ρc u_n enters. A ghost that took w from
// the node beside it would hand each small error back to that node, and those errors add up to a
// reflection of a third. So each ghost remembers its own w from step to step, and takes only the
// other waves from inside.
#pragma once

#include "common/physics/boundaries/place.hpp"

namespace hlbm::physics {

struct Outflow {
  /// What a ghost remembers: a gas that has its w, and how far to trust that, from 0 to 1.
  enum Kept { pressure, normal_velocity, trust, kept_count };
  static constexpr BoundaryTraits traits{.follows = true, .filtered = true, .memory = kept_count};

  template <class Place>
  static auto ghost(const Place& at, int depth) {
    using T = typename Place::Scalar;
    const T* kept = at.memory();
    Inside<Place> in(at, depth);
    T entering =
        (kept[pressure] - in.at_rest.p) - in.impedance * (kept[normal_velocity] - in.normal);
    T leaving = in.slope.p + in.impedance * in.normal_slope;
    T rise = 0.5 * (leaving + entering);
    T speedup = 0.5 * (leaving - entering) / in.impedance;
    auto shear = in.slope.u - in.normal_slope * at.normal();
    decltype(in.last) change{rise / (in.sound * in.sound), speedup * at.normal(), rise};
    change.u = change.u + by_sign(-in.normal, T{}, Math<T>::constant(1)) * shear;
    // The bound keeps the ghost a gas when a shock arrives.
    T largest = Math<T>::constant(0.1);
    T size = maximum(magnitude(rise) / in.last.p, magnitude(speedup) / in.sound);
    auto gas = in.copy + ((depth + 1.0) * kept[trust] * largest / maximum(size, largest)) * change;
    T theta = at.m.thermal() ? gas.p / (cs2 * gas.rho) : Math<T>::constant(at.m.theta);
    return Point<typename Place::Lattice, T>{gas.rho, gas.u, theta};
  }

  /// With s along the surface, and L across the box,
  ///     ∂w/∂t = −u_s ∂w/∂s − Ma ρc² ∂u_s/∂s − relaxation (1 − Ma²) c (p − p_given)/L
  /// The first two terms are the change within a vortex that is carried out. Where gas flows back
  /// in, the second would feed that, and is left out.
  template <class Place, class T>
  static void remember(const Place& at, T* kept) {
    Inside<Place> in(at, 0);
    auto ghost = at.inside(-1).gas();
    auto square = [&](T dp, T du) { return dp * dp + in.impedance * in.impedance * du * du; };
    auto falling = [](T x, double from, double to) {
      return between(0, (to - x) * (1 / (to - from)), 1);
    };
    T change{};
    T steepest = magnitude(in.slope.p);
    T sideways = square(1e-10 * in.last.p, T{});  // Slopes of round-off tell no direction.
    at.along_surface([&](const auto& tangent, const auto& d) {
      change -= dot(in.last.u, tangent) * (d.p - in.impedance * dot(d.u, at.normal())) +
                maximum(in.normal, T{}) * in.impedance * dot(d.u, tangent);
      steepest = maximum(steepest, magnitude(d.p));
      sideways += square(d.p, dot(d.u, tangent));
    });
    // A plain copy is right in a supersonic flow, and the safer choice at a shock.
    T mach = in.normal / in.sound;
    kept[trust] = falling(magnitude(mach), 0.95, 1) * falling(steepest / in.last.p, 0.01, 0.02);
    if (at.condition.gives_pressure) {
      T rate = at.condition.relaxation * (1.0 - mach * mach) * in.sound;
      change += minimum(rate, Math<T>::constant(0.5)) *
                (at.given().pressure - 0.5 * (in.last.p + ghost.p));
    } else {
      // It is also right for a wave that runs along the surface.
      T grazing = sideways / (sideways + square(in.slope.p, in.normal_slope));
      kept[trust] = kept[trust] * (1.0 - grazing * grazing);
    }
    kept[pressure] = ghost.p + change;
    kept[normal_velocity] = dot(ghost.u, at.normal());
  }

 private:
  template <class Place>
  struct Inside {
    using T = typename Place::Scalar;

    Inside(const Place& at, int depth) {
      auto flow = at.inside(0);
      last = flow.gas();
      flow.rho = balanced_density(at, flow, flow.theta, depth + 1);
      copy = flow.gas();
      at_rest = last + 1.0 / (depth + 1) * (copy - last);
      slope = (last - at.inside(1).gas()) - (at_rest - last);
      normal = dot(last.u, at.normal());
      normal_slope = dot(slope.u, at.normal());
      sound = sound_speed(at.m, flow.theta);
      impedance = last.rho * sound;
    }

    Primitive<typename Place::Lattice, T> last,  ///< the gas nearest to the surface
        copy,     ///< that gas, carried on to the ghost with no slope but the hydrostatic one
        at_rest,  ///< likewise, one cell on
        slope;    ///< outward, less the hydrostatic one
    T normal, normal_slope, sound, impedance;
  };
};

}  // namespace hlbm::physics
