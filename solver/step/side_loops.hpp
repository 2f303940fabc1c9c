// The loops that run a pass's rules along a side and at a corner. They are all that the rim needs
// to know of a pass and of a lattice.
#pragma once

#include <array>
#include <type_traits>

#include "common/physics/passes/step.hpp"
#include "solver/step/patch.hpp"
#include "solver/step/side_node.hpp"

namespace hlbm {

/// Those of one pass, for each function that it has; see passes/step.hpp.
template <class T>
struct SideLoops {
  using Along = void (*)(const Edge<T>& edge, const Patch<T>& patch, const Box& nodes, int depth);
  using Edges = std::array<const Edge<T>*, 3>;
  using AtCorners = void (*)(const Model& m, const Edges& edges, physics::Offset outward,
                             const Patch<T>& patch, const Box& nodes);

  Along at_node = nullptr, at_ghost = nullptr, at_links = nullptr;
  AtCorners at_corner = nullptr;
};

namespace side_loops {

/// The loops take copies, which no store to the grid can change.
template <class L, class Rules, class Visit, class T>
void along_any_side(Edge<T> edge, Patch<T> patch, Box nodes, int depth) {
  nodes.for_each([&](physics::Offset index) {
    Visit{}(node_of<Rules>(edge, patch.template cell<L>(index), index, patch.own.holds(index)),
            depth);
  });
}

/// With all that it calls inlined, a loop has as constants what is `known` of its side.
template <class L, class Visit, Side... known>
[[gnu::flatten, gnu::noinline]] void along_open_side(Edge<double> edge, const Patch<double>& patch,
                                                     Box nodes, int depth) {
  ((edge.side = known), ...);
  if (L::dimensions == 2) nodes[2] = {};
  along_any_side<L, physics::BoundaryRules, Visit>(edge, patch, nodes, depth);
}

/// In a volume, this one knows the axis of that side alone.
template <class L, class Visit, Side known>
[[gnu::flatten, gnu::noinline]] void along_wall(Edge<double> edge, Patch<double> patch, Box nodes,
                                                int depth) {
  using Node = SideNode<PatchCell<L, double>, physics::WallRules>;
  edge.side = L::dimensions == 2 ? known : side_of(axis_of(known), is_upper(edge.side));
  const physics::Condition part = edge.surroundings.side(edge.side).parts.front();
  if (L::dimensions == 2) nodes[2] = {};
  nodes.for_each([&](physics::Offset index) {
    Visit{}(Node{{}, edge, part, patch.cell<L>(index), index, patch.own.holds(index), false},
            depth);
  });
}

/// Each copy of a loop lengthens the build. An open side gains from its own only where its
/// direction picks the populations, and a volume cannot afford that.
template <class L, class Rules, class P, template <class> class Hook, class T>
void along(const Edge<T>& edge, const Patch<T>& patch, const Box& nodes, int depth) {
  using Visit = Hook<P>;
  if constexpr (L::dimensions > 1 && std::is_same_v<T, double> &&
                std::is_same_v<Rules, physics::BoundaryRules>) {
    const auto& parts = edge.surroundings.side(edge.side).parts;
    const bool is_wall =
        parts.size() == 1 && static_cast<int>(parts.front().type) <= physics::WallRules::size;
    physics::unrolled<2 * L::dimensions>([&]<int n>() {
      constexpr Side side = all_sides[n];
      constexpr Side known = L::dimensions == 2 ? side : side_of(axis_of(side), false);
      if (edge.side != side) return;
      if (is_wall) {
        along_wall<L, Visit, known>(edge, patch, nodes, depth);
      } else if constexpr (L::dimensions == 2 && !std::is_base_of_v<physics::FlowPass, P>) {
        along_open_side<L, Visit, known>(edge, patch, nodes, depth);
      } else {
        along_open_side<L, Visit>(edge, patch, nodes, depth);
      }
    });
  } else {
    along_any_side<L, Rules, Visit>(edge, patch, nodes, depth);
  }
}

template <class L, class Rules, class P, class T>
void at_corners(const Model& m, const typename SideLoops<T>::Edges& edges, physics::Offset outward,
                const Patch<T>& patch, const Box& nodes) {
  nodes.for_each([&](physics::Offset index) {
    P::at_corner(CornerNode<PatchCell<L, T>, Rules>{
        {}, m, edges, outward, patch.template cell<L>(index), index, patch.own.holds(index)});
  });
}

template <class P>
struct AtNode {
  void operator()(const auto& at, int /*depth*/) const { P::at_node(at); }
};
template <class P>
struct AtGhost {
  void operator()(const auto& at, int depth) const { P::at_ghost(at, depth); }
};
template <class P>
struct AtLinks {
  void operator()(const auto& at, int /*depth*/) const { P::at_links(at); }
};

}  // namespace side_loops

template <class T, class Rules>
SideLoops<T> side_loops_of(Lattice lattice, int pass) {
  using namespace side_loops;
  return physics::with_pass(lattice, pass, []<class L, class P>(L, P) {
    using Node = SideNode<PatchCell<L, T>, Rules>;
    SideLoops<T> loops;
    if constexpr (requires(Node at) { P::at_node(at); })
      loops.at_node = along<L, Rules, P, AtNode, T>;
    if constexpr (requires(Node at) { P::at_ghost(at, 0); })
      loops.at_ghost = along<L, Rules, P, AtGhost, T>;
    if constexpr (requires(Node at) { P::at_links(at); })
      loops.at_links = along<L, Rules, P, AtLinks, T>;
    if constexpr (L::dimensions > 1 && requires(Node at) { P::at_corner(at); })
      loops.at_corner = at_corners<L, Rules, P, T>;
    return loops;
  });
}

extern template SideLoops<double> side_loops_of<double, physics::BoundaryRules>(Lattice, int);

}  // namespace hlbm
