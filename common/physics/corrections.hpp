// The force term ψ, whose stress is E_αα = E1_α + E2. It is from the paper's section 2.1.
// The paper differences E1 as `centered` or `upwind`; the other differences, and the higher moments
// of ψ, are this project's own. docs/method.md derives them.
#pragma once

#include "common/physics/viscosity.hpp"

namespace hlbm::physics {

/// The third moment that every lattice lacks: ρ u_α (u_α² + θ − 1).
template <class L, class T>
T missing_flux(const Point<L, T>& flow, int axis) {
  T u = flow.u[axis];
  return flow.rho * u * (u * u + (flow.theta - 1.0));
}

/// Half the weight of the upwind difference with which an entropy wave leaves u uniform:
/// u (1 + σ)/(1 − σ), kept within ±1.
template <class T>
T half_matched_weight(const Model& m, T u) {
  constexpr double least = 1e-3;  // Stands for 1 − σ at σ = 1.
  return between(-0.5, (0.5 * (1 + m.sigma) / std::max(1 - m.sigma, least)) * u, 0.5);
}

/// The first and second differences of F − (1 − u²) δ²F/4, which match one order further.
template <class T>
struct Sharpened {
  template <class Line>
  Sharpened(Line f, T u) {
    T share = 0.25 - 0.25 * (u * u);
    T odd = f(1) - f(-1);
    T even = f(1) + f(-1);
    T plain = even - 2.0 * f(0);
    twice_first = odd - share * ((f(2) - f(-2)) - 2.0 * odd);
    second = plain - share * (((f(2) + f(-2)) - 2.0 * f(0)) - 4.0 * plain);
  }

  T twice_first, second;
};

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
    case MachCorrection::matched:
      return half_matched_weight(m, u()) * second_difference(flux) - centered(flux);
    case MachCorrection::matched4: {
      Sharpened<T> f(flux, u());
      return half_matched_weight(m, u()) * f.second - 0.5 * f.twice_first;
    }
  }
  return absent<T>();
}

/// E1 along each axis. With `traceless_stress` σ has no hold on the trace, so there `matched4`
/// takes the weight that belongs to σ = 0.
template <Cell C>
auto mach_corrections(const Model& m, const C& cell) {
  auto e1 = C::Vector::of([&](int a) { return mach_correction(m, cell, a); });
  if (m.mach_correction != MachCorrection::matched4 || !m.traceless_stress) return e1;
  auto surplus = sum_over_axes<C>([&](int a) {
    auto u = cell.get(velocity(a));
    Sharpened<typename C::Scalar> f(line(cell, {Field::missing_flux, a}, a), u);
    return (half_matched_weight(m, u) - 0.5 * u) * f.second;
  });
  return C::Vector::of([&](int a) { return e1[a] - (1.0 / C::dimensions) * surplus; });
}

/// What a lattice without the moment ρ u_x u_y u_z needs besides: E_xy = −∂_z (ρ u_x u_y u_z), and
/// likewise E_xz and E_yz. `central_correction` carries each by the recursion of a stress, as in
/// a_xxy = 2 u_x E_xy.
template <Moment n, Cell C>
auto mixed_correction(const Model& m, const C& cell) {
  constexpr int across = n.last_axis(0);
  constexpr int a = (across + 1) % 3;
  constexpr int b = (across + 2) % 3;
  if constexpr (lacks_xyz<typename C::Lattice> && n.order(a) > 0 && n.order(b) > 0) {
    const bool carried = m.central_correction && (n.order() == 3 || m.keeps_every_order());
    if (m.mach_correction != MachCorrection::none && (n.order() == 2 || carried)) {
      auto e = -centered(line(cell, Field::mixed_flux, across));
      if constexpr (n.order(a) == 2) e = 2.0 * cell.get(velocity(a)) * e;
      if constexpr (n.order(b) == 2) e = 2.0 * cell.get(velocity(b)) * e;
      return e;
    }
  }
  return absent<typename C::Scalar>();
}

/// ψ = E1 + E2 − p (μ_b/μ) div u. E2 = p ((D+2)/D − γ) div u removes the lattice's own bulk
/// viscosity, and the last term puts the case's in its place.
template <Cell C>
struct Correction {
  using T = typename C::Scalar;

  Correction(const Model& m, const C& cell, T pressure)
      : m_(m), cell_(cell), e1_(mach_corrections(m, cell)) {
    constexpr double lattice_gamma = 1 + 2.0 / C::dimensions;
    if (m.bulk_correction)
      e2_ = 0.5 * (lattice_gamma - m.gamma) * pressure * twice_divergence(cell);
    if (m.has_bulk_viscosity) bulk_ = -m.bulk_ratio * pressure * velocity_divergence(cell);
  }

  /// `central_correction` carries each E_αα with the flow along the other axes. With χ for
  /// `cold_correction`, a_n = Σ_{α: n_α = 2} E_αα Π_{β ≠ α} (1, u_β, u_β² − χ cs²)[n_β].
  typename C::Moments psi(bool with_e2 = true) const {
    return C::Moments::template of<2>([&]<Moment n>() {
      T sum = mixed_correction<n>(m_, cell_);
      unrolled<C::dimensions>([&]<int a>() {
        if constexpr (n.order(a) == 2) {
          T e = (with_e2 ? e1_[a] + e2_ : e1_[a]) + bulk_;
          if constexpr (n.order() == 2) {
            sum = e;
          } else if (m_.central_correction && (n.order() == 3 || m_.keeps_every_order())) {
            sum += e * carried_moment<n.with(a, 0)>(get_vector(cell_, Field::velocity),
                                                    m_.cold_correction * cs2);
          }
        }
      });
      return sum;
    });
  }

 private:
  const Model& m_;
  const C& cell_;
  typename C::Vector e1_;
  T e2_ = absent<T>();
  T bulk_ = absent<T>();
};

}  // namespace hlbm::physics
