// What each pass reads and writes, found by running it on a cell that takes notes. The sweeps
// take every reach from here, so new physics needs no entry in them.
#pragma once

#include <vector>

#include "solver/step/side_node.hpp"
#include "solver/step/traced_pass.hpp"

namespace hlbm {

template <class L>
struct TracingCell : physics::CellOf<L, double> {
  TracedPass* notes;
  physics::Offset place{};

  double get(Component /*component*/) const {
    notes->reads_state = true;
    return 1;
  }
  double get(physics::Field f, physics::Offset d = {}) const {
    return notes->read(slot_of<L>(f), place + d);
  }
  void set(Component /*component*/, double /*value*/) const { notes->writes_state = true; }
  void set(physics::Field f, double /*value*/) const { notes->write(slot_of<L>(f)); }
  TracingCell moved(physics::Offset d) const { return {{}, notes, place + d}; }
};

/// Adds what a pass does at a side: in at_node, at_ghost and at_links.
void add_side(TracedPass& pass, Side side, const std::array<TracedPass, 3>& notes);
/// Finds the writers, depths and margins. Throws std::logic_error if a pass reads a field that no
/// pass before it wrote.
void connect(std::vector<TracedPass>& passes);

/// How far along an axis either part of a step reads, on a periodic grid.
int reach_of(const Model& m);

/// What a pass reads at a part of a side.
template <class Rules, class L, class P>
void trace_side(const Edge<double>& edge, const physics::Condition& part,
                std::array<TracedPass, 3>& notes) {
  using Node = SideNode<TracingCell<L>, Rules>;
  [[maybe_unused]] const auto at = [&](int n) {
    return Node{{}, edge, part, {{}, &notes[n]}, {}, true, false};
  };
  if constexpr (requires { P::at_node(at(0)); }) P::at_node(at(0));
  if constexpr (requires { P::at_ghost(at(1), 0); }) P::at_ghost(at(1), 0);
  if constexpr (requires { P::at_links(at(2)); }) P::at_links(at(2));
}

template <class Rules = physics::BoundaryRules>
std::vector<TracedPass> trace(const Model& m, const Surroundings& surroundings,
                              const std::vector<int>& passes) {
  using namespace physics;
  std::vector<TracedPass> traced;
  for (const int place : passes) {
    TracedPass& found = traced.emplace_back(TracedPass{place});
    with_pass(m.lattice, place, [&]<class L, class P>(L, P) {
      TracingCell<L> cell{{}, &found};
      P::apply(m, cell);
      // The rim publishes these together with the flow.
      if (pass<P> != pass<PublishFlow>) return;
      for (const Field given : Surroundings::fields_for(m)) cell.set(given, 0);
    });
    for (const Side side : all_sides) {
      for (const Condition& part : surroundings.side(side).parts) {
        const BoundaryTraits traits = traits_of<Rules>(part.type);
        std::vector<double> memory(traits.values_kept(m.dimensions));
        const Edge<double> edge{m, surroundings, side, 0, memory.data(), memory.data()};
        std::array<TracedPass, 3> notes;
        with_pass(m.lattice, place,
                  [&]<class L, class P>(L, P) { trace_side<Rules, L, P>(edge, part, notes); });
        add_side(found, side, notes);
        found.acts[0][index_of(side)] |= traits.memory > 0;
      }
    }
  }
  connect(traced);
  return traced;
}

extern template std::vector<TracedPass> trace(const Model&, const Surroundings&,
                                              const std::vector<int>&);

}  // namespace hlbm
