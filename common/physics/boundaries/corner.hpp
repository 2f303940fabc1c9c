// The links that cross two or three sides at once, along an edge of the box or at a corner.
//
// A `corner` is a node that faces those sides. It has
//     corner.cell(), corner.m
//     corner.outward           the sum of their normals
//     corner.for_each_side(f)  calls f(at) with the node as it faces each of them
//     corner.on_edge(d)        whether the node at d along the edge is in the box
#pragma once

#include "common/physics/boundaries/side.hpp"

namespace hlbm::physics {

/// Calls f(across, from, to) for each way in which the lattice can move along the edge as it
/// crosses all the sides. `from` and `to` are as in for_each_link.
template <class Corner, class F>
void for_each_way(const Corner& corner, F f) {
  for (const Moment n : Corner::Lattice::moments) {
    const Offset c = n.velocity();
    if (dot(c, corner.outward) != dot(corner.outward, corner.outward)) continue;
    const Offset across = c - corner.outward;
    const Offset to = Offset::of([=](int a) { return across[a] < 0 ? -1 : 0; });
    f(across, to - across, to);
  }
}

/// A population that runs into closed sides comes straight back from them. Along their edge it does
/// as their rules say.
template <class Corner>
auto cornered(const Corner& corner, Offset across, Offset from, Offset to) {
  using T = typename Corner::Scalar;
  T reversed = population(corner.cell(), corner.outward - across, to);
  if (dot(across, across) == 0) return reversed;
  T mirrored = population(corner.cell(), corner.outward + across, from);
  const double weight = weight_of<typename Corner::Lattice>(corner.outward + across);
  T sum{};
  int rules = 0;
  corner.for_each_side([&](const auto& at) {
    for (const Offset end : {from, to}) {
      const auto part = at.in_part_at(end);
      if (part.traits.mirrors || !part.traits.closed) continue;
      sum += returned(part, {across - at.outward(), weight, reversed, mirrored, part.beside(from),
                             part.beside(to)});
      ++rules;
    }
  });
  return rules == 0 ? mirrored : (1.0 / rules) * sum;
}

/// Each side records the momentum along its normal, and an equal share of that along the edge.
template <class Corner>
void record_corner(const Corner& corner) {
  using T = typename Corner::Scalar;
  Conserved<typename Corner::Lattice, T> gain;
  for_each_way(corner, [&](Offset across, Offset from, Offset to) {
    if (corner.on_edge(from) && corner.on_edge(to))
      gain = gain + link_gain(corner.cell().moved(to), across - corner.outward);
  });
  corner.for_each_side([&]<class N>(const N& at) {
    auto part = gain;
    if (at.m.thermal())
      part.energy = at.m.gamma / per_heat_capacity(at.m) * at.temperature() * gain.mass;
    for_each_axis<N>([&](int a) {
      if (a != at.axis) part.momentum[a] = (corner.outward[a] == 0 ? 0.5 : 0) * gain.momentum[a];
    });
    at.record(part, T{}, corner.outward - at.outward());
    gain.mass = T{};
  });
}

/// Where closed sides meet, sets the populations that enter across all of them. Others pass from
/// one ghost to another across the corner. The flux form counts those in the flux through each
/// side, which they bring to zero.
template <class Corner>
void join_sides(const Corner& corner) {
  for_each_way(corner, [&](Offset across, Offset from, Offset to) {
    bool closed = true;
    corner.for_each_side([&](const auto& at) {
      closed = closed && (at.in_part_at(from).traits.closed || at.in_part_at(to).traits.closed);
    });
    if (!closed) return;
    auto back = cornered(corner, across, from, to);
    for (int axes = 1; axes < 1 << Corner::dimensions; ++axes) {
      const Offset beyond = Offset::of([&](int a) { return (axes >> a & 1) * corner.outward[a]; });
      if (dot(beyond, beyond) == 0) continue;
      set_population(corner.cell().moved(beyond + from), corner.outward - 2 * beyond + across,
                     back);
    }
  });
  if (!corner.m.in_flux_form()) record_corner(corner);
}

}  // namespace hlbm::physics
