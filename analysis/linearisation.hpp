// The exact linearisation of the scheme about its uniform mean flow.
//
// The passes of a step are run on dual numbers, from an impulse at one node. That gives the real
// matrix C_δ by which the state at x + δ enters the result at x, and so M(k) = Σ_δ C_δ exp(i k·δ).
#pragma once

#include "analysis/stencil.hpp"
#include "common/physics/state.hpp"

namespace hlbm {

/// The variables of a flow are (ρ'/ρ̄, u'x/c, u'y/c, T'/T̄), and in three dimensions then u'z/c.
constexpr int flow_variables(int dimensions) { return dimensions == 3 ? 5 : 4; }
constexpr int velocity_variable(int axis) { return axis < 2 ? 1 + axis : 4; }
inline constexpr int temperature_variable = 3;

/// The places among those of ρ, of the velocity along each axis, and if `thermal` of T.
std::vector<int> variables_in(int dimensions, bool thermal);

/// The model without the switches that are silent, or have no derivative, in a uniform flow, and
/// with the filter that its mean flow has.
Model smooth(Model model);

/// One step, on components_of(model). `linear_step(model).at(k)` is M(k), with the null space of a
/// regularised collision's higher moments already removed. Columns that the collision ignores for
/// other reasons (the stress at σ = 0) are exactly zero. Limiters and the shock sensor are left
/// out.
Stencil linear_step(const Model& model);

/// One step on every moment of the lattice and q, whatever the collision: the full M(k).
Stencil full_linear_step(const Model& model);

/// The start of a run: from the flow's variables to components_of(model). The columns of uy in one
/// dimension and of T in an athermal scheme are zero.
Stencil linear_start(const Model& model);

/// From components_of(model) to the flow's variables.
RealMatrix macroscopic_part(const Model& model);

/// The continuous system dg/dt = −c·∇g − (g − feq)/τ* + ψ with the energy equation. Its collision
/// is BGK whatever the model's.
class ContinuousSystem {
 public:
  explicit ContinuousSystem(const Model& model);

  /// L(k) in d/dt (g, q) = L (g, q), with exact derivatives; ω = i × eigenvalue.
  ComplexMatrix at(const Wavenumber& k) const;
  /// As macroscopic_part, for the variables of at().
  const RealMatrix& macroscopic() const { return macroscopic_; }

 private:
  Stencil rates_;
  RealMatrix macroscopic_;
};

/// Whether the step is not differentiable at the mean flow, because an upwind difference meets a
/// velocity component that is zero. The linearisation then looks backward.
bool rests_on_upwind_at_zero(const Model& model);

}  // namespace hlbm
