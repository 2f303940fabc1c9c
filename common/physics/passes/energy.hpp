// The energy equation and its integrators, from the paper's sections 2.2 and 2.4. ρ and u stay at
// time n throughout.
//     primitive:     dq/dt = −u·∇q + R/ρ
//     conservative:  dq/dt = −div(q u) + R
#pragma once

#include "common/physics/passes/lattice_step.hpp"

namespace hlbm::physics {

/// R/c_v, or R/(ρ c_v) in primitive form, with the temperature of the field `theta`:
///     entropy:   R = (λ∇²θ + μ S:∇u)/θ
///     internal:  R = λ∇²θ + μ S:∇u − p div u
///     total:     R = λ∇²θ + μ S:∇u + μ u·∇²u − div(p u)
template <Cell C, class T>
T energy_source(const Model& m, const C& cell, Field theta, T heating) {
  T rho = cell.get(Field::rho);
  const bool primitive = m.form == Form::primitive;
  T source = m.conductivity * laplacian(cell, theta) + heating;
  if (m.viscosity_varies()) {
    auto lost = [&](int a) {
      return conducted(m, cell, along(a), theta) + conducted(m, cell, along(a, -1), theta);
    };
    source = heating - per_heat_capacity(m) * sum_over_axes<C>(lost);
  }
  if (m.energy == Energy::entropy) {
    // The reciprocal need not wait for the source.
    return source * (1.0 / (primitive ? rho * cell.get(theta) : cell.get(theta)));
  }
  // p/c_v = (γ−1) ρ θ
  if (m.pressure_work && m.energy == Energy::internal) {
    source -= (m.gamma - 1) * rho * cell.get(theta) * velocity_divergence(cell);
  } else if (m.pressure_work) {
    source -= (m.gamma - 1) * sum_over_axes<C>([&](int a) {
                return centered([&](int n) {
                  const Offset at = along(a, n);
                  return cell.get(Field::rho, at) * cell.get(theta, at) * cell.get(velocity(a), at);
                });
              });
  }
  return primitive ? source / rho : source;
}

/// dq/dt with centered convection.
template <Cell C, class T>
T centered_rate(const Model& m, const C& cell, Field variable, Field theta, T heating) {
  T twice_convection = sum_over_axes<C>([&](int a) {
    auto q = line(cell, variable, a);
    auto u = line(cell, velocity(a), a);
    return m.form == Form::primitive ? u(0) * (q(1) - q(-1)) : q(1) * u(1) - q(-1) * u(-1);
  });
  return energy_source(m, cell, theta, heating) - 0.5 * twice_convection;
}

struct Heat : FlowPass {
  static bool runs(const Model& m) { return m.convects_q() && !heats_in_collision(m); }
  static void apply(const Model& m, Cell auto& cell) {
    cell.set(Field::heating, viscous_heating(m, cell));
  }
};

/// One of the four stages of classical RK4, from 1 to 4:
///     q1 = q + k(q)/2,   q2 = q + k(q1)/2,   q3 = q + k(q2),
///     q(n+1) = q + [(q1 − q) + 2 (q2 − q) + (q3 − q)]/3 + k(q3)/6
/// The last line is the usual sum of rates, recovered from the stages so that no sum is carried.
template <int stage>
struct RungeKutta : FlowPass {
  static bool runs(const Model& m) { return m.convects_q() && m.integrator == Integrator::rk4co2; }

  static constexpr Field q_after(int n) {
    return std::array{Field::q, Field::q1, Field::q2, Field::q3}[n];
  }
  static constexpr Field theta_after(int n) {
    return std::array{Field::theta, Field::theta1, Field::theta2, Field::theta3}[n];
  }

  template <Cell C>
  static void apply(const Model& m, C& cell) {
    using T = typename C::Scalar;
    constexpr Field variable = q_after(stage - 1);
    constexpr Field theta = theta_after(stage - 1);
    T rate = centered_rate(m, cell, variable, theta, cell.get(Field::heating));
    T q = cell.get(Field::q);
    if constexpr (stage == 4) {
      auto change = [&](int n) { return cell.get(q_after(n)) - q; };
      T earlier = (change(1) + change(3)) + 2.0 * change(2);
      cell.set(Component::q, q + ((1.0 / 3) * earlier + (1.0 / 6) * rate));
    } else {
      T advance = stage == 3 ? rate : 0.5 * rate;
      T change = stage == 1 ? advance : (q - cell.get(variable)) + advance;
      T next_theta = temperature_after(m, cell.get(theta), change, cell.get(Field::rho));
      cell.set(q_after(stage), q + advance);
      cell.set(theta_after(stage), next_theta);
    }
  }

  /// A ghost that follows its node changes as that does, but against it to hold a temperature.
  static void at_ghost(const auto& at, int /*depth*/) requires(stage < 4) {
    auto follow = [&at](Field before, Field after, double share) {
      auto change = at.cell().get(after) - at.cell().get(before);
      at.cell(-1).set(after, at.cell(-1).get(before) + (at.traits.follows ? share : 0) * change);
    };
    follow(Field::q, q_after(stage), 1);
    follow(Field::theta, theta_after(stage),
           at.traits.closed && at.condition.gives_temperature ? -1 : 1);
  }
};

/// q(n+1) from one Euler step of the source, beside a given convective change.
template <Cell C, class T>
void euler_step(const Model& m, C& cell, T convection) {
  T source = energy_source(m, cell, Field::theta, cell.get(Field::heating));
  cell.set(Component::q, cell.get(Field::q) + (source - convection));
}

/// First-order upwind convection. The conservative form splits each node's flux by the sign of that
/// node's velocity, so that what one cell loses its neighbour gains, also where the sign changes.
struct Upwind : FlowPass {
  static bool runs(const Model& m) { return m.convects_q() && m.integrator == Integrator::rk1upo1; }

  template <Cell C>
  static void apply(const Model& m, C& cell) {
    using T = typename C::Scalar;
    auto convection = [&](int a) {
      auto q = line(cell, Field::q, a);
      auto u = line(cell, velocity(a), a);
      if (m.form == Form::primitive) return u(0) * first_order_upwind(u(0), q);
      auto face_flux = [&](int left) {
        return by_sign(u(left), q(left) * u(left), T{}) +
               by_sign(u(left + 1), T{}, q(left + 1) * u(left + 1));
      };
      return face_flux(0) - face_flux(-1);
    };
    euler_step(m, cell, sum_over_axes<C>(convection));
  }
};

}  // namespace hlbm::physics
