// MUSCL–Hancock convection of the energy variable: third order in space, second in time. The paper
// has no such integrator. It is the one that the flux form of Wissocq et al., Phys. Fluids 34,
// 046102 (2022), builds on.
#pragma once

#include "common/physics/passes/energy.hpp"

namespace hlbm::physics {

/// A change from a node to a face, kept between zero and the smaller of the node's two differences.
template <class T>
T without_new_extremum(T change, T far, T near) {
  T low = minimum(maximum(far, near), T{});
  T high = maximum(minimum(far, near), T{});
  return minimum(maximum(change, low), high);
}

/// The change from a node to a face, given the differences across that face (`near`) and the
/// opposite one (`far`): (far + 2 near)/6, the κ = 1/3 reconstruction, with or without Koren's
/// limiter.
template <class T>
T towards_face(const Model& m, T far, T near) {
  T third_order = (1.0 / 6) * far + (1.0 / 3) * near;
  return m.limiter == Limiter::none ? third_order : without_new_extremum(third_order, far, near);
}

/// The predictor: the variable value(offset) on the cell's faces, carried half a step on by the
/// convection within the cell.
template <Cell C, class Value>
void predict_faces(const Model& m, C& cell, Field::Name faces, Value value) {
  auto q = value({});
  typename C::Vector up, down;
  for_each_axis<C>([&](int a) {
    auto behind = q - value(along(a, -1));
    auto ahead = value(along(a)) - q;
    up[a] = towards_face(m, behind, ahead);
    down[a] = towards_face(m, ahead, behind);
  });
  auto convection = dot(get_vector(cell, Field::velocity), up + down);
  if (m.form == Form::conservative) convection += q * velocity_divergence(cell);
  auto midway = q - 0.5 * convection;
  for_each_axis<C>([&](int a) {
    cell.set({faces, face(a, true)}, midway + up[a]);
    cell.set({faces, face(a, false)}, midway - down[a]);
  });
}

/// That variable on the ghost's face, from its values at the ghost and the node. Where a ghost
/// follows, its face departs from it as the like face does from the node. A flow that varies only
/// along the side then stays so.
template <class N, class T>
void set_ghost_face(const N& at, Field::Name faces, T at_ghost, T at_node) {
  const Field like{faces, face(at.axis, at.sign < 0)};
  if (at.traits.follows) at_ghost += at.cell().get(like) - at_node;
  at.cell(-1).set(like,
                  at.traits.closed ? at.cell().get({faces, face(at.axis, at.sign > 0)}) : at_ghost);
}

/// The value on the face between the nodes `left` and `left + 1`, from upwind of `flux`.
template <Cell C, class T>
T face_value(const C& cell, Field::Name faces, int a, int left, T flux) {
  return by_sign(flux, cell.get({faces, face(a, true)}, along(a, left)),
                 cell.get({faces, face(a, false)}, along(a, left + 1)));
}

struct PredictFaces : FlowPass {
  static bool runs(const Model& m) { return m.convects_q() && m.integrator == Integrator::muscl; }

  static void apply(const Model& m, Cell auto& cell) {
    predict_faces(m, cell, Field::face_q, [&](Offset at) { return cell.get(Field::q, at); });
  }
  static void at_ghost(const auto& at, int /*depth*/) {
    set_ghost_face(at, Field::face_q, at.cell(-1).get(Field::q), at.cell().get(Field::q));
  }
};

/// The corrector: each face takes the value from the side that its velocity comes from.
struct Muscl : FlowPass {
  static bool runs(const Model& m) { return PredictFaces::runs(m); }

  template <Cell C>
  static void apply(const Model& m, C& cell) {
    auto convection = [&](int a) {
      auto u = line(cell, velocity(a), a);
      auto twice_u = [&](int left) { return u(left) + u(left + 1); };
      auto q = [&](int left) { return face_value(cell, Field::face_q, a, left, twice_u(left)); };
      if (m.form == Form::primitive) return u(0) * (q(0) - q(-1));
      return 0.5 * (twice_u(0) * q(0) - twice_u(-1) * q(-1));
    };
    euler_step(m, cell, sum_over_axes<C>(convection));
  }
};

}  // namespace hlbm::physics
