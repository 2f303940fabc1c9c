// The kernels of each pass on a line or a plane: which options of the model each of them pins.
#include "solver/fast/kernels.hpp"

#include "solver/fast/variants.hpp"

namespace hlbm::HLBM_ISA {
namespace {

using namespace physics;

RowKernel relay_kernel(const Model& model) {
  using enum Collision;
  using enum Equilibrium;
  return first_fit<Relay, Classical<bgk, AllMoments, Towards<third>>,
                   Classical<trt, AllMoments, Towards<third>>,
                   Classical<trt, AllMoments, Towards<second>>,
                   Classical<cumulant, DefaultRates, Towards<product>>, All<Alone, SixMoments>,
                   All<Alone, AllMoments>>(model);
}

/// `Others` are the variants that cannot stream their own results.
template <class Job, class... Others>
RowKernel collision_kernel(const Model& model) {
  return first_fit<Job, All<ThermalHrr, E1<MachCorrection::centered>, PaperTerms, Unforced>,
                   All<ThermalHrr, CleanTerms, Unforced>,
                   All<HrrTowards<Equilibrium::product>, CleanTerms, Unforced>,
                   All<SubsonicPreset, Unforced>, All<LowMachPreset, Unforced>, Others...,
                   All<Alone, SixMoments, Colliding<Collision::hrr>>,
                   All<NoAddedViscosity, NoFallback>>(model);
}

// A pass that is not named below has these variants, and the default tuning.
template <class P>
RowKernel kernel_of(P /*pass*/, const Model& model) {
  if constexpr (std::is_same_v<P, Start>) {
    return nullptr;
  } else {
    constexpr int prefetch = std::is_same_v<P, PublishUnfiltered> ? 3
                             : std::is_same_v<P, Filter>          ? -3
                                                                  : 0;
    return first_fit<Work<P, Tuning{.prefetch = prefetch}>, ShockPreset>(model);
  }
}

RowKernel kernel_of(PublishFlow /*pass*/, const Model& model) {
  return first_fit<Work<PublishFlow, Tuning{.vectors = 2, .prefetch = 3}>,
                   All<PrimitiveEntropy, E1<MachCorrection::centered>>,
                   All<PrimitiveEntropy, E1<MachCorrection::blended>>,
                   All<PrimitiveEntropy, E1<MachCorrection::matched4>>, Entropy, Uncorrected,
                   ShockPreset, All<CleanPreset, PrimitiveForm>, CleanFluxes>(model);
}

RowKernel kernel_of(Sense /*pass*/, const Model& model) {
  return first_fit<Sensing, ShockPreset>(model);
}

RowKernel kernel_of(PublishStressExcess /*pass*/, const Model& model) {
  return first_fit<Work<PublishStressExcess, Tuning{}>, LowMachPreset>(model);
}

RowKernel kernel_of(Collide /*pass*/, const Model& model) {
  // Those that do not pin the force serve layers too.
  return collision_kernel<Work<Collide, Tuning{.prefetch = -3}>, All<ShockPreset, Unforced>,
                          ShockPreset, CleanPreset, CleanFluxes, SubsonicPreset, LowMachPreset>(
      model);
}

RowKernel kernel_of(Stream /*pass*/, const Model& model) {
  return first_fit<Work<Stream, Tuning{.is_short = true, .holds = true}>,
                   All<Solving<Energy::entropy>, SixMoments>, All<Uncorrected, AllMoments>>(model);
}

RowKernel kernel_of(AddSources /*pass*/, const Model& model) {
  return first_fit<Work<AddSources, Tuning{}>,
                   All<Solving<Energy::entropy>, PrimitiveForm, SixMoments>>(model);
}

RowKernel kernel_of(Heat /*pass*/, const Model& model) {
  return first_fit<Work<Heat, Tuning{}>, NoAddedViscosity>(model);
}

template <class P>
using Short = Work<P, Tuning{.is_short = true}>;

template <int stage>
RowKernel kernel_of(RungeKutta<stage> /*pass*/, const Model& model) {
  return first_fit<Short<RungeKutta<stage>>, PrimitiveEntropy,
                   All<Entropy, Pin<&Model::form, Form::conservative>>>(model);
}

/// Not unrolled, since two copies of it would fuse their products differently, and so round
/// unalike.
RowKernel kernel_of(Upwind /*pass*/, const Model& model) {
  return first_fit<Work<Upwind, Tuning{}>, PrimitiveEntropy>(model);
}

RowKernel kernel_of(PredictFaces /*pass*/, const Model& model) {
  return first_fit<Short<PredictFaces>, All<PrimitiveForm, Unlimited>, PrimitiveForm>(model);
}

RowKernel kernel_of(Muscl /*pass*/, const Model& model) {
  return first_fit<Short<Muscl>, PrimitiveEntropy, All<CleanPreset, PrimitiveForm>>(model);
}

RowKernel kernel_of(Balance /*pass*/, const Model& model) {
  return first_fit<Work<Balance, Tuning{}>, CleanFluxes>(model);
}

RowKernel kernel_of(PredictThermalFaces /*pass*/, const Model& model) {
  return first_fit<Work<PredictThermalFaces, Tuning{}>, CleanFluxes>(model);
}

}  // namespace

[[gnu::flatten]] RowKernel row_kernel(int pass, Job job, const Model& model) {
  if constexpr (fuses_streaming(Isa::HLBM_ISA)) {
    if (job == Job::streaming_collision) return collision_kernel<StreamingCollision>(model);
  }
  if (job == Job::relay) return relay_kernel(model);
  if (job == Job::filter_survey) return first_fit<FilterSurvey, ShockPreset>(model);
  return Passes::choose(pass, [&model](auto one) { return kernel_of(one, model); });
}

}  // namespace hlbm::HLBM_ISA
