// A filter of the whole state after the step, one axis at a time:
//     state ← (1 + L_x)(1 + L_y)(1 + L_z) state,    L = −δ ε δ³/16
// It is a difference of fluxes, so it conserves. Where ε varies the factors do not commute, and
// the mean of all their orders keeps a flow's symmetry. The paper has no filter, and the rule for ε
// is this project's own; see docs/shocks.md.
#pragma once

#include "common/physics/passes/fallback.hpp"

namespace hlbm::physics {

/// Where this is not positive, an adaptive filter is zero. Ma⁴ − 2.2 c² has the sign of its share,
/// with a margin, and takes no root.
template <class L, class T>
T filter_demand(const Model& m, const Point<L, T>& flow) {
  T speed_squared = dot(flow.u, flow.u);
  T c2 = (m.gamma * cs2) * flow.theta;
  return speed_squared * speed_squared - 2.2 * c2 * c2 * c2;
}

/// ε in a smooth flow. An adaptive filter is the share (Ma² − 1.5 c)/7.5 of the full one, which
/// bounds from above what the clean preset needs. That scheme is stable up to Ma² ≈ 2c, where c is
/// in lattice units, and beyond it needs an ε of at most 0.21 Ma².
template <class L, class T>
T filter_strength(const Model& m, const Point<L, T>& flow) {
  if (!m.adaptive_filter) return Math<T>::constant(m.filter);
  if (Math<T>::surely_zero(maximum(filter_demand(m, flow), T{}))) return T{};
  T sound = sound_speed(m, flow.theta);
  T mach_squared = dot(flow.u, flow.u) / (sound * sound);
  return m.filter * between(0, (1 / 7.5) * (mach_squared - 1.5 * sound), 1);
}

/// A field that holds the state, or one state for each axis.
template <class L>
constexpr Field state_field(Field::Name name, Component c, int axis = 0) {
  return {name, axis * most_components(L::dimensions) + number_of<L>(c)};
}

/// A ghost's state in such a field is the mirror image, but an open side keeps
/// the direction of the flow.
template <class N>
void mirror_state(const N& at, int depth, Field::Name name, int axis = 0) {
  using L = typename N::Lattice;
  for_each_component<L>(at.m, [&](Component c) {
    const Field field = state_field<L>(name, c, axis);
    auto image = at.cell(depth).get(field);
    at.cell(-1 - depth).set(field, at.traits.closed && is_odd(at.m, c, at.axis) ? -image : image);
  });
}

/// ε/16 on the cell's lower and upper face along an axis. A face has the smaller ε of its nodes.
template <Cell C>
auto filter_on_faces(const C& cell, int a) {
  auto strength = line(cell, Field::filter, a);
  return std::array{(1.0 / 16) * minimum(strength(-1), strength(0)),
                    (1.0 / 16) * minimum(strength(0), strength(1))};
}

/// L f along a line.
template <class Line, class T>
T filtered(Line f, const std::array<T, 2>& on_faces) {
  auto third_difference = [&](int n) { return (f(n + 2) - f(n - 1)) - 3.0 * (f(n + 1) - f(n)); };
  return on_faces[0] * third_difference(-1) - on_faces[1] * third_difference(0);
}

/// The filter's passes read no field of the others.
struct FilterPass : FlowPass {
  static bool runs(const Model& m) { return m.filter != 0; }
};

/// Publishes the state, its ε in a smooth flow, and what the fallback's sensor reads.
struct PublishUnfiltered : FilterPass {
  template <Cell C>
  static void apply(const Model& m, C& cell) {
    using L = typename C::Lattice;
    const bool follows_flow = m.adaptive_filter || m.shock_fallback;
    auto flow = follows_flow ? flow_from_state(m, cell) : Point<L, typename C::Scalar>{};
    for_each_component<L>(
        m, [&](Component c) { cell.set(state_field<L>(Field::unfiltered, c), cell.get(c)); });
    cell.set(Field::smooth_filter, filter_strength(m, flow));
    if (m.shock_fallback) publish_point(m, cell, flow);
  }
  static void at_ghost(const auto& at, int depth) {
    mirror_state(at, depth, Field::unfiltered);
    auto ghost = at.cell(-1 - depth);
    if (at.m.shock_fallback) publish_point(at.m, ghost, ghost_flow(at, depth));
  }
};

/// The fallback needs no filter, and a filter would make it overshoot.
struct PublishFilterStrength : FilterPass {
  template <Cell C>
  static void apply(const Model& m, C& cell) {
    auto strength = cell.get(Field::smooth_filter);
    if (m.shock_fallback && !Math<typename C::Scalar>::surely_zero(strength) &&
        !surely_needless(doubt_of_smoothness(m, cell))) {
      strength = strength * (1.0 - fallback_weight(m, cell));
    }
    cell.set(Field::filter, strength);
  }
  static void at_node(const auto& at) {
    if (!at.traits.filtered) at.cell().set(Field::filter, {});
  }
  static void at_ghost(const auto& at, int /*depth*/) {
    at.cell(-1).set(Field::filter, at.cell().get(Field::filter));
  }
};

/// Publishes W = (1 + L/3) state along an axis, from which the term in all three axes follows.
template <int axis>
struct PublishFilterThird : FilterPass {
  static bool runs(const Model& m) { return FilterPass::runs(m) && m.dimensions == 3; }

  template <Cell C>
  static void apply(const Model& m, C& cell) {
    using L = typename C::Lattice;
    if constexpr (C::dimensions == 3) {
      auto on_faces = filter_on_faces(cell, axis);
      for_each_component<L>(m, [&](Component c) {
        auto state = line(cell, state_field<L>(Field::unfiltered, c), axis);
        cell.set(state_field<L>(Field::filter_third, c, axis),
                 state(0) + (1.0 / 3) * filtered(state, on_faces));
      });
    }
  }
  template <class N>
  static void at_ghost(const N& at, int depth) requires(N::dimensions == 3) {
    mirror_state(at, depth, Field::filter_third, axis);
  }
};

/// Publishes what L takes along an axis: the state, plus half of each other axis's L. That L acts
/// on the state in a plane, and on the W of the third axis in a volume. Only the filtered cells
/// within two nodes need it. All axes in one pass would lag too far.
template <int axis>
struct PublishFilterInput : FilterPass {
  static bool runs(const Model& m) { return FilterPass::runs(m) && axis < m.dimensions; }

  template <Cell C>
  static void apply(const Model& m, C& cell) {
    using L = typename C::Lattice;
    using T = typename C::Scalar;
    if constexpr (axis < C::dimensions) {
      auto near = line(cell, Field::smooth_filter, axis);
      if (Math<T>::surely_zero((near(-2) + near(-1)) + (near(1) + near(2)) + near(0))) return;
      auto on_faces = Vector<std::array<T, 2>, C::dimensions>::of(
          [&](int b) { return b == axis ? std::array<T, 2>{} : filter_on_faces(cell, b); });
      for_each_component<L>(m, [&](Component c) {
        const Field state = state_field<L>(Field::unfiltered, c);
        T others = sum_over_axes<C>([&](int b) {
          if (b == axis) return absent<T>();
          const Field input =
              C::dimensions == 3 ? state_field<L>(Field::filter_third, c, 3 - axis - b) : state;
          return filtered(line(cell, input, b), on_faces[b]);
        });
        cell.set(state_field<L>(Field::filter_input, c, axis), cell.get(state) + 0.5 * others);
      });
    }
  }
  template <class N>
  static void at_ghost(const N& at, int depth) requires(axis < N::dimensions) {
    mirror_state(at, depth, Field::filter_input, axis);
  }
};

/// Where ε is zero the state stays as it is, whatever the unwritten inputs hold.
struct Filter : FilterPass {
  template <Cell C>
  static void apply(const Model& m, C& cell) {
    using L = typename C::Lattice;
    using T = typename C::Scalar;
    T strength = cell.get(Field::filter);
    if (Math<T>::surely_zero(strength)) return;
    auto on_faces = Vector<std::array<T, 2>, C::dimensions>::of(
        [&](int a) { return filter_on_faces(cell, a); });
    for_each_component<L>(m, [&](Component c) {
      auto change = sum_over_axes<C>([&](int a) {
        return filtered(line(cell, state_field<L>(Field::filter_input, c, a), a), on_faces[a]);
      });
      auto before = cell.get(state_field<L>(Field::unfiltered, c));
      cell.set(c, by_sign(-strength, before, before + change));
    });
  }
};

}  // namespace hlbm::physics
