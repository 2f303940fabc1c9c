// The options of the model that kernels pin, for the schemes that are most used.
#pragma once

#include "solver/fast/row_loop.hpp"

namespace hlbm::HLBM_ISA {

template <Energy energy>
using Solving = Pin<&Model::energy, energy>;
using PrimitiveForm = Pin<&Model::form, Form::primitive>;
template <MachCorrection e1>
using E1 = Pin<&Model::mach_correction, e1>;
template <Collision collision>
using Colliding = Pin<&Model::collision, collision>;
template <Equilibrium equilibrium>
using Towards = Pin<&Model::equilibrium, equilibrium>;
using Unlimited = Pin<&Model::limiter, Limiter::none>;
using AllMoments = Pin<&Model::stores_all_moments, true>;
using SixMoments = Pin<&Model::stores_all_moments, false>;
struct DefaultRates {
  static void apply(Model& m) {
    SixMoments::apply(m);
    m.bulk_rate = shear_rate;
  }
};
using OneViscosity = Pin<&Model::viscosity_law, ViscosityLaw::constant>;
using NoFallback = All<Pin<&Model::shock_fallback, false>, OneViscosity>;
using Unforced = All<Pin<&Model::forced, false>, Pin<&Model::has_layer, false>>;
using NoAddedViscosity =
    All<Pin<&Model::has_bulk_viscosity, false>, Pin<&Model::shock_sensor, false>>;
template <bool averaged>
using Averaging = Pin<&Model::averages_stress, averaged>;
using PlainStress = All<Averaging<false>, Pin<&Model::central_correction, false>>;
using PaperTerms =
    All<NoAddedViscosity, PlainStress, Pin<&Model::bulk_correction_in_stress, true>,
        Pin<&Model::fourth_order_equilibrium, false>, Pin<&Model::traceless_stress, false>>;

using CleanTerms =
    All<NoAddedViscosity, PlainStress, E1<MachCorrection::blended>,
        Pin<&Model::bulk_correction_in_stress, true>, Pin<&Model::fourth_order_equilibrium, true>,
        Pin<&Model::traceless_stress, true>>;

using Entropy = All<Solving<Energy::entropy>, NoFallback>;
using PrimitiveEntropy = All<Entropy, PrimitiveForm>;
template <Equilibrium equilibrium>
using HrrTowards = All<Entropy, Colliding<Collision::hrr>, SixMoments, Towards<equilibrium>,
                       Pin<&Model::bulk_correction, true>>;
using ThermalHrr = HrrTowards<Equilibrium::third>;
template <bool traceless>
using Matched =
    All<HrrTowards<Equilibrium::pressure>, PrimitiveForm, NoAddedViscosity,
        E1<MachCorrection::matched4>, Pin<&Model::integrator, Integrator::muscl>,
        Pin<&Model::central_correction, true>, Pin<&Model::bulk_correction_in_stress, true>,
        Pin<&Model::fourth_order_equilibrium, false>, Pin<&Model::traceless_stress, traceless>>;
using SubsonicPreset = All<Matched<true>, Averaging<false>>;
using LowMachPreset = All<Matched<false>, Averaging<true>>;
using Uncorrected = All<Solving<Energy::none>, NoFallback, E1<MachCorrection::none>,
                        Pin<&Model::bulk_correction, false>>;

using Alone = All<Uncorrected, PaperTerms, Unforced>;
template <Collision collision, class... Pins>
using Classical = All<Alone, Colliding<collision>, Pins...>;

/// The clean preset, with any law of viscosity. The shock preset is that in flux form.
using CleanLattice = All<Colliding<Collision::hrr>, SixMoments, Towards<Equilibrium::third>,
                         Pin<&Model::bulk_correction, true>, CleanTerms>;
using CleanPreset = All<CleanLattice, Solving<Energy::entropy>, Pin<&Model::shock_fallback, false>>;
using CleanFluxes =
    All<CleanLattice, Solving<Energy::total>, Pin<&Model::form, Form::flux>, Unlimited>;
using ShockPreset = All<CleanFluxes, Pin<&Model::shock_fallback, true>, OneViscosity>;

}  // namespace hlbm::HLBM_ISA
