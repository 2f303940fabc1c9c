// The kernels of each pass in a volume: which options of the model each of them pins. They are few,
// since each takes seconds to compile.
#include "solver/fast/kernels.hpp"

#include "solver/fast/variants.hpp"

namespace hlbm::HLBM_ISA {
namespace {

using namespace physics;

/// Variants for both lattices, and for D3Q27 alone.
template <class Job, class... Both>
struct Kernels {
  template <class... Full>
  static RowKernel with(const Model& model) {
    return model.lattice == Lattice::d3q19 ? first_fit_on<D3Q19, Job, Both...>(model)
                                           : first_fit_on<D3Q27, Job, Both..., Full...>(model);
  }
};

template <class P>
using Plain = Work<P, Tuning{}>;

/// The same kernel serves both lattices.
template <std::derived_from<FlowPass> P, class... Variants>
RowKernel on_either(const Model& model) {
  return first_fit_on<D3Q27, Plain<P>, Variants...>(model);
}

template <class P>
RowKernel in_volume(P /*pass*/, const Model& model) {
  if constexpr (std::is_same_v<P, Start>) {
    return nullptr;
  } else if constexpr (std::is_same_v<P, PredictThermalFaces> ||
                       std::is_same_v<P, PredictFaceGases>) {
    return on_either<P, ShockPreset>(model);
  } else if constexpr (std::is_same_v<P, FinishFluxes> || std::is_same_v<P, Balance>) {
    constexpr bool ends = std::is_same_v<P, Balance>;
    constexpr Tuning tuning{.fetches_old = ends, .fetches_new = ends};
    return Kernels<Work<P, tuning>>::template with<ShockPreset>(model);
  } else if constexpr (std::derived_from<P, FlowPass>) {
    return on_either<P>(model);
  } else {
    return Kernels<Plain<P>>::template with<>(model);
  }
}

RowKernel in_volume(PublishFlow /*pass*/, const Model& model) {
  return first_fit_on<D3Q27, Work<PublishFlow, Tuning{.vectors = 2}>,
                      All<PrimitiveEntropy, SixMoments>, ShockPreset>(model);
}

RowKernel in_volume(Sense /*pass*/, const Model& model) {
  return first_fit_on<D3Q27, Sensing, ShockPreset>(model);
}

RowKernel in_volume(PublishStressExcess /*pass*/, const Model& model) {
  return Kernels<Work<PublishStressExcess, Tuning{.fetches_old = true}>>::with<LowMachPreset>(
      model);
}

RowKernel in_volume(Collide /*pass*/, const Model& model) {
  return Kernels<Work<Collide, Tuning{.prefetch = 11, .fetches_old = true}>, SubsonicPreset>::with<
      All<ThermalHrr, CleanTerms>, LowMachPreset, ShockPreset>(model);
}

RowKernel in_volume(Stream /*pass*/, const Model& model) {
  return Kernels<Work<Stream, Tuning{.holds = true, .fetches_new = true}>,
                 All<Entropy, SixMoments>>::with<>(model);
}

template <int stage>
RowKernel in_volume(RungeKutta<stage> /*pass*/, const Model& model) {
  return on_either<RungeKutta<stage>, All<PrimitiveEntropy, SixMoments>>(model);
}

RowKernel in_volume(PredictFaces /*pass*/, const Model& model) {
  return on_either<PredictFaces, All<PrimitiveForm, Unlimited>>(model);
}

RowKernel in_volume(Muscl /*pass*/, const Model& model) {
  return on_either<Muscl, All<PrimitiveEntropy, SixMoments>>(model);
}

template <class L, Lattice lattice>
RowKernel relay_in_volume(const Model& model) {
  return first_fit_on<L, Relay, Classical<Collision::rr, SixMoments, Towards<Equilibrium::third>>,
                      Classical<Collision::bgk, AllMoments, Towards<Equilibrium::third>,
                                Pin<&Model::lattice, lattice>>>(model);
}

}  // namespace

RowKernel volume_kernel(int pass, Job job, const Model& model) {
  if (job == Job::relay) {
    return model.lattice == Lattice::d3q19 ? relay_in_volume<D3Q19, Lattice::d3q19>(model)
                                           : relay_in_volume<D3Q27, Lattice::d3q27>(model);
  }
  if (job == Job::filter_survey) return first_fit_on<D3Q27, FilterSurvey>(model);
  return Passes::choose(pass, [&model](auto one) { return in_volume(one, model); });
}

}  // namespace hlbm::HLBM_ISA
