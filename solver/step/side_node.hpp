// A node that faces a side of the box, as the physics sees it. common/physics/boundaries/place.hpp,
// side.hpp and corner.hpp say what each member means.
#pragma once

#include <type_traits>

#include "common/physics/boundaries/side.hpp"
#include "solver/boundary/ledger.hpp"

namespace hlbm {

/// What the nodes of a side share.
template <class T>
struct Edge {
  const Model& m;
  const Surroundings& surroundings;
  Side side;
  int kept;  ///< the values of the memory for each node
  const T* memory;
  T* next_memory;
  Ledger* ledger = nullptr;
};

template <class C, class Rules>
struct SideNode : physics::CellOf<typename C::Lattice, typename C::Scalar> {
  using T = typename C::Scalar;
  using Offset = physics::Offset;
  using Direction = physics::Vector<double, C::dimensions>;

  const Edge<T>& edge;
  const physics::Condition& condition;  ///< of its part
  C node;
  Offset index;  ///< in the grid
  bool own;      ///< of the threads that reach this node, this one keeps its account and memory
  bool divided;  ///< the side has several parts
  const Model& m = edge.m;
  const SideCondition& side = edge.surroundings.side(edge.side);
  physics::BoundaryTraits traits = physics::traits_of<Rules>(condition.type);
  int axis = axis_of(edge.side);
  int sign = is_upper(edge.side) ? 1 : -1;

  auto with_rule(auto visit) const { return physics::with_rule<Rules>(condition.type, visit); }
  Offset outward() const { return physics::along(axis, sign); }
  C cell(int depth = 0) const { return node.moved(-depth * outward()); }
  SideNode beside(Offset d) const {
    return {{}, edge, condition, node.moved(d), index + d, false, divided};
  }
  /// The nearest node of the side, for one that lies beyond another side.
  SideNode within() const {
    const Surroundings& box = edge.surroundings;
    return beside(Offset::of([&](int a) {
      if (a == axis || a >= C::dimensions || !box.bounded()[a]) return 0;
      return nearest(index[a], box.extent()[a], false) - index[a];
    }));
  }
  /// This node, as if it belonged to the part of the node at d.
  SideNode in_part_at(Offset d) const {
    return {{}, edge, divided ? side.part_at(number(d)) : condition, node, index, false, divided};
  }
  bool on_side(Offset d) const { return edge.surroundings.reaches(index + d); }

  const physics::Prescribed& given() const { return side.nodes[number()]; }
  Direction normal() const {
    return Direction::of([this](int a) { return a == axis ? sign : 0.0; });
  }
  auto inside(int depth) const { return flow_at(m, cell(depth)); }
  T temperature() const { return m.thermal() ? node.get(physics::Field::theta) : T{m.theta}; }
  double acceleration(const Direction& d) const {
    return m.forced ? dot(d, edge.surroundings.acceleration({index[0], index[1], index[2]})) : 0;
  }
  const T* memory() const { return edge.memory + edge.kept * number(); }
  T* next_memory() const { return edge.next_memory + edge.kept * number(); }

  void along_surface(int depth, auto visit) const {
    for_each_tangent(*this, [&](int t) {
      auto gas = [&](int n) { return flow_at(m, cell(depth), physics::along(t, n)).gas(); };
      visit(Direction::of([t](int a) { return a == t ? 1.0 : 0.0; }), gas);
    });
  }

  T arriving_mass() const {
    T mass = physics::absent<T>();
    for_each_link(*this, [&](Offset c, double, Offset, Offset) { mass += population(node, -c); });
    return mass;
  }

  /// Enters what the gas gains in this step. An `end` enters it beyond an end of the side.
  void record(const physics::Conserved<typename C::Lattice, T>& gain, T heat,
              Offset end = {}) const {
    if constexpr (std::is_same_v<T, double>) {
      if (!own || edge.ledger == nullptr) return;
      Crossing crossing{gain.mass, {}, gain.energy, heat};
      for (int a = 0; a < C::dimensions; ++a) crossing.momentum[a] = gain.momentum[a];
      edge.ledger->enter(edge.side, index + end, crossing);
    }
  }

 private:
  /// Among the nodes of the side, that which stands for the one at d.
  int number(Offset d = {}) const { return side.number_of<C::dimensions>(axis, index + d); }
};

/// The node of this cell and index, in its own part.
template <class Rules, class C>
SideNode<C, Rules> node_of(const Edge<typename C::Scalar>& edge, C cell, physics::Offset index,
                           bool own) {
  const SideCondition& side = edge.surroundings.side(edge.side);
  const bool divided = side.parts.size() > 1;
  return {{},
          edge,
          side.part_at(divided ? side.number_of<C::dimensions>(axis_of(edge.side), index) : 0),
          cell,
          index,
          own,
          divided};
}

/// A node that faces two or three sides.
template <class C, class Rules>
struct CornerNode : physics::CellOf<typename C::Lattice, typename C::Scalar> {
  const Model& m;
  std::array<const Edge<typename C::Scalar>*, 3> edges;  ///< by their axes; null for none
  physics::Offset outward;
  C node;
  physics::Offset index;
  bool own;

  C cell() const { return node; }

  void for_each_side(auto visit) const {
    for (const auto* edge : edges) {
      if (edge != nullptr) visit(node_of<Rules>(*edge, node, index, own));
    }
  }

  bool on_edge(physics::Offset d) const {
    return edges[outward[0] != 0 ? 0 : 1]->surroundings.reaches(index + d);
  }
};

}  // namespace hlbm
