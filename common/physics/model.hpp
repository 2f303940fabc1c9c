// A scheme and its gas, in lattice units: Δx = Δt = 1, mean density 1, cs² = 1/3.
#pragma once

#include <array>
#include <string_view>

#include "hlbm/case.hpp"

namespace hlbm {

inline constexpr double cs2 = 1.0 / 3;

constexpr int dimensions_of(Lattice lattice) {
  return lattice == Lattice::d1q3 ? 1 : lattice == Lattice::d2q9 ? 2 : 3;
}

/// The value of a rate that follows the shear stress's, 1/τ̌.
inline constexpr double shear_rate = 0;

struct Model;

/// What a collision declares of itself, in its file collisions/NAME.hpp.
struct CollisionTraits {
  std::string_view name;
  bool regularised = false;  ///< of g¹ it reads the stress alone, so no higher moment is stored
  bool needs_plane = false;
  std::array<std::string_view, 3> keys{};  ///< those of [scheme] that are its own
  /// Why it has no meaning for a model, as the end of a sentence; empty if it has.
  std::string_view (*objection)(const Model&) = nullptr;
  int most_dimensions = 3;

  constexpr bool takes(std::string_view key) const {
    return keys[0] == key || keys[1] == key || keys[2] == key;
  }
};

const CollisionTraits& traits_of(Collision collision);

/// All that one step depends on. Options that do not apply to the scheme are normalised (σ is 1
/// for `rr`, for instance), so equal models step alike.
struct Model {
  Lattice lattice = Lattice::d2q9;
  int dimensions = 2;  ///< those of the lattice
  Collision collision = Collision::hrr;
  Equilibrium equilibrium = Equilibrium::third;
  Energy energy = Energy::entropy;
  Form form = Form::primitive;
  Integrator integrator = Integrator::rk4co2;
  Limiter limiter = Limiter::none;
  MachCorrection mach_correction = MachCorrection::centered;
  bool stores_all_moments = false;  ///< or none above the second
  bool pressure_work = true;
  bool bulk_correction = true;
  bool bulk_correction_in_stress = true;
  bool fourth_order_equilibrium = false;
  bool traceless_stress = false;
  bool central_correction = false;
  bool averages_stress = false;  ///< σ depends on the wavelength
  bool has_bulk_viscosity = false;
  bool shock_sensor = false;
  bool holds_stabiliser = false;  ///< kbc takes `stabiliser` in place of the entropic one
  bool shock_fallback = false;
  bool adaptive_filter = false;
  /// A stepper sets these from what surrounds its grid.
  bool forced = false, has_source = false, has_layer = false;
  ViscosityLaw viscosity_law = ViscosityLaw::constant;

  double sigma = 0;
  double added_sigma = 0;  ///< what the longest waves have beyond σ
  double cold_correction = 0;
  double magic = 0;
  double bulk_rate = shear_rate;
  double third_rate = shear_rate;
  double fourth_rate = shear_rate;
  double stabiliser = 0;  ///< 0 stands for 2τ̌
  double gamma = 0;       ///< 1 in an athermal scheme
  double prandtl = 0;
  double theta = 0;  ///< of the mean flow, like its velocity and sound_speed
  double ux = 0;
  double uy = 0;
  double uz = 0;
  double sound_speed = 0;
  double tau = 0;           ///< τ*
  double viscosity = 0;     ///< μ = τ* cs² θ
  double conductivity = 0;  ///< λ/c_v = μ γ/Pr
  double bulk_ratio = 0;    ///< bulk viscosity over μ
  double mean_entropy = 0;  ///< s/c_v of the mean flow, which sets the zero of entropy
  double shock_viscosity = 0;
  double filter = 0;
  double law_constant = 0;  ///< Sutherland's temperature over the mean one, or the power's exponent

  constexpr double velocity(int axis) const { return axis == 0 ? ux : axis == 1 ? uy : uz; }
  constexpr bool viscosity_varies() const { return viscosity_law != ViscosityLaw::constant; }
  constexpr bool thermal() const { return energy != Energy::none; }
  /// Whether the equilibrium, and what follows it by recursion, has moments above the third order.
  constexpr bool keeps_every_order() const {
    return equilibrium == Equilibrium::product || equilibrium == Equilibrium::pressure;
  }
  constexpr bool in_flux_form() const {
    // GCC would merge && into one comparison, which a kernel that pins one of the two cannot drop.
    if (energy != Energy::total) return false;
    return form == Form::flux;
  }
  /// Whether the energy equation is one of the paper, whose q is convected beside the lattice.
  constexpr bool convects_q() const { return thermal() && !in_flux_form(); }
  bool operator==(const Model&) const = default;
};

}  // namespace hlbm
