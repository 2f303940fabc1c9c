// The perfect gas: the macroscopic flow of a cell, and its energy variable (the paper's
// section 2.2).
#pragma once

#include "common/physics/cell.hpp"

namespace hlbm::physics {

/// The gas by its density, velocity and pressure, or a difference between two such.
template <class L, class T>
struct Primitive {
  using Bundled = T;
  T rho{};
  Vector<T, L::dimensions> u{};
  T p{};
};

/// What a volume holds, or what crosses a face.
template <class L, class T>
struct Conserved {
  using Bundled = T;
  T mass{};
  Vector<T, L::dimensions> momentum{};
  T energy{};
};

/// Either of those two: a scalar, a vector and a scalar.
template <class B>
concept Bundle = requires {
  typename B::Bundled;
};

/// f(x, y) for each two values of a and b.
template <Bundle B, class F>
B zipped(const B& a, const B& b, F f) {
  auto vectors = [&f]<class V>(const V& u, const V& v) {
    return V::of([&](int axis) { return f(u[axis], v[axis]); });
  };
  const auto& [a0, a1, a2] = a;
  const auto& [b0, b1, b2] = b;
  return {f(a0, b0), vectors(a1, b1), f(a2, b2)};
}

template <Bundle B>
B operator+(const B& a, const B& b) {
  return zipped(a, b, [](auto x, auto y) { return x + y; });
}
template <Bundle B>
B operator-(const B& a, const B& b) {
  return zipped(a, b, [](auto x, auto y) { return x - y; });
}
template <Bundle B>
B operator-(const B& a) {
  return zipped(a, a, [](auto x, auto) { return -x; });
}
template <class Factor, Bundle B>
B operator*(Factor factor, const B& a) {
  return zipped(a, a, [&factor](auto x, auto) { return factor * x; });
}
template <class T, Bundle B>
B by_sign(T u, const B& a, const B& b) {
  return zipped(a, b, [&u](T x, T y) { return Math<T>::by_sign(u, x, y); });
}

/// The bundle of this number in a field that holds several.
template <template <class, class> class B, Cell C>
auto get_bundle(const C& cell, Field::Name name, int number, Offset at = {}) {
  auto get = [&](int n) { return cell.get({name, number * (C::dimensions + 2) + n}, at); };
  return B<typename C::Lattice, typename C::Scalar>{
      get(0), C::Vector::of([&](int a) { return get(a + 1); }), get(C::dimensions + 1)};
}

template <class C, Bundle B>
void set_bundle(C&& cell, Field::Name name, int number, const B& bundle) {
  auto set = [&]<class V>(auto first, const V& vector, auto last) {
    const int start = number * (V::dimensions + 2);
    cell.set({name, start}, first);
    for_each_axis<V>([&](int a) { cell.set({name, start + 1 + a}, vector[a]); });
    cell.set({name, start + 1 + V::dimensions}, last);
  };
  const auto& [first, vector, last] = bundle;
  set(first, vector, last);
}

/// The gas by its density, velocity and temperature.
template <class L, class T>
struct Point {
  T rho{};
  Vector<T, L::dimensions> u{};
  T theta{};

  T pressure() const { return rho * (cs2 * theta); }
  Primitive<L, T> gas() const { return {rho, u, pressure()}; }
};

/// A uniform flow from values that are given for at least as many axes as the lattice has.
template <class L, class T = double, class V = Vector<double, 3>>
Point<L, T> point_of(double rho, const V& u, double theta) {
  return {Math<T>::constant(rho),
          Vector<T, L::dimensions>::of([&](int a) { return Math<T>::constant(u[a]); }),
          Math<T>::constant(theta)};
}

template <class L, class T = double>
Point<L, T> mean_flow(const Model& m) {
  return point_of<L, T>(1, {{m.ux, m.uy, m.uz}}, m.theta);
}

/// 1/c_v, with c_v = cs²/(γ−1).
inline constexpr double per_heat_capacity(const Model& m) { return (m.gamma - 1) * (1 / cs2); }

template <class T>
T sound_speed(const Model& m, T theta) {
  return Math<T>::sqrt((m.gamma * cs2) * theta);
}

/// φ/c_v − θ for total energy, or φ/c_v − ln(θ/θ̄) for entropy.
template <class L, class T>
T beside_temperature(const Model& m, const Point<L, T>& flow) {
  if (m.energy == Energy::entropy) return m.mean_entropy - (m.gamma - 1) * Math<T>::log(flow.rho);
  if (m.energy == Energy::total) return (0.5 * per_heat_capacity(m)) * dot(flow.u, flow.u);
  return T{};
}

/// q/c_v, where q is φ or ρφ, and φ is s = c_v (ln θ − (γ−1) ln ρ), e = c_v θ or E = e + u²/2.
template <class L, class T>
T energy_variable(const Model& m, const Point<L, T>& flow) {
  T thermal = m.energy == Energy::entropy ? Math<T>::log(flow.theta * (1 / m.theta)) : flow.theta;
  T phi = thermal + beside_temperature(m, flow);
  return m.form == Form::primitive ? phi : flow.rho * phi;
}

/// The flow that a cell's state stands for. It needs nothing of the cell but get(Component).
template <class C>
auto flow_from_state(const Model& m, const C& cell) {
  using L = typename C::Lattice;
  using T = typename C::Scalar;
  Point<L, T> flow{.rho = cell.get(component<L, moment()>), .theta = Math<T>::constant(m.theta)};
  T volume = 1.0 / flow.rho;
  auto find_velocity = [&] {
    unrolled<C::dimensions>(
        [&]<int a>() { flow.u[a] = cell.get(component<L, moment(a)>) * volume; });
  };
  // Where θ does not need it, the velocity comes last, and leaves the registers to exp and log.
  if (m.energy == Energy::total) find_velocity();
  if (m.thermal()) {
    T q = cell.get(Component::q);
    T thermal = (m.form == Form::primitive ? q : q * volume) - beside_temperature(m, flow);
    flow.theta = m.energy == Energy::entropy ? m.theta * Math<T>::exp(thermal) : thermal;
  }
  if (m.energy != Energy::total) find_velocity();
  return flow;
}

/// θ after q has changed by `change` at constant ρ and u.
template <class T>
T temperature_after(const Model& m, T theta, T change, T rho) {
  T phi = m.form == Form::conservative ? change / rho : change;
  return m.energy == Energy::entropy ? theta * Math<T>::exp_near_zero(phi) : theta + phi;
}

/// Makes a cell's flow visible to its neighbours.
template <Cell C, class L, class T>
void publish_point(const Model& m, C& cell, const Point<L, T>& flow) {
  cell.set(Field::rho, flow.rho);
  for_each_axis<C>([&](int a) { cell.set(velocity(a), flow.u[a]); });
  if (m.thermal()) cell.set(Field::theta, flow.theta);
}

/// The flow at time n, at a cell or a neighbour, once it has been published as fields.
template <Cell C>
auto flow_at(const Model& m, const C& cell, Offset at = {}) {
  using T = typename C::Scalar;
  return Point<typename C::Lattice, T>{
      cell.get(Field::rho, at), get_vector(cell, Field::velocity, at),
      m.thermal() ? cell.get(Field::theta, at) : Math<T>::constant(m.theta)};
}

/// μ(θ)/μ̄, which is also λ(θ)/λ̄. With r = θ/θ̄, Sutherland's law is r^(3/2) (1 + s)/(r + s).
template <class T>
T transport_ratio(const Model& m, T theta) {
  T r = theta * (1 / m.theta);
  if (m.viscosity_law == ViscosityLaw::power) return Math<T>::exp(m.law_constant * Math<T>::log(r));
  return (1 + m.law_constant) * r * Math<T>::sqrt(r) / (r + m.law_constant);
}

/// That ratio midway between a cell and a neighbour, or at the cell itself.
template <Cell C>
auto transport_at(const Model& m, const C& cell, Offset to = {}) {
  if (!m.viscosity_varies()) return Math<typename C::Scalar>::constant(1);
  return dot(to, to) == 0 ? cell.get(Field::transport)
                          : 0.5 * (cell.get(Field::transport) + cell.get(Field::transport, to));
}

/// The heat that is conducted in a step from a cell to a neighbour, by the temperature in a field.
template <Cell C>
auto conducted(const Model& m, const C& cell, Offset to, Field theta = Field::theta) {
  return (m.conductivity / per_heat_capacity(m)) * transport_at(m, cell, to) *
         (cell.get(theta) - cell.get(theta, to));
}

/// The flux of energy along an axis that goes with those of mass and momentum, in a gas of this
/// velocity, temperature and pressure:
///     F[E] = (γ c_v θ − u²/2) F[1] + u·F[c] − p u_n
template <class L, class T>
T energy_flux(const Model& m, Conserved<L, T> flux, int axis, const Vector<T, L::dimensions>& u,
              T theta, T p) {
  flux.momentum[axis] -= p;
  T enthalpy = (m.gamma / per_heat_capacity(m)) * theta;
  return (enthalpy - 0.5 * dot(u, u)) * flux.mass + dot(u, flux.momentum);
}

}  // namespace hlbm::physics
