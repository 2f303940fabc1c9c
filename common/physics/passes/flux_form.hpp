// Total energy in flux form, after Wissocq, Coratger, Farag, Zhao, Boivin and Sagaut, Phys. Fluids
// 34, 046102 (2022). Streaming is a finite-volume update of mass and momentum. The flux of energy
// is built from those two fluxes so that, to first order, entropy is convected as by the primitive
// entropy equation with MUSCL–Hancock.
#pragma once

#include "common/physics/passes/fallback.hpp"
#include "common/physics/positivity.hpp"

namespace hlbm::physics {

struct FluxFormPass {
  static bool runs(const Model& m) { return m.in_flux_form(); }
};

/// Publishes θ and p on the cell's faces.
struct PredictThermalFaces : FluxFormPass, FlowPass {
  static void apply(const Model& m, Cell auto& cell) {
    predict_faces(m, cell, Field::face_theta,
                  [&](Offset at) { return cell.get(Field::theta, at); });
    predict_faces(m, cell, Field::face_pressure,
                  [&](Offset at) { return flow_at(m, cell, at).pressure(); });
  }
  static void at_ghost(const auto& at, int /*depth*/) {
    set_ghost_face(at, Field::face_theta, at.inside(-1).theta, at.inside(0).theta);
    set_ghost_face(at, Field::face_pressure, at.inside(-1).pressure(), at.inside(0).pressure());
  }
};

/// The fluxes of the lattice through the cell's upper face. In that of energy, θ comes from upwind
/// of the mass flux, and p from upwind of u_n, so each switches sides where its factor is zero. Any
/// error of u cancels to first order, so it is the mean of the two nodes.
template <int a, Cell C>
auto lattice_flux(const Model& m, const C& cell) {
  auto flux = streamed_flux<a>(cell);
  auto u = 0.5 * (get_vector(cell, Field::velocity) + get_vector(cell, Field::velocity, along(a)));
  flux.energy = energy_flux(m, flux, a, u, face_value(cell, Field::face_theta, a, 0, flux.mass),
                            face_value(cell, Field::face_pressure, a, 0, u[a]));
  return flux;
}

/// The cell's upper face has the larger α of its two nodes.
auto face_weight(const Cell auto& cell, int a) {
  return maximum(cell.get(Field::fallback), cell.get(Field::fallback, along(a)));
}

/// The heat that is conducted through that face, as a part of the blended flux.
template <Cell C>
auto heat_flux(const Model& m, const C& cell, int a) {
  auto heat = conducted(m, cell, along(a));
  if (!m.shock_fallback || Math<typename C::Scalar>::surely_zero(face_weight(cell, a))) return heat;
  return heat - (face_weight(cell, a) * (1.0 - diffused_share(m, cell, a))) * heat;
}

/// F + α (F_fallback − F), with the conduction of heat. Where α is zero it is F to the last bit,
/// whatever the unwritten face gases hold.
template <int a, Cell C>
auto blended_flux(const Model& m, const C& cell) {
  using T = typename C::Scalar;
  T weight = m.shock_fallback ? face_weight(cell, a) : T{};
  Conserved<typename C::Lattice, T> flux;
  if (!m.shock_fallback || !Math<T>::surely_zero(1.0 - weight)) [[likely]] {
    flux = lattice_flux<a>(m, cell);
    flux.energy += conducted(m, cell, along(a));
  }
  if (!m.shock_fallback || surely_needless(weight)) return flux;
  auto robust = fallback_flux(m, cell, a);
  return by_sign(-weight, flux, robust + (1.0 - weight) * (flux - robust));
}

/// Publishes the fluxes through the cell's upper faces.
struct FinishFluxes : FluxFormPass {
  template <Cell C>
  static void apply(const Model& m, C& cell) {
    unrolled<C::dimensions>([&]<int a>() {
      auto flux = blended_flux<a>(m, cell);
      set_bundle(cell, Field::flux, a, flux);
      auto gas = [&](int n) { return flow_at(m, cell, along(a, n)).gas(); };
      if (!m.shock_fallback || surely_needless(-face_margin(m, flux, gas(0), gas(1), a))) return;
      set_bundle(cell, Field::flux, a, keep_positive(m, flux, gas(0), gas(1), a));
    });
  }

  /// A closed side passes no flux but of its stress, the work of that, and conduction.
  template <class N>
  static void at_node(const N& at) {
    auto holder = at.cell(at.sign > 0 ? 0 : -1);  // The side is its upper face.
    auto flux = get_bundle<Conserved>(holder, Field::flux, at.axis);
    auto heat = heat_flux(at.m, holder, at.axis);
    if (at.traits.closed) {
      flux = {{}, flux.momentum, dot(flux.momentum, at.given().sliding) + heat};
      set_bundle(holder, Field::flux, at.axis, flux);
    }
    const double inward = -at.sign;
    at.record(inward * flux, inward * heat);
  }
};

/// Advances mass, momentum and energy by their fluxes. The higher moments are those that streaming
/// leaves.
struct Balance : FluxFormPass {
  template <Cell C>
  static void apply(const Model& m, C& cell) {
    auto loss = sum_over_axes<C>([&](int a) {
      return get_bundle<Conserved>(cell, Field::flux, a) -
             get_bundle<Conserved>(cell, Field::flux, a, along(a, -1));
    });
    auto now = stored_moments(m, cell);
    auto next = moments_of_populations(cell, 1);
    next[moment()] = now[moment()] - loss.mass;
    for_each_axis<C>([&](int a) { next[moment(a)] = now[moment(a)] - loss.momentum[a]; });
    cell.set(Component::q, cell.get(Component::q) - per_heat_capacity(m) * loss.energy);
    store_moments(m, cell, next);
  }
};

}  // namespace hlbm::physics
