// What a node holds: its state, and the fields that the passes of one step hand to each other.
#pragma once

#include <array>

#include "common/physics/lattice.hpp"

namespace hlbm {

/// A variable of the state: a moment of the populations g by its place in the lattice's table, or
/// the energy variable q divided by c_v.
enum class Component { q = std::size(physics::LargestLattice::moments) };
inline constexpr int max_components = static_cast<int>(Component::q) + 1;

namespace physics {

/// The most components that a state has in so many dimensions.
constexpr int most_components(int dimensions) { return Moment::stride(dimensions) + 1; }
/// The place of a component among those.
template <class L>
constexpr int number_of(Component c) {
  return c == Component::q ? Moment::stride(L::dimensions) : static_cast<int>(c);
}

/// A field has a name and, if it is not a scalar, several parts.
struct Field {
  // clang-format off
  enum Name {
    rho, velocity, theta,       // at time n
    q,                          // the energy variable
    missing_flux, mixed_flux,   // what E1 differentiates
    heating,                    // the viscous terms of R/c_v
    q1, theta1, q2, theta2, q3, theta3,  // after each stage of Runge and Kutta
    face_q,                     // q on each face, for MUSCL
    stress_excess,              // a^PR − a^FD, for `long_sigma`
    population,                 // after collision
    fallback,                   // α
    face_theta, face_pressure,  // on each face, in the flux form
    face_gas,                   // on each face, for the fallback
    flux,                       // of mass, momentum and energy, through each upper face
    acceleration,               // of the body force
    transport,                  // μ and λ over their values in the mean flow
    mass_source, heat_source,   // in this step
    layer_rate, layer_pressure, // of the absorbing layers
    layer_spread,               // their viscosity for vortices, over the outward velocity
    spreading_stress,           // that viscosity times the vorticity
    smooth_filter, filter,      // ε before and after the fallback has taken its share
    unfiltered, filter_input,   // the state, and what each axis filters
    filter_third,               // a step on the way to that, in three dimensions
    names
  };
  // clang-format on

  constexpr Field(Name of, int number = 0) : name(of), part(number) {}

  Name name;
  int part;

  static constexpr int parts(Name of, int dimensions) {
    const int faces = 2 * dimensions;
    const int conserved = dimensions + 2;
    switch (of) {
      case velocity:
      case missing_flux:
      case layer_rate:
      case layer_spread:
      case acceleration: return dimensions;
      case stress_excess: return dimensions * (dimensions + 1) / 2;
      case spreading_stress: return dimensions == 3 ? 3 : 1;
      case face_q:
      case face_theta:
      case face_pressure: return faces;
      case population: return Moment::stride(dimensions);
      case face_gas: return faces * conserved;
      case flux: return dimensions * conserved;
      case unfiltered: return most_components(dimensions);
      case filter_input: return dimensions * most_components(dimensions);
      case filter_third: return dimensions == 3 ? dimensions * most_components(dimensions) : 0;
      case mixed_flux: return dimensions == 3 ? 1 : 0;
      default: return 1;
    }
  }
};

constexpr Field velocity(int axis) { return {Field::velocity, axis}; }
/// The number of a node's lower or upper face along an axis.
constexpr int face(int axis, bool upper) { return 2 * axis + (upper ? 1 : 0); }

template <int dimensions>
inline constexpr auto first_slots = [] {
  std::array<int, Field::names + 1> first{};
  for (int n = 0; n < Field::names; ++n) {
    first[n + 1] = first[n] + Field::parts(static_cast<Field::Name>(n), dimensions);
  }
  return first;
}();

/// Each part of each field is assigned a slot of storage of its own.
template <class L>
constexpr int slot_of(Field f) {
  return first_slots<L::dimensions>[f.name] + f.part;
}
constexpr int slot_in(const Model& m, Field f) {
  return Lattices::choose(m.lattice, [f]<class L>(L) { return slot_of<L>(f); });
}
inline constexpr int slot_count = slot_of<LargestLattice>(Field::names);

template <class L, Moment n>
inline constexpr auto component = static_cast<Component>(place_of<L>(n));

constexpr bool is_stored(const Model& m, Moment n) {
  return n.order() <= 2 || m.stores_all_moments;
}

/// The moments of the second order follow those of the mass and the momentum.
template <class L, Moment n>
inline constexpr Field stress_excess{Field::stress_excess, place_of<L>(n) - 1 - L::dimensions};

/// Calls f<n>() for each moment that the state holds.
template <class L, class F>
constexpr void for_each_stored(const Model& m, F f) {
  for_each_moment<L>([&]<Moment n>() {
    if (is_stored(m, n)) f.template operator()<n>();
  });
}

/// How many moments the state holds: the first so many of the lattice's table. It takes the table
/// from the model, so that a FlowPass can ask.
template <class L>
constexpr int stored_count(const Model& m) {
  constexpr int low = (L::dimensions + 1) * (L::dimensions + 2) / 2;
  constexpr int all = std::size(L::moments);
  constexpr int fewer = std::size(D3Q19::moments);
  return !m.stores_all_moments                               ? low
         : L::dimensions == 3 && m.lattice == Lattice::d3q19 ? fewer
                                                             : all;
}

/// Calls f(component) for each variable of the state.
template <class L, class F>
constexpr void for_each_component(const Model& m, F f) {
  const int moments = stored_count<L>(m);
  for (int n = 0; n < moments + (m.thermal() ? 1 : 0); ++n)
    f(n < moments ? static_cast<Component>(n) : Component::q);
}

/// The place of a component among those that the state holds.
template <class L>
constexpr int plane_of(const Model& m, Component c) {
  return c == Component::q ? stored_count<L>(m) : static_cast<int>(c);
}

/// Whether a component changes its sign in a mirror across an axis.
constexpr bool is_odd(const Model& m, Component c, int axis) {
  return c != Component::q && Lattices::choose(m.lattice, [=]<class L>(L) {
           return L::moments[static_cast<int>(c)].order(axis) == 1;
         });
}

}  // namespace physics
}  // namespace hlbm
