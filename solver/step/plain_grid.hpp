// The plain way to run the physics, on any scalar: whole arrays, one pass after another, one cell
// at a time.
#pragma once

#include "common/physics/state.hpp"
#include "solver/step/rim.hpp"

namespace hlbm {

/// Some layers of a grid along swept_axis, with the ghosts and the fields that some passes need.
template <class T = double, class Rules = physics::BoundaryRules>
class PlainGrid {
 public:
  PlainGrid(Rim<T, Rules>& rim, std::vector<TracedPass> passes, Interval layers)
      : rim_(rim), passes_(std::move(passes)) {
    if (passes_.empty()) return;
    for (int a = 0; a < 3; ++a) own_[a] = {0, rim.extent()[a]};
    own_[swept_axis(rim.model().dimensions)] = layers;
    // The outermost ghosts read beyond themselves.
    padded_ = own_.grown(2 * passes_.front().margin);
    const std::ptrdiff_t plane = std::ptrdiff_t{padded_[0].size()} * padded_[1].size();
    SlotOffsets offsets;
    offsets.fill(-1);
    std::ptrdiff_t end = 0;
    const auto assign = [&](int slot) {
      if (offsets[slot] < 0) offsets[slot] = std::exchange(end, end + plane * padded_[2].size());
    };
    for (const TracedPass& pass : passes_) std::ranges::for_each(pass.writes, assign);
    for (const Component c : components_) assign(physics::slot_count + static_cast<int>(c));
    values_.resize(end);
    for (int k = 0; k < padded_[2].size(); ++k) {
      offsets_.push_back(offsets);
      for (std::ptrdiff_t& offset : offsets) offset += plane;
    }
  }

  /// How far the passes together look.
  int reach() const { return passes_.empty() ? 0 : std::ranges::max(passes_.front().margin.parts); }

  /// Calls visit(cell, node) in place of the nth pass, where `node` counts the nodes of the grid
  /// and its periodic images alike.
  template <class L, class Visit>
  void sweep(std::size_t n, Visit visit) {
    for_each_node<L>(passes_[n].margin, visit);
    rim_.follow(passes_[n], patch(passes_[n].margin));
  }

  /// Takes the planes of a State through all the passes.
  void run(std::span<T> state) {
    if (passes_.empty()) return;
    const std::size_t cells = state.size() / components_.size();
    const auto for_each_value = [&](physics::Offset margin, auto visit) {
      for (std::size_t c = 0; c < components_.size(); ++c) {
        for_each_node<physics::LargestLattice>(margin, [&](auto cell, std::size_t node) {
          visit(cell, components_[c], state[c * cells + node]);
        });
      }
    };
    for_each_value(passes_.front().margin, [](auto cell, Component c, T& x) { cell.set(c, x); });
    for (const TracedPass& pass : passes_) {
      const auto on_row = physics::with_pass(rim_.model().lattice, pass.pass,
                                             []<class L, class P>(L, P) { return &run_row<L, P>; });
      const Patch<T> all = patch(pass.margin);
      all.nodes.at(0, all.nodes[0].first).for_each([&](physics::Offset first) {
        on_row(rim_.model(), any_cell(all, first), all.nodes[0].size());
      });
      rim_.follow(pass, all);
    }
    for_each_value({}, [](auto cell, Component c, T& x) { x = cell.get(c); });
    rim_.bodies().set(state.data());
  }

 private:
  /// The model is a copy, which no store to the grid can change.
  template <class L, class P>
  static void run_row(Model m, PatchCell<physics::LargestLattice, T> first, int count) {
    for (int n = 0; n < count; ++n) {
      PatchCell<L, T> cell{{}, first.place + n, first.offsets, first.row_length};
      P::apply(m, cell);
    }
  }

  Patch<T> patch(physics::Offset margin) {
    const Box nodes = own_.grown(margin);
    const auto first = [&](int a) -> std::ptrdiff_t { return nodes[a].first - padded_[a].first; };
    return {&values_[first(0) + first(1) * padded_[0].size()], &offsets_[first(2)],
            padded_[0].size(), nodes, own_};
  }

  template <class L, class Visit>
  void for_each_node(physics::Offset margin, Visit visit) {
    const Patch<T> all = patch(margin);
    const Extent extent = rim_.extent();
    all.nodes.for_each([&](physics::Offset index) {
      const auto image = [&](int a) { return nearest(index[a], extent[a], true); };
      visit(all.template cell<L>(index), extent.index({image(0), image(1), image(2)}));
    });
  }

  Rim<T, Rules>& rim_;
  std::vector<TracedPass> passes_;
  Box own_, padded_;
  std::vector<Component> components_ = components_of(rim_.model());
  std::vector<SlotOffsets> offsets_;
  std::vector<T> values_;
};

/// Whole steps of a whole grid. Its rim must be told to go on after each.
template <class T = double, class Rules = physics::BoundaryRules>
class PlainStepper {
 public:
  PlainStepper(const Model& model, const Surroundings& surroundings, const Extent& extent)
      : rim(model, surroundings, extent) {}

  int reach() const { return unfiltered_.reach() + filter_.reach(); }
  void step(std::span<T> state) {
    unfiltered_.run(state);
    filter_.run(state);
  }

  Rim<T, Rules> rim;

 private:
  PlainGrid<T, Rules> grid_of(const std::vector<int>& passes) {
    return {rim,
            trace<Rules>(rim.model(), rim.surroundings(), passes),
            {0, rim.extent()[swept_axis(rim.model().dimensions)]}};
  }

  PlainGrid<T, Rules> unfiltered_ = grid_of(physics::unfiltered_passes(rim.model()));
  PlainGrid<T, Rules> filter_ = grid_of(physics::filter_passes(rim.model()));
};

}  // namespace hlbm
