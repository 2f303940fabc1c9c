// The stress out of equilibrium of a flow whose velocity gradient is known without a grid.
#pragma once

#include "common/physics/collisions/site.hpp"
#include "common/physics/corrections.hpp"

namespace hlbm::physics {

/// By its rows. A gradient has ∂_a in the row a.
template <class L, class T>
using Tensor = Vector<Vector<T, L::dimensions>, L::dimensions>;

template <class Rows, class V>
auto times(const Rows& tensor, const V& v) {
  return Vector<decltype(dot(tensor[0], v)), V::dimensions>::of(
      [&](int a) { return dot(tensor[a], v); });
}

/// A cell in a flow of uniform density, temperature and velocity gradient.
template <class L, class T>
struct StrainedCell : CellOf<L, T> {
  const Model& m;
  const Point<L, T>& flow;
  const Tensor<L, T>& gradient;

  T get(Field f, Offset at = {}) const {
    if (f.name == Field::rho) return flow.rho;
    if (f.name == Field::theta) return flow.theta;
    if (f.name == Field::transport) return transport_ratio(m, flow.theta);
    auto there = flow;
    for_each_axis<L>([&](int a) {
      if (at[a] != 0) there.u[f.part] += (1.0 * at[a]) * gradient[a][f.part];
    });
    return f.name == Field::missing_flux ? missing_flux(there, f.part) : there.u[f.part];
  }
  // It has no state, and cannot be written.
  T get(Component) const;
  void set(Component, T) const;
  void set(Field, T) const;
};

/// That of starting_moments.
template <class L, class T>
Tensor<L, T> stress_of_gradient(const Model& m, const Point<L, T>& flow,
                                const Tensor<L, T>& gradient) {
  const StrainedCell<L, T> cell{{}, m, flow, gradient};
  auto viscous = gradient_stress(m, cell, flow, 1);
  auto psi = Correction<StrainedCell<L, T>>(m, cell, flow.pressure()).psi();
  return Tensor<L, T>::of([&](int a) {
    return Vector<T, L::dimensions>::of(
        [&](int b) { return viscous[moment(a, b)] - 0.5 * psi[moment(a, b)]; });
  });
}

}  // namespace hlbm::physics
