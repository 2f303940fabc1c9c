// The entropic collision of Karlin, Bösch and Chikatamarla, Phys. Rev. E 90, 031302 (2014).
//
// g¹ = Δs + Δh, where Δs is the traceless stress. Δs relaxes at 1/τ̌, and Δh at γ/(2τ̌). The
// stabiliser γ gives the cell the most entropy:
//     γ/(2τ̌) = 1 + (1 − 1/τ̌) ⟨Δs|Δh⟩/⟨Δh|Δh⟩,    ⟨X|Y⟩ = Σ_i X_i Y_i/feq_i
// That is 0/0 at equilibrium, so the analysis holds γ at 2τ̌, its value where ⟨Δs|Δh⟩ = 0.
#pragma once

#include <algorithm>

#include "common/physics/collisions/site.hpp"
#include "common/physics/equilibrium.hpp"
#include "common/physics/populations.hpp"

namespace hlbm::physics {

struct Kbc {
  static std::string_view objection(const Model& m) {
    if (m.has_bulk_viscosity) {
      return "relaxes the trace of the stress at a rate that its stabiliser sets, so it cannot "
             "give flow.bulk_viscosity";
    }
    const auto feq = lifted(equilibrium(m, mean_flow<D2Q9>(m)));
    if (m.holds_stabiliser || m.lattice != Lattice::d2q9 ||
        std::ranges::min(feq.values) > least_population)
      return {};
    return "weighs each population by its equilibrium, and that of this mean flow is not "
           "positive; try scheme.equilibrium = product, a scheme.theta nearer 1, or a lower "
           "flow.mach";
  }

  static constexpr CollisionTraits traits{.name = "kbc",
                                          .needs_plane = true,
                                          .keys = {"stabiliser"},
                                          .objection = objection,
                                          .most_dimensions = 2};

  template <Cell C>
  static auto relax(const Site<C>& s) {
    using T = typename C::Scalar;
    auto shear = with_isotropic_part(s.stress(), absent<T>());
    auto rest = C::Moments::template of<2>([&]<Moment n>() {
      return n.order() > 2 ? s.g1[n] : n.last_axis(2) >= 0 ? isotropic_part(s.g1) : absent<T>();
    });
    T kept_rest{};
    if (!s.m.holds_stabiliser) {
      T floor = least_population * s.flow.rho;
      kept_rest = -s.kept * (inner_product(rest, shear, s.eq, floor) /
                             (noise + inner_product(rest, rest, s.eq, floor)));
    } else if (s.m.stabiliser != 0) {
      kept_rest = 1.0 - (0.5 * s.m.stabiliser) * (1.0 - s.kept);
    }
    return C::Moments::template of<2>([&]<Moment n>() {
      if (n.order() > 2) return kept_rest * rest[n];
      return n.last_axis(2) >= 0 ? kept_rest * rest[n] + s.kept * shear[n] : s.kept * shear[n];
    });
  }

 private:
  /// Over ρ. It keeps the weights positive in a cell whose equilibrium is not.
  static constexpr double least_population = 1e-6;
  /// ⟨Δh|Δh⟩ of a Δh that is round-off alone.
  static constexpr double noise = 1e-28;
};

}  // namespace hlbm::physics
