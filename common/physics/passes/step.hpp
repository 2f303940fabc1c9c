// One time step, as a list of passes over the grid. The plain stepper, the fast path and the
// analysis all run this list. A pass reads only fields that earlier passes wrote, so its cells are
// independent. It is a struct with these static functions:
//     runs(model)          whether it is part of that model's step
//     apply(model, cell)   what it computes
// What it reads and writes, and how far it reaches, is traced.
//
// A sweep runs a pass as on a periodic grid. Then it calls those of the functions below that the
// pass has, in this order, for each node `at` that faces a side. There a pass says how its fields
// go on beyond the side, by the rules and traits of boundaries/.
//     at_node(at)
//     at_ghost(at, depth)    for each layer of ghosts that a later pass reads
//     at_links(at)
//     at_corner(corner)      where the node faces two or three sides; see boundaries/corner.hpp
#pragma once

#include <type_traits>
#include <vector>

#include "common/physics/passes/filter.hpp"
#include "common/physics/passes/flux_form.hpp"
#include "common/physics/passes/sources.hpp"

namespace hlbm::physics {

using Passes =
    List<PublishFlow, Start, Sense, PublishStressExcess, PublishSpreadingStress, Collide, Heat,
         RungeKutta<1>, RungeKutta<2>, RungeKutta<3>, RungeKutta<4>, Upwind, PredictFaces, Muscl,
         Stream, PredictThermalFaces, PredictFaceGases, FinishFluxes, Balance, FinishSpreading,
         Accelerate, AddSources, PublishUnfiltered, PublishFilterStrength, PublishFilterThird<0>,
         PublishFilterThird<1>, PublishFilterThird<2>, PublishFilterInput<0>, PublishFilterInput<1>,
         PublishFilterInput<2>, Filter>;

/// A pass by its place in that list.
template <class P>
inline constexpr int pass = Passes::place_of<P>();

/// The lattice for which a pass is compiled, to run on L.
template <class P, class L>
using LatticeFor =
    std::conditional_t<std::is_base_of_v<FlowPass, P> && L::dimensions == 3, LargestLattice, L>;

/// visit(that lattice, pass) for the pass at this place.
template <class L, class Visit>
auto with_pass(int place, Visit visit) {
  return Passes::choose(place, [&]<class P>(P one) { return visit(LatticeFor<P, L>{}, one); });
}
template <class Visit>
auto with_pass(Lattice lattice, int place, Visit visit) {
  return Lattices::choose(lattice, [&]<class L>(L) { return with_pass<L>(place, visit); });
}

/// The passes of a model from the place `first` up to `end`.
inline std::vector<int> passes_of(const Model& m, int first = 0, int end = Passes::size) {
  std::vector<int> passes;
  for (int n = first; n < end; ++n) {
    if (Passes::choose(n, [&m]<class P>(P) { return P::runs(m); })) passes.push_back(n);
  }
  return passes;
}

/// The two parts of a step. Each goes from a state to a state.
inline std::vector<int> unfiltered_passes(const Model& m) {
  return passes_of(m, 0, pass<PublishUnfiltered>);
}
inline std::vector<int> filter_passes(const Model& m) {
  return passes_of(m, pass<PublishUnfiltered>);
}

}  // namespace hlbm::physics
