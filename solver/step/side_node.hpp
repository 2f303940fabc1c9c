// A node that faces a side of the box, as the physics sees it. common/physics/boundaries/place.hpp
// and side.hpp say what each member means.
#pragma once

#include <type_traits>

#include "common/physics/boundaries/side.hpp"
#include "solver/boundary/ledger.hpp"

namespace hlbm {

/// What the nodes of one part of a side share.
template <class T>
struct Edge {
  const Model& m;
  const Surroundings& surroundings;
  Side side;
  const physics::Condition& condition;
  physics::BoundaryTraits traits;
  int kept;  ///< the values of the memory for each node
  const T* memory;
  T* next_memory;
  Ledger* ledger = nullptr;
};

template <class C, class Rules, int normal_axis>
struct SideNode : physics::CellOf<typename C::Lattice, typename C::Scalar> {
  using T = typename C::Scalar;
  using Offset = physics::Offset;
  using Direction = physics::Vector<double, C::dimensions>;
  static constexpr int axis = normal_axis;
  static constexpr int tangent = 1 - axis;

  const Edge<T>& edge;
  C node;
  Offset index;  ///< in the grid
  bool own;      ///< of the threads that reach this node, this one keeps its account and memory
  const Edge<T>* before = nullptr;  ///< if the node before it belongs to another part
  bool meets_part = before != nullptr;
  const Model& m = edge.m;
  const SideCondition& side = edge.surroundings.side(edge.side);
  const physics::Condition& condition = edge.condition;
  const physics::BoundaryTraits& traits = edge.traits;
  int sign = is_upper(edge.side) ? 1 : -1;

  auto with_rule(auto visit) const { return physics::with_rule<Rules>(condition.type, visit); }
  Offset outward() const { return physics::along(axis, sign); }
  C cell(int depth = 0) const { return node.moved(-depth * outward()); }
  SideNode beside(Offset d) const { return {{}, edge, node.moved(d), index + d, false}; }
  SideNode in_part_before() const { return {{}, *before, node, index, false}; }
  bool on_side(Offset d) const { return side.wraps || index[tangent] + d[tangent] >= 0; }

  const physics::Prescribed& given() const { return side.at(index[tangent]); }
  Direction normal() const {
    return Direction::of([this](int a) { return a == axis ? sign : 0.0; });
  }
  auto inside(int depth) const { return flow_at(m, cell(depth)); }
  T temperature() const { return m.thermal() ? node.get(physics::Field::theta) : T{m.theta}; }
  double acceleration(const Direction& d) const {
    return m.forced ? dot(d, edge.surroundings.acceleration(index[0], index[1])) : 0;
  }
  const T* memory() const { return edge.memory + edge.kept * side.place_of(index[tangent]); }
  T* next_memory() const { return edge.next_memory + edge.kept * index[tangent]; }

  void along_surface(int depth, auto visit) const {
    physics::for_each_axis<C>([&](int t) {
      if (t == axis) return;
      auto gas = [&](int n) { return flow_at(m, cell(depth), physics::along(t, n)).gas(); };
      visit(Direction::of([t](int a) { return a == t ? 1.0 : 0.0; }), gas);
    });
  }

  T arriving_mass() const {
    T mass = physics::absent<T>();
    for_each_link(*this,
                  [&]<physics::Moment>(Offset c, Offset, Offset) { mass += population(node, -c); });
    return mass;
  }

  /// Enters what the gas gains in this step. `corner` (±1) enters it beyond the end of the side.
  void record(const physics::Conserved<typename C::Lattice, T>& gain, T heat,
              int corner = 0) const {
    if constexpr (std::is_same_v<T, double>) {
      if (!own || edge.ledger == nullptr) return;
      Crossing crossing{gain.mass, {}, gain.energy, heat};
      for (int a = 0; a < C::dimensions; ++a) crossing.momentum[a] = gain.momentum[a];
      edge.ledger->enter(edge.side, index[tangent] + corner, crossing);
    }
  }
};

}  // namespace hlbm
