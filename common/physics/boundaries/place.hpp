// What the rules of a boundary see: one place on a surface, and the gas along its normal.
//
// A rule knows no grid. A flat side hands it the values of its nodes, and a curved surface would
// hand it interpolated ones. A place `at` has
//     at.m, at.condition    the model, and the Condition of the surface
//     at.given()            what the surface prescribes there
//     at.normal()           the unit vector that points out of the gas
//     at.inside(depth)      the Point that lies depth + ½ cells inside; −1 is the first ghost
//     at.temperature()      θ of inside(0) alone
//     at.along_surface(depth, f)
//                           calls f(tangent, gas) for each tangent; gas(n) lies n cells along it
//     at.arriving_mass()    the mass that streams towards the surface in this step
//     at.acceleration(d)    that of the body force, along a direction
//     at.memory()           what the rule's `remember` left in the step before; zeros at first
#pragma once

#include "common/physics/gas.hpp"

namespace hlbm::physics {

/// What a boundary declares of itself.
struct BoundaryTraits {
  /// No gas passes it. Its rule `link` then gives the populations that come back, and what is
  /// convected is mirrored. An open one lets in the populations of its ghost.
  bool closed = false;
  /// Its ghost's populations keep no more of the node's than its stress. That stops a ghost which
  /// is held against its node from feeding the lattice's own modes.
  bool regularises = false;
  bool follows = false;   ///< within a step, its ghost changes as the gas inside does
  bool filtered = false;  ///< the filter acts on the nodes beside it
  /// The numbers and the vectors that its rule `remember` keeps at each place.
  int memory = 0, vectors = 0;
  bool mirrors = false;  ///< it is a plane of symmetry, and so yields to a side that it meets

  constexpr int values_kept(int dimensions) const { return memory + vectors * dimensions; }
};

/// What holds on the whole of a surface.
struct Condition {
  BoundaryType type = BoundaryType::periodic;
  bool gives_density = false, gives_pressure = false, gives_temperature = false;
  bool slides = false;
  /// How soon an open end's pressure settles, and its mean velocity, for each cell that sound goes.
  double relaxation = 0, averaging = 0;
};

/// What a surface prescribes at one place.
struct Prescribed {
  Vector<double, LargestLattice::dimensions> velocity{};
  Vector<double, LargestLattice::dimensions> sliding{};  ///< a wall's, half a step later
  double rho = 0, pressure = 0, theta = 0;
};

/// A path of streaming that crosses a closed surface into the gas.
template <class Place>
struct Link {
  Offset c;                         ///< the velocity of the population that enters
  double weight;                    ///< its w_i
  typename Place::Scalar reversed;  ///< the population that left along the same path
  typename Place::Scalar mirrored;  ///< the one that a mirror would send along it
  Place from, to;                   ///< the places that are nearest to its two ends
};

/// The density at θ of a gas that the force holds at rest against `inner`, `cells` further out:
///     p/p_inner = (1 + h)/(1 − h),    h = cells a_n/(cs² (θ_inner + θ))
template <class Place, class L, class T>
T balanced_density(const Place& at, const Point<L, T>& inner, T theta, int cells) {
  T rho = inner.rho * (inner.theta / theta);
  if (!at.m.forced) return rho;
  T h = (cells * at.acceleration(at.normal()) / cs2) / (inner.theta + theta);
  return rho * (1.0 + h) / (1.0 - h);
}

}  // namespace hlbm::physics
