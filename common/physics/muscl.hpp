// MUSCL–Hancock convection of the energy variable: third order in space, second in time.
#pragma once

#include "common/physics/cell.hpp"

namespace hlbm::physics {

inline constexpr Field upper_face(Axis a) { return a == Axis::x ? Field::east : Field::north; }
inline constexpr Field lower_face(Axis a) { return a == Axis::x ? Field::west : Field::south; }

/// The change of q from a node to a face, given the differences across that face (`near`) and the
/// opposite one (`far`): (far + 2 near)/6, the κ = 1/3 reconstruction. Koren's limiter keeps it
/// between zero and the smaller of the two, so that no new extremum arises.
template <class T>
T towards_face(const Model& m, T far, T near) {
  T third_order = (1.0 / 6) * far + (1.0 / 3) * near;
  if (m.limiter == Limiter::none) return third_order;
  T low = minimum(maximum(far, near), T{});
  T high = maximum(minimum(far, near), T{});
  return minimum(maximum(third_order, low), high);
}

/// The predictor: q on the cell's faces, carried half a step on by the convection within the cell.
template <Cell C>
void predict_faces(const Model& m, C& cell) {
  using T = typename C::Scalar;
  struct Faces {
    T up{}, down{};
  };
  auto reconstruct = [&](Axis a) {
    auto q = line(cell, Field::q, a);
    T behind = q(0) - q(-1);
    T ahead = q(1) - q(0);
    return Faces{towards_face(m, behind, ahead), towards_face(m, ahead, behind)};
  };
  Faces x = reconstruct(Axis::x);
  Faces y = m.dimensions == 2 ? reconstruct(Axis::y) : Faces{};

  T q = cell.get(Field::q);
  T convection = sum_over_axes(m, [&](Axis a) {
    const Faces& faces = a == Axis::x ? x : y;
    return cell.get(velocity(a)) * (faces.up + faces.down);
  });
  if (m.form == Form::conservative) convection += q * velocity_divergence(m, cell);
  T midway = q - 0.5 * convection;

  cell.set(Field::east, midway + x.up);
  cell.set(Field::west, midway - x.down);
  if (m.dimensions == 1) return;
  cell.set(Field::north, midway + y.up);
  cell.set(Field::south, midway - y.down);
}

/// The corrector: each face takes the value from the side that its velocity comes from.
template <Cell C>
auto muscl_convection(const Model& m, const C& cell) {
  using T = typename C::Scalar;
  return sum_over_axes(m, [&](Axis a) {
    auto u = line(cell, velocity(a), a);
    auto twice_face_velocity = [&](int left) { return u(left) + u(left + 1); };
    auto face_value = [&](int left) {
      T from_left = line(cell, upper_face(a), a)(left);
      T from_right = line(cell, lower_face(a), a)(left + 1);
      return Math<T>::by_sign(twice_face_velocity(left), from_left, from_right);
    };
    if (m.form == Form::primitive) return u(0) * (face_value(0) - face_value(-1));
    return 0.5 *
           (twice_face_velocity(0) * face_value(0) - twice_face_velocity(-1) * face_value(-1));
  });
}

}  // namespace hlbm::physics
