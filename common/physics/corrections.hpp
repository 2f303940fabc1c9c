// The force term ψ. Its only Hermite coefficients are the diagonal ones, E_αα = E1_α + E2.
// It is from the paper's section 2.1. The paper differences E1 as `centered` or `upwind`; the other
// differences are this project's own.
#pragma once

#include "common/physics/viscosity.hpp"

namespace hlbm::physics {

/// The third moment that the lattice lacks: ρ u_α (u_α² + θ − 1).
template <class L, class T>
T missing_flux(const Point<L, T>& flow, int axis) {
  T u = flow.u[axis];
  return flow.rho * u * (u * u + (flow.theta - 1.0));
}

/// E1_α = −∂_α [ρ u_α (u_α² + θ − 1)], with no sum over α.
template <Cell C>
auto mach_correction(const Model& m, const C& cell, int axis) {
  using T = typename C::Scalar;
  auto flux = line(cell, {Field::missing_flux, axis}, axis);
  auto u = [&] { return cell.get(velocity(axis)); };
  switch (m.mach_correction) {
    case MachCorrection::none: break;
    case MachCorrection::centered: return -centered(flux);
    case MachCorrection::upwind: return -first_order_upwind(u(), flux);
    case MachCorrection::upwind2:
      return -upwind(u(), flux,
                     [](auto f) { return 1.5 * (f(0) - f(-1)) - 0.5 * (f(-1) - f(-2)); });
    case MachCorrection::upwind3:
      return -upwind(u(), flux, [](auto f) {
        return (1.0 / 6) * (2.0 * (f(1) - f(0)) + 5.0 * (f(0) - f(-1)) - (f(-1) - f(-2)));
      });
    case MachCorrection::centered4:
      return (1.0 / 12) * (flux(2) - flux(-2)) - (2.0 / 3) * (flux(1) - flux(-1));
    case MachCorrection::blended: {
      // From centered at rest to first-order upwind where u_α reaches the speed of sound. The flux
      // form takes the local one, since its flows can be far from their mean.
      T half_mach = m.in_flux_form() ? u() * (0.5 / sound_speed(m, cell.get(Field::theta)))
                                     : u() * (0.5 / m.sound_speed);
      return between(-0.5, half_mach, 0.5) * second_difference(flux) - centered(flux);
    }
  }
  return absent<T>();
}

/// ψ = E1 + E2 − p (μ_b/μ) div u. E2 = p ((D+2)/D − γ) div u removes the lattice's own bulk
/// viscosity, and the last term puts the case's in its place.
template <Cell C>
struct Correction {
  using T = typename C::Scalar;

  Correction(const Model& m, const C& cell, T pressure)
      : e1_(C::Vector::of([&](int a) { return mach_correction(m, cell, a); })) {
    constexpr double lattice_gamma = 1 + 2.0 / C::dimensions;
    if (m.bulk_correction)
      e2_ = 0.5 * (lattice_gamma - m.gamma) * pressure * twice_divergence(cell);
    if (m.has_bulk_viscosity) bulk_ = -m.bulk_ratio * pressure * velocity_divergence(cell);
  }

  typename C::Moments psi(bool with_e2 = true) const {
    return C::Moments::template of<2, 2>([&]<Moment n>() {
      if constexpr (n.last_axis(2) < 0) {
        return absent<T>();
      } else {
        T e1 = e1_[n.last_axis(2)];
        return (with_e2 ? e1 + e2_ : e1) + bulk_;
      }
    });
  }

 private:
  typename C::Vector e1_;
  T e2_ = absent<T>();
  T bulk_ = absent<T>();
};

}  // namespace hlbm::physics
